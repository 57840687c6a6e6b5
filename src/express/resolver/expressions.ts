/** Binds the names in an expression. Declared types are followed only as far as it takes to find attributes. */
import { counted } from '../../text/counted.ts';
import type { Span } from '../../text/source.ts';
import {
  BUILT_IN_FUNCTIONS,
  type DefinedType,
  type Entity,
  type EnumerationItem,
  type Expression,
  type ExpressionOf,
  type Name,
  type Type,
  type Variable,
} from '../model.ts';
import { importClosureOf } from '../implicit-interfaces.ts';
import { printType } from '../print-expression.ts';
import { operandsOf } from '../references.ts';
import { aggregateOf, baseOf, constructedTypeOf, fundamentalTypeOf, rootOf } from '../types.ts';
import { checkUnambiguous, findAttribute, reportNoAttribute } from './attributes.ts';
import type { Scope } from './scope.ts';
import { choicesOf, typeNaming } from './specialization.ts';

const VALUE_KINDS = ['variable', 'explicit', 'derived', 'inverse', 'constant'] as const;

/** The type given to an undeclared name, so that its attributes cause no further errors. */
const UNDECLARED: Type = {
  kind: 'named',
  reference: { text: '', key: '', start: 0, end: 0, target: undefined },
  start: 0,
  end: 0,
};

export function withVariable(scope: Scope, variable: Variable, type: Type | undefined): Scope {
  if (type) scope.resolution.inferredTypes.set(variable, type);
  return scope.inner({ get: (key) => (key === variable.key ? variable : undefined), values: () => [variable] });
}

/** Returns the expression's declared type, where it has one. */
export function bindExpression(expression: Expression, scope: Scope): Type | undefined {
  switch (expression.kind) {
    case 'name':
      return bindName(expression, scope);
    case 'built-in-constant':
      return expression.name === 'SELF' ? typeOfSelf(expression, scope) : undefined;
    case 'attribute':
      return bindAttributeQualifier(expression, scope);
    case 'group':
      return bindGroupQualifier(expression, scope);
    case 'index': {
      const base = bindExpression(expression.base, scope);
      bindExpression(expression.from, scope);
      if (expression.to) bindExpression(expression.to, scope);
      return elementOf(base);
    }
    case 'query': {
      const source = bindExpression(expression.source, scope);
      bindExpression(expression.condition, withVariable(scope, expression.variable, elementOf(source)));
      return source;
    }
    case 'operation':
      bindExpression(expression.left, scope);
      return void bindExpression(expression.right, scope);
    case 'string':
    case 'integer':
      return undefined;
    case 'call':
      return bindCall(expression, scope);
    case 'built-in-call':
      checkArgumentCount(expression, expression.name, BUILT_IN_FUNCTIONS[expression.name], scope);
      return bindOperands(expression, scope);
    default:
      return bindOperands(expression, scope);
  }
}

function elementOf(type: Type | undefined): Type | undefined {
  return type && isUndeclared(type) ? type : aggregateOf(type)?.element;
}

function isUndeclared(type: Type): boolean {
  return type.kind === 'named' && !type.reference.target;
}

function bindOperands(expression: Expression, scope: Scope): undefined {
  for (const operand of operandsOf(expression)) bindExpression(operand, scope);
}

function typeOfSelf(self: Expression, scope: Scope): Type | undefined {
  const { within } = scope;
  if (within?.kind === 'entity' || within?.kind === 'type') return typeNaming(within);
  scope.report(self, 'undefined-name', 'SELF has a meaning only inside an entity or a type');
  return undefined;
}

