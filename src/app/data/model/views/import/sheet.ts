/** Rows of text that are to become instances, or to change them: from a CSV file, a paste or one edited cell. */
import type { Conventions } from './conventions.ts';

/** The keys of the columns that hold no attribute. An exported table has them. */
export const ID_COLUMN = '#id';
export const ENTITY_COLUMN = '#entity';
export const VALUES_COLUMN = '#values';

export interface SheetRow {
  /** As the user's spreadsheet numbers it. */
  number: number;
  cells: string[];
  /** The instance that the row changes, where the row's place in the table says so. */
  target?: number;
}

export interface Spreadsheet {
  /** The entity of new instances, unless a row names another or fills an attribute of a subtype. */
  entity: string | undefined;
  /** For each column an attribute's name or one of the keys above; undefined for a column that is skipped. */
  keys: (string | undefined)[];
  rows: SheetRow[];
  /** Whether the text is known to be as this program writes it: spaces count, and numbers have a decimal point. */
  verbatim: boolean;
  /** Whether "1.234" has a decimal point when nothing speaks against it. */
  pointByDefault: boolean;
}

export interface SheetOptions extends Conventions {
  createsMissing?: boolean;
  skipsFaultyRows?: boolean;
}

export interface SheetFault {
  row: number;
  /** The column's index. Undefined for a fault of the whole row. */
  column: number | undefined;
  text: string;
  message: string;
  question?: keyof Conventions;
}
