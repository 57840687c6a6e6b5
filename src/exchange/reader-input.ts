import type { Dataset } from '../dataset/dataset.ts';
import type { Header } from '../dataset/header.ts';
import type { Work } from '../dataset/work.ts';
import type { SchemaView } from '../express/view.ts';
import type { FaultLog } from './faults.ts';
import type { TextOutline } from './source-file.ts';

export interface ChosenSchema {
  view: SchemaView | undefined;
  /** The name in the schema, in upper case, for a name in upper case that may be a short one. */
  longNameOf: (name: string) => string;
}

/** What the reader of one format is given. */
export interface ReaderInput {
  /** UTF-8, without a byte-order mark. */
  bytes: Uint8Array;
  file: string | undefined;
  log: FaultLog;
  /** Takes the names of the schemas that the file asks for. */
  chooseSchema(names: readonly string[], header: Header): ChosenSchema;
  /** The Part 21 reader tells where the parts of the text stand. */
  onOutline(outline: TextOutline): void;
}

/** Gives no dataset if the log says why there can be none. */
export type FormatReader = (reading: ReaderInput) => Work<Dataset | undefined>;

/** How much a reader takes in between two reports of progress. */
export const BYTES_PER_SLICE = 1 << 20;
