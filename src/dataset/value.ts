/**
 * An attribute's value as Part 21 has it, whether or not it fits the schema, so that invalid data survives.
 * `null` is unset (`$`), and a plain number is a REAL. Values are never changed in place, and can be posted to a worker.
 */
export type Value =
  | null
  | string
  | number
  | readonly Value[]
  | IntegerValue
  | ReferenceValue
  | EnumerationValue
  | TypedValue
  | BinaryValue
  | DerivedValue
  | VerbatimValue;

export interface IntegerValue {
  readonly kind: 'integer';
  readonly value: number;
  /** The exact digits, where `value` is beyond what a double holds exactly. */
  readonly digits?: string;
}

export interface ReferenceValue {
  readonly kind: 'reference';
  readonly id: number;
}

/** BOOLEAN and LOGICAL values are the items `T`, `F` and `U`. */
export interface EnumerationValue {
  readonly kind: 'enumeration';
  /** In upper case. */
  readonly item: string;
}

/** A defined type's value in a select: `LENGTH_MEASURE(2.)`. */
export interface TypedValue {
  readonly kind: 'typed';
  /** In upper case. */
  readonly type: string;
  readonly value: Value;
}

export interface BinaryValue {
  readonly kind: 'binary';
  /** Zeros and ones. */
  readonly bits: string;
}

/** `*` */
export interface DerivedValue {
  readonly kind: 'derived';
}

/** A token of edition 3 that is kept but not interpreted: `@12`, `#CONSTANT`, `@CONSTANT`, `<resource>`. */
export interface VerbatimValue {
  readonly kind: 'verbatim';
  readonly text: string;
}

export const DERIVED: DerivedValue = { kind: 'derived' };

export const integer = (value: number): IntegerValue => ({ kind: 'integer', value });
export const reference = (id: number): ReferenceValue => ({ kind: 'reference', id });
export const enumeration = (item: string): EnumerationValue => ({ kind: 'enumeration', item: item.toUpperCase() });
export const typed = (type: string, value: Value): TypedValue => ({ kind: 'typed', type: type.toUpperCase(), value });

export function isAggregate(value: Value | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

type TaggedValue = Extract<Value, { kind: string }>;

export function isKind<Kind extends TaggedValue['kind']>(
  value: Value | undefined,
  kind: Kind,
): value is Extract<TaggedValue, { kind: Kind }> {
  return typeof value === 'object' && value !== null && (value as TaggedValue).kind === kind;
}

/** A REAL or an INTEGER as a number, also inside a defined type. */
export function numberIn(value: Value | undefined): number | undefined {
  if (isKind(value, 'typed')) return numberIn(value.value);
  if (isKind(value, 'integer')) return value.value;
  return typeof value === 'number' ? value : undefined;
}

/** Calls `visit` with the id of each reference in a value, at any depth. */
export function forEachReference(value: Value, visit: (id: number) => void): void {
  if (typeof value !== 'object' || value === null) return;
  if (isAggregate(value)) for (const member of value) forEachReference(member, visit);
  else if (value.kind === 'reference') visit(value.id);
  else if (value.kind === 'typed') forEachReference(value.value, visit);
}
