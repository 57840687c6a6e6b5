import type { NumberColumn } from './column.ts';
import type { IdIndex } from './id-index.ts';
import type { RecordShape } from './shape.ts';
import type { Value } from './value.ts';

/** Takes the id referred to, and the position in the record of the value that holds the reference. */
export type ReferenceVisitor = (id: number, position: number) => void;

/**
 * The records of a file, as a reader hands them to one dataset: indexed, but parsed only when asked for.
 * The dataset takes over `ids` and `shapeCodes`, and changes them as it is edited.
 */
export interface RecordStore {
  readonly ids: IdIndex;
  readonly shapes: readonly RecordShape[];
  /** For each index, its place in `shapes`. */
  readonly shapeCodes: NumberColumn<Int32Array>;
  valuesAt(index: number): readonly Value[];
  /** The record as it came, if it came as Part 21. */
  textAt(index: number): string | undefined;
  lineAt(index: number): number;
  forEachReference(index: number, visit: ReferenceVisitor): void;
  /** A quick test without parsing. False means that no record refers to an id that passes the test. */
  mayReferTo?(test: (id: number) => boolean): boolean;
}
