import type { Dataset, Instance } from '../dataset/dataset.ts';
import type { Value } from '../dataset/value.ts';
import type { SimpleTypeName } from '../express/model.ts';

/** A conversion that a path cannot express. A mapping file names it after VIA. */
export type Converter = ValueConverter | DefaultConverter;

export type ConvertedType = SimpleTypeName | 'ENUMERATION';

interface Described {
  name: string;
  description: string;
  /** One type for each `[ ]` section that ends the path, or just one for a path with a single end. */
  mim: readonly ConvertedType[];
}

/** Converts an ARM attribute's value. An unset MIM value is null. */
export interface ValueConverter extends Described {
  kind: 'value';
  arm: ConvertedType;
  toMim(value: Value): Converted<readonly Value[]>;
  toArm(values: readonly Value[]): Converted<Value>;
}

/** Computes MIM values that no ARM attribute holds, for a DEFAULT clause. */
export interface DefaultConverter extends Described {
  kind: 'default';
  /** Called once for each run, so that the function it gives may remember what it has worked out. */
  over(arm: Dataset): (instance: Instance) => Converted<readonly Value[]>;
}

/** A refusal completes the sentence "… is not carried over: ". */
export type Converted<Result> = { value: Result } | { refusal: string };
