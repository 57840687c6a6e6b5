import type { Value } from '../../../dataset/value.ts';
import type { EntityType } from '../../../express/entity-type.ts';
import type { DefinedType } from '../../../express/model.ts';
import type { Aggregate } from './aggregate.ts';

/**
 * What an expression evaluates to. `undefined` is the indeterminate value `?`, `null` is UNKNOWN, and a plain number
 * is an INTEGER. Data are never changed in place.
 */
export type Datum = Plain | Defined;

/** A datum without its defined type, which is how operators take it. */
export type Plain =
  undefined | LogicalValue | number | Real | string | Bits | EnumerationValue | Aggregate | EntityValue;

export type LogicalValue = boolean | typeof UNKNOWN;

export const UNKNOWN = null;

export class Real {
  constructor(readonly value: number) {}
}

export class Bits {
  constructor(readonly bits: string) {}
}

export class EnumerationValue {
  /** `name` is in upper case. */
  constructor(
    readonly name: string,
    readonly enumeration: DefinedType,
  ) {}
}

/** A value of a defined type, which TYPEOF can tell. */
export class Defined {
  constructor(
    readonly type: DefinedType,
    readonly value: Plain,
  ) {}
}

/** A value that a select holds. It is another member of an aggregate than an equal value of another type. */
export class Chosen extends Defined {}

/** The index of an entity value that an expression constructed, and that is therefore in no dataset. */
export const CONSTRUCTED = -1;

export class EntityValue {
  /** An instance's values as the dataset has them, once they are needed. */
  stored: readonly Value[] | undefined = undefined;
  /** See `weightOf`. A constructed value holds its attributes, while an instance of the dataset is only referred to. */
  weight = 1;

  /** `data` is by slot. An instance of the dataset fills it as its attributes are read. */
  constructor(
    readonly type: EntityType,
    readonly index: number,
    public data: Datum[] | undefined,
  ) {}
}

export function plain(datum: Datum): Plain {
  return datum instanceof Defined ? datum.value : datum;
}

export function numberIn(value: Plain): number | undefined {
  return typeof value === 'number' ? value : value instanceof Real ? value.value : undefined;
}

export function isLogical(value: Plain): value is LogicalValue {
  return typeof value === 'boolean' || value === UNKNOWN;
}

export function not(a: LogicalValue): LogicalValue {
  return a === UNKNOWN ? UNKNOWN : !a;
}

export function and(a: LogicalValue, b: LogicalValue): LogicalValue {
  return a === false || b === false ? false : a && b;
}

export function or(a: LogicalValue, b: LogicalValue): LogicalValue {
  return a === true || b === true ? true : a === false ? b : UNKNOWN;
}

export function xor(a: LogicalValue, b: LogicalValue): LogicalValue {
  return a === UNKNOWN || b === UNKNOWN ? UNKNOWN : a !== b;
}

/** For messages: `a STRING`. */
export function kindOf(value: Plain): string {
  if (value === undefined) return '?';
  if (isLogical(value)) return 'a LOGICAL';
  if (typeof value === 'number') return 'an INTEGER';
  if (typeof value === 'string') return 'a STRING';
  if (value instanceof Real) return 'a REAL';
  if (value instanceof Bits) return 'a BINARY';
  if (value instanceof EnumerationValue) return 'an enumeration item';
  return value instanceof EntityValue ? 'an instance' : 'an aggregate';
}
