/** Attribute, group and index qualifiers (12.7.3, 12.7.4, 12.6.1). */
import { closestName, didYouMean } from '../../text/suggestion.ts';
import type { Entity, ExpressionOf } from '../model.ts';
import { findAttribute } from '../resolver/attributes.ts';
import { literalBound } from '../types.ts';
import { mayEqual } from './compatibility.ts';
import { quoted, stated, type TypeCheck, type TypedExpression } from './type-check.ts';
import {
  alternativesOf,
  ANY,
  elementOf,
  mayBe,
  SIMPLE,
  unionOf,
  valueTypeNamed,
  valueTypeOf,
  type AggregateValueType,
  type ValueType,
} from './value-type.ts';

/**
 * Where the base may be an instance of several entities, the type is the union of all their attributes of that name.
 */
export function typeOfAttribute(
  { reference }: ExpressionOf<'attribute'>,
  base: TypedExpression,
  check: TypeCheck,
): ValueType {
  const { target, key, text } = reference;
  if (target) return target.kind === 'item' ? valueTypeNamed(target.owner) : valueTypeOf(target.type);
  if (base.expression.kind === 'name' && base.expression.reference.target?.kind === 'type') return ANY;
  if (!mayBe(base.type, 'entity')) {
    check.report(reference, `${stated(base)}, so it has no attribute ${text}`);
    return ANY;
  }
  const entities = entitiesOf(base.type);
  if (!entities || entities.some((entity) => check.graph.isIncomplete(entity))) return ANY;
  const own = entities.length === 1 && findAttribute(entities[0]!, key);
  if (own) return valueTypeOf(own.type);

  const possible = check.graph
    .attributesNamed(key)
    .filter(({ owner }) => entities.some((entity) => check.graph.areConnected(entity, owner)));
  if (possible.length === 0 && !check.lacksImports) {
    const names = entities.flatMap(({ lineage }) => lineage.flatMap(({ attributes }) => attributes.map((a) => a.name)));
    const message = `${stated(base)}, which has no attribute ${text}${didYouMean(text, names)}`;
    check.report(reference, message, closestName(text, names));
  }
  return unionOf(possible.map(({ type }) => valueTypeOf(type)));
}

/** The entities that a value of the type may be an instance of. Returns undefined if it may be one of any entity. */
function entitiesOf(type: ValueType): Entity[] | undefined {
  const entities: Entity[] = [];
  for (const member of alternativesOf(type)) {
    if (member.kind === 'entity' && member.entity) entities.push(member.entity);
    else if (member.kind === 'entity' || member.kind === 'any') return undefined;
  }
  return entities;
}

export function typeOfGroup({ reference }: ExpressionOf<'group'>, base: TypedExpression, check: TypeCheck): ValueType {
  if (!reference.target) return ANY;
  const group = valueTypeNamed(reference.target);
  if (!mayEqual(base.type, group, check.graph)) {
    check.report(reference, `${stated(base)}, which is never an instance of ${reference.text}`);
  }
  return group;
}

export function typeOfIndex(index: ExpressionOf<'index'>, base: TypedExpression, check: TypeCheck): ValueType {
  const { type } = base;
  if (type.kind === 'any') return ANY;
  const results: ValueType[] = [];
  if (mayBe(type, 'string')) results.push(SIMPLE.STRING);
  if (mayBe(type, 'binary')) results.push(SIMPLE.BINARY);
  if (mayBe(type, 'aggregate') && !index.to) results.push(elementOf(type));
  if (results.length === 0) {
    const needed = index.to
      ? 'a range needs a STRING or a BINARY'
      : 'an index needs an aggregate, a STRING or a BINARY';
    check.report(index, `${needed}, but ${stated(base)}`);
  } else if (type.kind === 'aggregate' && isOutOfBounds(literalBound(index.from), type)) {
    check.report(index.from, `${stated(base)}, which has no element ${quoted(index.from)}`);
  }
  return unionOf(results);
}

function isOutOfBounds(index: number | undefined, { aggregation, bounds }: AggregateValueType): boolean {
  if (index === undefined || index === Infinity || aggregation === 'AGGREGATE') return false;
  const first = aggregation === 'ARRAY' ? bounds && literalBound(bounds.lower) : 1;
  const last = bounds && literalBound(bounds.upper);
  return index < (first ?? -Infinity) || index > (last ?? Infinity);
}
