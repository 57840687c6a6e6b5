import type { DefinedType, Expression, NamedType, Type } from '../model.ts';
import { printExpression } from '../print.ts';
import { specializesAggregation, specializesSimple } from '../resolver/specialization.ts';
import { constructedTypeOf, definitionChainOf, fundamentalTypeOf, literalBound } from '../types.ts';
import { normalized, type ComparedEditions } from './change.ts';

/**
 * Whether every value of the old edition's type is, as Part 21 writes it, a value of the new edition's. A type that
 * keeps its name passes, because its own changes are reported where it is declared.
 */
export function admits(current: Type, old: Type, editions: ComparedEditions, depth = 0): boolean {
  if (current.kind === 'named' && old.kind === 'named' && current.reference.key === old.reference.key) return true;
  // The depth guards against types that hold themselves.
  if (depth > 20 || gainsRules(current, old)) return false;
  const [wide, narrow] = [fundamentalTypeOf(current), fundamentalTypeOf(old)];
  if (changesComputedLimit(wide, narrow)) return false;
  switch (wide.kind) {
    case 'generic':
      return true;
    case 'simple':
      return narrow.kind === 'simple' && specializesSimple(narrow, wide);
    case 'aggregate': {
      if (narrow.kind !== 'aggregate') return false;
      // A LIST or BAG takes whatever a SET, BAG or LIST held, and all three are written alike.
      const loosens = narrow.aggregation !== 'ARRAY' && (wide.aggregation === 'LIST' || wide.aggregation === 'BAG');
      const comparable = loosens
        ? { ...narrow, aggregation: wide.aggregation, unique: narrow.unique || narrow.aggregation === 'SET' }
        : narrow;
      return specializesAggregation(comparable, wide) && admits(wide.element, narrow.element, editions, depth + 1);
    }
    case 'named':
      return narrow.kind === 'named' && admitsNamed(wide.reference.target, narrow.reference.target, editions);
  }
}

/** Whether a bound or width that is an expression has changed. The new one cannot be compared, so it may be tighter. */
function changesComputedLimit(current: Type, old: Type): boolean {
  const limitsOf = (type: Type): (Expression | undefined)[] =>
    type.kind === 'aggregate' ? [type.bounds?.lower, type.bounds?.upper] : type.kind === 'simple' ? [type.width] : [];
  const computed = (limit: Expression | undefined): string | undefined =>
    limit && literalBound(limit) === undefined ? normalized(printExpression(limit)) : undefined;
  const before = limitsOf(old).map(computed);
  return limitsOf(current).some((limit, at) => {
    const isOpen = !limit || literalBound(limit) === (current.kind === 'aggregate' && at === 0 ? 0 : Infinity);
    return !isOpen && computed(limit) !== before[at];
  });
}

function gainsRules(current: Type, old: Type): boolean {
  const chainOf = (type: Type): DefinedType[] =>
    type.kind === 'named' && type.reference.target?.kind === 'type' ? definitionChainOf(type.reference.target) : [];
  const known = new Set(chainOf(old).map(({ key }) => key));
  return chainOf(current).some(({ key, whereRules }) => whereRules.length > 0 && !known.has(key));
}

function admitsNamed(current: NamedType | undefined, old: NamedType | undefined, editions: ComparedEditions): boolean {
  if (!current || !old) return false;
  const { before, after } = editions;
  if (old.kind === 'type' && old.underlying.kind === 'enumeration') {
    const items = current.kind === 'type' ? after.itemsOf(current).map(({ key }) => key) : [];
    return before.itemsOf(old).every(({ key }) => items.includes(key));
  }
  if (current.kind === 'type') return selectHolds(current, old, editions);
  return choicesIn(old, editions).every(({ key }) => after.entityNamed(key)?.lineage.includes(current));
}

/** Whether a select of the new edition holds all that a member, or a select, of the old edition stood for. */
export function selectHolds(select: DefinedType, old: NamedType, editions: ComparedEditions): boolean {
  const { entities, types } = editions.after.choicesOf(select);
  return choicesIn(old, editions).every(({ kind, key }) =>
    kind === 'entity'
      ? editions.after.entityNamed(key)?.lineage.some((entity) => entities.includes(entity))
      : types.some((type) => type.key === key),
  );
}

function choicesIn(old: NamedType, { before }: ComparedEditions): NamedType[] {
  if (old.kind === 'entity' || constructedTypeOf(old)?.underlying.kind !== 'select') return [old];
  const { entities, types } = before.choicesOf(old);
  return [...entities, ...types];
}