/** @param isQualified Whether a dot follows, so that an undeclared name may be meant as an enumeration's. */
function bindName({ reference }: ExpressionOf<'name'>, scope: Scope, isQualified = false): Type | undefined {
  const { key } = reference;
  const target =
    scope.find(key, VALUE_KINDS) ??
    scope.findPopulation(key) ??
    findItem(reference, scope) ??
    scope.find(key, ['function', 'entity']);
  reference.target = target;
  if (!target) {
    scope.reportUnbound(reference, [...VALUE_KINDS, isQualified ? 'type' : 'item', 'function'], 'a value');
    return UNDECLARED;
  }
  switch (target.kind) {
    case 'variable':
      return target.type ?? scope.resolution.inferredTypes.get(target);
    case 'item':
      return undefined;
    case 'entity':
      return populationType(target, reference, scope);
    case 'function':
      if (!scope.resolution.damaged.has(target)) {
        checkArgumentCount(reference, target.name, target.parameters.length, scope);
      }
      return target.returns;
    case 'constant':
      return target.type;
    default:
      if (scope.within?.kind === 'entity') checkUnambiguous(scope.within, reference, scope);
      return target.type;
  }
}

/** 12.7.2: an item of several enumerations needs its type in front. Items compare by name, so this is a warning. */
function findItem(name: Name, scope: Scope): EnumerationItem | undefined {
  const [item, ...others] = scope.findItems(name.key) ?? [];
  const rival = item && others.find(({ owner }) => rootOf(owner) !== rootOf(item.owner));
  if (rival) {
    const [first, second] = [item.owner.name, rival.owner.name];
    const message = `${name.text} is an item of both ${first} and ${second}. Write ${first}.${name.text} or ${second}.${name.text}`;
    scope.report(name, 'duplicate', message, 'warning');
  }
  return item;
}

function populationType(entity: Entity, name: Name, scope: Scope): Type {
  if (!scope.findPopulation(name.key)) {
    scope.report(
      name,
      'type',
      `${name.text} stands for its instances only in a rule that lists it after FOR`,
      'warning',
    );
  }
  const element = typeNaming(entity);
  return {
    kind: 'aggregate',
    aggregation: 'SET',
    bounds: undefined,
    optional: false,
    unique: false,
    label: undefined,
    element,
    start: 0,
    end: 0,
  };
}

function bindCall(call: ExpressionOf<'call'>, scope: Scope): Type | undefined {
  bindOperands(call, scope);
  const callee = scope.bind(call.callee, ['function', 'entity']);
  if (!callee) return UNDECLARED;
  if (scope.resolution.damaged.has(callee)) return undefined;
  if (callee.kind === 'function') {
    checkArgumentCount(call, callee.name, callee.parameters.length, scope);
    return callee.returns;
  }
  // 9.2.6: a constructor takes the attributes that the entity itself adds.
  const own = callee.attributes.filter(({ kind, redeclares }) => kind === 'explicit' && !redeclares);
  checkArgumentCount(call, `the constructor ${callee.name}`, own.length, scope);
  return typeNaming(callee);
}

export function checkArgumentCount(
  call: Span & { arguments?: readonly Expression[] },
  name: string,
  count: number,
  scope: Scope,
): void {
  const given = call.arguments?.length ?? 0;
  if (given === count) return;
  scope.report(call, 'argument-count', `${name} takes ${counted(count, 'argument')}, but is given ${given}`);
}

/**
 * Published schemas qualify with entities that they interface only implicitly. The meaning is clear, so that is only a
 * warning.
 */
function bindGroupQualifier({ base, reference }: ExpressionOf<'group'>, scope: Scope): Type | undefined {
  bindExpression(base, scope);
  reference.target = scope.find(reference.key, ['entity']);
  if (reference.target) return typeNaming(reference.target);
  const implicit = findInImports(reference.key, scope);
  if (implicit) {
    reference.target = implicit;
    scope.reportNotImported(reference, `${reference.text} is not imported`, implicit.schema, 'warning');
  } else if (!scope.resolution.lacksImports(scope.schema)) scope.reportUnbound(reference, ['entity'], 'an entity');
  return implicit ? typeNaming(implicit) : UNDECLARED;
}

function findInImports(key: string, { schema, resolution }: Scope): Entity | undefined {
  if (resolution.isExcused(schema, key)) return undefined;
  return importClosureOf(schema)
    .map(({ scope }) => scope.get(key)?.declaration)
    .find((declaration) => declaration?.kind === 'entity');
}

