/**
 * Functions on types whose answers do not depend on a governing schema. Their loops end because the resolver cuts
 * cycles.
 */
import type { AggregateType, DefinedType, Entity, Expression, NamedType, Type } from './model.ts';

/** The type that this one is BASED_ON. */
export function baseOf({ underlying }: DefinedType): DefinedType | undefined {
  return underlying.kind === 'select' || underlying.kind === 'enumeration' ? underlying.basedOn?.target : undefined;
}

/** The type at the start of the chain of BASED_ON, which is the type itself if it has no base. */
export function rootOf(type: DefinedType): DefinedType {
  let root = type;
  for (let base = baseOf(root); base; base = baseOf(base)) root = base;
  return root;
}

/** The type itself, then each defined type that it is defined on. */
export function definitionChainOf(type: DefinedType): DefinedType[] {
  const chain = [type];
  for (const { underlying } of chain) {
    if (underlying.kind === 'named' && underlying.reference.target?.kind === 'type')
      chain.push(underlying.reference.target);
  }
  return chain;
}

/** The select or enumeration that a type is, or is defined on. */
export function constructedTypeOf(type: DefinedType): DefinedType | undefined {
  const last = definitionChainOf(type).at(-1)!;
  return last.underlying.kind === 'select' || last.underlying.kind === 'enumeration' ? last : undefined;
}

/**
 * Looks through defined types. What is still `named` after that is an entity, a select, an enumeration or undefined.
 */
export function fundamentalTypeOf(type: Type): Type {
  let current = type;
  while (current.kind === 'named' && current.reference.target?.kind === 'type') {
    const { underlying } = current.reference.target;
    if (underlying.kind === 'select' || underlying.kind === 'enumeration') break;
    current = underlying;
  }
  return current;
}

/** The aggregate that a type is, or is defined on. */
export function aggregateOf(type: Type | undefined): AggregateType | undefined {
  const fundamental = type && fundamentalTypeOf(type);
  return fundamental?.kind === 'aggregate' ? fundamental : undefined;
}

/** The type inside all the aggregates that are written in place. */
export function innermostTypeOf(type: Type): Exclude<Type, { kind: 'aggregate' }> {
  return type.kind === 'aggregate' ? innermostTypeOf(type.element) : type;
}

export function namedTypeIn(type: Type): NamedType | undefined {
  const innermost = innermostTypeOf(type);
  return innermost.kind === 'named' ? innermost.reference.target : undefined;
}

export function isSubtypeOf(entity: Entity, supertype: Entity): boolean {
  return entity.lineage.includes(supertype);
}

/**
 * The value of a bound or width that is a literal, with `?` as Infinity. Returns undefined for any other expression.
 */
export function literalBound(expression: Expression): number | undefined {
  if (expression.kind === 'integer' || expression.kind === 'real') return expression.value;
  if (expression.kind === 'built-in-constant') return expression.name === '?' ? Infinity : undefined;
  if (expression.kind !== 'unary' || expression.operator === 'NOT') return undefined;
  const operand = literalBound(expression.operand);
  return operand === undefined || expression.operator === '+' ? operand : -operand;
}
