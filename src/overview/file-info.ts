/** The result of `info`. This file names no type of the core, so that the package can export it. */
import type { Diagnostic } from '../text/diagnostic.ts';

/** What can be told of a file without its schema. Its JSON form is a public contract. */
export interface FileInfo {
  /** The schema that the file names, without its object identifier. */
  schema: string | null;
  /** `AP203`, `AP214`, `AP242`, `IFC4` and so on. */
  standard: string | null;
  edition: number | null;
  /** The attributes of FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA, by their names in Part 21. */
  header: Record<string, string | readonly string[]>;
  instances: number;
  /** Counts by upper-case name, the largest first. A complex instance counts once, under its names joined by ` & `. */
  entities: Record<string, number>;
  products: { id: string; name: string }[];
  /** Faults of the text and the header, duplicate ids and dangling references. */
  diagnostics: Diagnostic[];
}
