import type { Value } from '../../../dataset/value.ts';
import type { EntityType } from '../../../express/entity-type.ts';
import type { DefinedType } from '../../../express/model.ts';
import type { Aggregate } from './aggregate.ts';

/**
 * What an expression evaluates to. `undefined` is the indeterminate value `?`, `null` is UNKNOWN, and a plain number
 * is an INTEGER. A datum is never changed in place.
 */
export type Datum = Plain | DefinedValue;

/** A datum without its defined type. Operators work on these. */
export type Plain = undefined | LogicalValue | number | Real | string | Bits | ItemValue | Aggregate | EntityValue;

export type LogicalValue = boolean | typeof UNKNOWN;

export const UNKNOWN = null;

export class Real {
  constructor(readonly value: number) {}
}

export class Bits {
  constructor(readonly bits: string) {}
}

/** An item of an enumeration. */
export class ItemValue {
  /** `name` is in upper case. */
  constructor(
    readonly name: string,
    readonly enumeration: DefinedType,
  ) {}
}

/** A value together with its defined type, which TYPEOF reports. */
export class DefinedValue {
  constructor(
    readonly type: DefinedType,
    readonly value: Plain,
  ) {}
}

/**
 * A value that a select holds. In a SET, `LENGTH(1.)` and `MASS(1.)` are different members although `=` finds them
 * equal.
 */
export class SelectValue extends DefinedValue {}

/** The index of an entity value that an expression constructed, and that is therefore in no dataset. */
export const CONSTRUCTED = -1;

/** An instance of the dataset, or a value that an entity constructor made. */
export class EntityValue {
  /** An instance's values as the dataset has them, once they are needed. */
  stored: readonly Value[] | undefined = undefined;
  /** Set by `InstanceCache` on an instance whose values it keeps for longer. */
  isLarge = false;
  /** See `weightOf`. A constructed value holds its attributes, while an instance of the dataset is only referred to. */
  weight = 1;

  /**
   * `data` has the attributes' values in the order of the type's slots. For an instance, it is filled as they are read.
   */
  constructor(
    readonly type: EntityType,
    readonly index: number,
    public data: Datum[] | undefined,
  ) {}
}

export function plain(datum: Datum): Plain {
  return datum instanceof DefinedValue ? datum.value : datum;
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

/** The groups of values that can be compared with each other. */
export type DatumKind = 'number' | 'logical' | 'string' | 'binary' | 'enumeration' | 'instance' | 'aggregate';

export function kindOf(value: Exclude<Plain, undefined>): DatumKind {
  if (value instanceof EntityValue) return 'instance';
  if (typeof value === 'number' || value instanceof Real) return 'number';
  if (typeof value === 'string') return 'string';
  if (isLogical(value)) return 'logical';
  if (value instanceof ItemValue) return 'enumeration';
  return value instanceof Bits ? 'binary' : 'aggregate';
}

export const KIND_NAMES: Record<DatumKind, string> = {
  number: 'a number',
  logical: 'a LOGICAL',
  string: 'a STRING',
  binary: 'a BINARY',
  enumeration: 'an enumeration item',
  instance: 'an instance',
  aggregate: 'an aggregate',
};

/** Names a value's kind for a message, as in `a STRING`. */
export function describeKind(value: Plain): string {
  if (value === undefined) return '?';
  if (typeof value === 'number') return 'an INTEGER';
  return value instanceof Real ? 'a REAL' : KIND_NAMES[kindOf(value)];
}