function bindAttributeQualifier(expression: ExpressionOf<'attribute'>, scope: Scope): Type | undefined {
  const { base, reference } = expression;
  if (base.kind === 'name' && bindEnumerationReference(base, expression, scope)) return undefined;

  const declared = base.kind === 'name' ? bindName(base, scope, true) : bindExpression(base, scope);
  const type = declared && fundamentalTypeOf(declared);
  if (type && isUndeclared(type)) return type;
  const named = type?.kind === 'named' ? type.reference.target : undefined;
  const attribute = named?.kind === 'entity' ? findAttribute(named, reference.key) : undefined;
  reference.target = attribute;
  if (attribute) return attribute.type;

  const { resolution } = scope;
  const choices = named?.kind === 'type' ? choicesOf(named, resolution) : undefined;
  if (named?.kind === 'entity') {
    if (!someRelativeHas([named], reference.key, scope)) reportNoAttribute(named, reference, scope);
    // 12.7.4: a group qualifier leaves only that entity's part of the instance.
    else if (base.kind === 'group') reportNoAttribute(named, reference, scope, 'warning');
  } else if (type?.kind === 'simple' || type?.kind === 'aggregate') {
    const severity = resolution.attributeKeys.has(reference.key) ? 'warning' : 'error';
    scope.report(
      reference,
      'undefined-name',
      `${printType(declared!)} is no entity, so it has no attribute ${reference.text}`,
      severity,
    );
  } else if (choices && !choices.open) {
    const entities = [...choices.members].filter((member) => member.kind === 'entity');
    if (someRelativeHas(entities, reference.key, scope)) return undefined;
    scope.report(reference, 'undefined-name', `no member of ${named!.name} has an attribute ${reference.text}`);
  } else if (!resolution.attributeKeys.has(reference.key) && !resolution.hasGaps(scope.schema)) {
    scope.reportUndefined(reference, `no entity has an attribute ${reference.text}`, resolution.attributeKeys);
  }
  return undefined;
}

/**
 * Whether an entity that shares a root supertype with one of these has the attribute. A complex instance could then
 * have it.
 */
function someRelativeHas(entities: readonly Entity[], key: string, { resolution }: Scope): boolean {
  return entities.some(({ lineage }) =>
    lineage.some((ancestor) => ancestor.supertypes.length === 0 && resolution.familyMayHave(ancestor, key)),
  );
}

/** `type.item`. Returns false if `base` is a value instead; an attribute may be named like its enumeration. */
function bindEnumerationReference(
  base: ExpressionOf<'name'>,
  { reference }: ExpressionOf<'attribute'>,
  scope: Scope,
): boolean {
  const type = scope.find(base.reference.key, ['type']);
  if (!type) return false;
  const items = itemsOf(type, scope);
  const item = items.find(({ key }) => key === reference.key);
  if (!item && scope.find(base.reference.key, VALUE_KINDS)) return false;
  base.reference.target = type;
  reference.target = item;
  const root = rootOf(constructedTypeOf(type) ?? type);
  const lacksBase = root.underlying.kind === 'enumeration' && root.underlying.basedOn !== undefined;
  if (!item && !lacksBase && !scope.resolution.damaged.has(type)) {
    const names = items.map(({ name }) => name);
    scope.reportUndefined(reference, `${type.name} has no item ${reference.text}`, names);
  }
  return true;
}

function itemsOf(type: DefinedType, { resolution }: Scope): EnumerationItem[] {
  const constructed = constructedTypeOf(type);
  const family = new Set(constructed && [constructed]);
  for (const member of family) for (const extension of resolution.extensions.get(member) ?? []) family.add(extension);
  for (let base = constructed; base; base = baseOf(base)) family.add(base);
  return [...family].flatMap(({ underlying }) => (underlying.kind === 'enumeration' ? underlying.items : []));
}
