/** Decides which set the files that a user opens in one go belong to. */
import type { ReadFile } from './reading.ts';

/** What matters of an existing set. Names are in lower case. */
export interface SetOutline {
  declared: ReadonlySet<string>;
  /** The schemas that it imports and lacks, as far as that is known. */
  missing: ReadonlySet<string>;
}

const schemaKeysOf = ({ schemas }: Pick<ReadFile, 'schemas'>): string[] =>
  schemas.map(({ name }) => name.toLowerCase());

/**
 * A published edition is a set by itself, and so is each of several long forms that share a name. The other files go into
 * one set together. If some file imports from another, the files are one collection, and nothing is split off.
 */
export function splitFiles(files: readonly ReadFile[]): { alone: ReadFile[]; together: ReadFile[] } {
  const declared = new Set(files.flatMap(schemaKeysOf));
  if (files.some(({ imports }) => imports.some((key) => declared.has(key)))) return { alone: [], together: [...files] };
  const isLongForm = ({ schemas, imports, faults }: ReadFile): boolean =>
    schemas.length === 1 && imports.length === 0 && faults.length === 0;
  const others = files.filter((file) => !(isLongForm(file) && file.edition));
  const areEditions = others.every(isLongForm) && new Set(others.flatMap(schemaKeysOf)).size < others.length;
  const together = areEditions ? [] : others;
  return { alone: files.filter((file) => !together.includes(file)), together };
}

/**
 * Whether the files continue a set rather than start one: they bring a schema that it lacks, or need one that only it
 * has, or are mostly new versions of its own files.
 */
export function continuesSet(files: readonly ReadFile[], set: SetOutline, bundled: ReadonlySet<string>): boolean {
  const brought = new Set(files.flatMap(schemaKeysOf));
  const needed = files.flatMap(({ imports }) => imports).filter((key) => !brought.has(key) && !bundled.has(key));
  const newVersions = files.filter((file) => schemaKeysOf(file).some((key) => set.declared.has(key)));
  return (
    [...brought].some((key) => set.missing.has(key)) ||
    needed.some((key) => set.declared.has(key)) ||
    2 * newVersions.length > files.length
  );
}

/** The name of the folder or zip that the files came in, or else that of the first schema. */
export function nameForSet(files: readonly ReadFile[], paths: readonly string[]): string {
  const containers = new Set(paths.map((path) => /^([^/]+)\/|^(.+)\.zip$/i.exec(path)?.slice(1).join('')));
  const [container] = containers;
  if (files.length > 1 && containers.size === 1 && container) return container;
  const imported = new Set(files.flatMap(({ imports }) => imports));
  const schemas = files.flatMap((file) => file.schemas);
  return (schemas.find(({ name }) => !imported.has(name.toLowerCase())) ?? schemas[0] ?? files[0]!).name;
}
