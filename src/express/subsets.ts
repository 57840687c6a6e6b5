import type { Source } from '../text/source.ts';
import type { Schema } from './model.ts';

/** A library file. If `subset` is set, its schema has the name of a published one but only some of its declarations. */
export interface LibrarySource extends Source {
  subset?: boolean;
}

export function isSubset({ source }: Schema): boolean {
  return (source as LibrarySource).subset === true;
}

/** The subsets from which the schema takes every name, directly or through USE FROM in other schemas. Nearest first. */
export function subsetsImportedWholeBy(schema: Schema): Schema[] {
  const reached = new Set([schema]);
  for (const importer of reached) {
    for (const { kind, items, schema: imported } of importer.interfaces) {
      if (imported.target && !items && (kind === 'use' || importer === schema)) reached.add(imported.target);
    }
  }
  return [...reached].filter(isSubset);
}

const MOST_SUBSETS_NAMED = 3;

/** The end of a message about a name that the full editions of these subsets may have. */
export function absenceFrom(subsets: readonly Schema[]): string {
  const names = subsets.slice(0, MOST_SUBSETS_NAMED).map(({ name }) => name);
  const list = names.join(', ') + (subsets.length > names.length ? ' and others' : '');
  return subsets.length === 1
    ? `is not in the bundled subset of ${list}. If the full schema has it, add that schema's file`
    : `is not in the bundled subsets of ${list}. If a full schema has it, add that schema's file`;
}
