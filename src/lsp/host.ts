import type { Source } from '../text/source.ts';

/** The file system, as the language server needs it. A file's name is its path, or its URI if it has no path. */
export interface FileHost {
  nameOf(uri: string): string;
  uriOf(name: string): string;
  /**
   * The EXPRESS and mapping files in a folder, at any depth. What cannot be read is left out. A file that has not
   * changed since the last call is returned as the same object.
   */
  filesUnder(folder: string): Source[];
  /** The same for the files in the folder of this file, without its subfolders. */
  filesBeside(name: string): Source[];
  /** Writes a read-only copy of a bundled schema, so that an editor can show it, and returns the copy's name. */
  copyOf(bundled: Source): string;
}

export function isMappingFile(name: string): boolean {
  return /\.mapping$/i.test(name);
}
