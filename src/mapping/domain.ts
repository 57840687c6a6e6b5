/** Reduces an attribute's type to the few kinds that mapping tells apart, and converts and compares values. */
import { forEachReference, integer, isAggregate, isKind, numberIn, type Value } from '../dataset/value.ts';
import type { Slot } from '../express/entity-type.ts';
import type { AggregateType, DefinedType, Entity, NamedType, SimpleTypeName, Type } from '../express/model.ts';
import { aggregateOf, constructedTypeOf, definitionChainOf, literalBound } from '../express/types.ts';
import type { SchemaView } from '../express/view.ts';

export type Domain =
  | { kind: 'entity'; entity: Entity }
  | { kind: 'select' | 'enumeration'; type: DefinedType }
  | { kind: 'simple'; name: SimpleTypeName }
  /** An aggregate within an aggregate, a generic type, or a name that did not resolve. */
  | { kind: 'other' };

export function mayBeEmpty({ bounds }: AggregateType): boolean {
  return !bounds || literalBound(bounds.lower) === 0;
}

/** How many values the attribute needs: none if it may be unset or empty. */
export function fewestValuesOf({ optional, type }: Slot): number {
  const aggregate = aggregateOf(type);
  if (optional || (aggregate && mayBeEmpty(aggregate))) return 0;
  return aggregate?.bounds && aggregate.aggregation !== 'ARRAY' ? (literalBound(aggregate.bounds.lower) ?? 1) : 1;
}

/** The domain of the type, or of its members if it is an aggregate. */
export function memberDomainOf(type: Type): Domain {
  return domainOf(aggregateOf(type)?.element ?? type);
}

export function domainOf(type: Type | NamedType): Domain {
  switch (type.kind) {
    case 'entity':
      return { kind: 'entity', entity: type };
    case 'simple':
      return { kind: 'simple', name: type.name };
    case 'named':
      return type.reference.target ? domainOf(type.reference.target) : { kind: 'other' };
    case 'type': {
      const { underlying } = definitionChainOf(type).at(-1)!;
      if (underlying.kind !== 'select' && underlying.kind !== 'enumeration') return domainOf(underlying);
      return { kind: underlying.kind, type: constructedTypeOf(type)! };
    }
    case 'aggregate':
    case 'generic':
      return { kind: 'other' };
  }
}

export function nameOfDomain(domain: Domain): string {
  if (domain.kind === 'other') return 'an aggregate';
  return domain.kind === 'simple' ? domain.name : domain.kind === 'entity' ? domain.entity.name : domain.type.name;
}

/** The entities whose instances the domain takes. */
export function entitiesIn(view: SchemaView, domain: Domain): readonly Entity[] {
  if (domain.kind === 'entity') return [domain.entity];
  return domain.kind === 'select' ? view.choicesOf(domain.type).entities : [];
}

/**
 * Converts a value to a simple or enumeration domain, such as an integer to a real. Returns undefined if it does not
 * fit.
 */
export function coerce(view: SchemaView, domain: Domain, value: Value): Value | undefined {
  if (domain.kind === 'other') return isAggregate(value) && !hasReference(value) ? value : undefined;
  const item = isKind(value, 'enumeration') ? value.item : undefined;
  if (domain.kind === 'enumeration')
    return view.itemsOf(domain.type).some(({ key }) => key === item?.toLowerCase()) ? value : undefined;
  if (domain.kind !== 'simple') return undefined;
  switch (domain.name) {
    case 'STRING':
      return typeof value === 'string' ? value : undefined;
    case 'INTEGER':
      return isKind(value, 'integer') ? value : Number.isSafeInteger(value) ? integer(value as number) : undefined;
    case 'NUMBER':
    case 'REAL':
      return numberIn(value);
    case 'BOOLEAN':
      return item === 'T' || item === 'F' ? value : undefined;
    case 'LOGICAL':
      return item === 'T' || item === 'F' || item === 'U' ? value : undefined;
    case 'BINARY':
      return isKind(value, 'binary') ? value : undefined;
  }
}

function hasReference(value: Value): boolean {
  return isAggregate(value) ? value.some(hasReference) : isKind(value, 'reference');
}

export function refersTo(value: Value, id: number): boolean {
  let isFound = false;
  forEachReference(value, (target) => (isFound ||= target === id));
  return isFound;
}

/** A short text for messages, in the manner of Part 21. */
export function describeValue(value: Value): string {
  const text = textOf(value);
  return text.length > 80 ? `${text.slice(0, 77)}…` : text;
}

export function isSameValue(a: Value, b: Value): boolean {
  return a === b || textOf(a) === textOf(b);
}

/** Compares two values of an attribute. The order of a set's or a bag's members does not count. */
export function isSameAttributeValue(slot: Slot, a: Value, b: Value): boolean {
  if (isSameValue(a, b)) return true;
  const aggregation = aggregateOf(slot.type)?.aggregation;
  if (aggregation !== 'SET' && aggregation !== 'BAG') return false;
  // A mandatory aggregate that was left unset has nothing to lose.
  const sorted = (value: Value): string => (isAggregate(value) ? value.map(textOf).sort().join() : '');
  return (isAggregate(a) || !slot.optional) && sorted(a) === sorted(b);
}

/** Equal values have the same text. An integer equals the real of the same size. */
export function textOf(value: Value): string {
  if (value === null) return '$';
  if (typeof value === 'string') return `'${value.replaceAll("'", "''")}'`;
  if (typeof value === 'number') return `${value}`;
  if (isAggregate(value)) return `(${value.map(textOf).join(',')})`;
  switch (value.kind) {
    case 'integer':
      return value.digits ?? `${value.value}`;
    case 'reference':
      return `#${value.id}`;
    case 'enumeration':
      return `.${value.item}.`;
    case 'typed':
      return `${value.type}(${textOf(value.value)})`;
    case 'binary':
      return `%${value.bits}`;
    case 'derived':
      return '*';
    case 'verbatim':
      return value.text;
  }
}
