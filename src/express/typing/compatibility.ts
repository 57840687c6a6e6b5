/** Both questions here are about what may be: a select or GENERIC is wrong only if none of its members could fit. */
import type { AggregateType, DefinedType } from '../model.ts';
import { baseOf, rootOf } from '../types.ts';
import type { EntityGraph } from './entity-graph.ts';
import { alternativesOf, elementOf, type SingleType, type ValueType } from './value-type.ts';

/** Types that hold themselves, such as `TYPE tree = LIST OF tree`, are compared only to this depth. */
const DEEPEST_NESTING = 4;

/** Whether a value of one type can be equal to a value of the other. */
export function mayEqual(a: ValueType, b: ValueType, graph: EntityGraph, depth = 0): boolean {
  return somePair(a, b, (left, right) => {
    if (left.kind !== 'aggregate' || right.kind !== 'aggregate') return haveValueInCommon(left, right, graph);
    return depth >= DEEPEST_NESTING || mayEqual(elementOf(left), elementOf(right), graph, depth + 1);
  });
}

/**
 * Whether a value may be assigned, passed or returned where `wanted` is declared. This is wider than 13.3.2, as
 * published schemas are: a supertype may stand for its subtype, a LOGICAL for a BOOLEAN, and a BAG for a SET.
 */
export function mayFit(given: ValueType, wanted: ValueType, graph: EntityGraph, depth = 0): boolean {
  return somePair(given, wanted, (value, place) => {
    if (value.kind === 'number' && place.kind === 'number') return value.name !== 'REAL' || place.name !== 'INTEGER';
    if (value.kind !== 'aggregate' || place.kind !== 'aggregate') return haveValueInCommon(value, place, graph);
    if (!mayConvert(value.aggregation, place.aggregation)) return false;
    return depth >= DEEPEST_NESTING || value.parts.every((part) => mayFit(part, elementOf(place), graph, depth + 1));
  });
}

/** Whether both may be numbers, or both strings, or both entity instances, and so on. */
export function mayBeOfOneKind(a: ValueType, b: ValueType): boolean {
  return somePair(a, b, (left, right) => left.kind === right.kind || left.kind === 'any' || right.kind === 'any');
}

function somePair(a: ValueType, b: ValueType, holds: (left: SingleType, right: SingleType) => boolean): boolean {
  if (a === b) return true;
  const rights = alternativesOf(b);
  return alternativesOf(a).some((left) => rights.some((right) => holds(left, right)));
}

function haveValueInCommon(a: SingleType, b: SingleType, graph: EntityGraph): boolean {
  if (a.kind === 'entity' && b.kind === 'entity') {
    return !a.entity || !b.entity || graph.mayShareInstances(a.entity, b.entity);
  }
  if (a.kind === 'enumeration' && b.kind === 'enumeration') {
    return rootOf(a.type) === rootOf(b.type) || mayHaveItem(a.type, b.bareItem) || mayHaveItem(b.type, a.bareItem);
  }
  return a.kind === b.kind || a.kind === 'any' || b.kind === 'any';
}

function mayHaveItem(enumeration: DefinedType, key: string | undefined): boolean {
  if (key === undefined) return false;
  for (let type: DefinedType | undefined = enumeration; type?.underlying.kind === 'enumeration'; type = baseOf(type)) {
    const { items, extensible, basedOn } = type.underlying;
    if (extensible || (basedOn && !basedOn.target) || items.some((item) => item.key === key)) return true;
  }
  return false;
}

function mayConvert(from: AggregateType['aggregation'], to: AggregateType['aggregation']): boolean {
  const isUnordered = (aggregation: string): boolean => aggregation === 'SET' || aggregation === 'BAG';
  return from === to || from === 'AGGREGATE' || to === 'AGGREGATE' || (isUnordered(from) && isUnordered(to));
}
