/** The model worker's schema sets and their compilations, for all its services. */
import type { Compilation } from '../../express/compile.ts';
import { announce } from './announce.ts';
import { SchemaSets } from './schema-sets.ts';

export { bundledCompilation } from './schema-sets.ts';

export const schemaSets = new SchemaSets();
const listeners = new Set<() => void>();

/** The set that the Schemas workspace shows, with the bundled schemas that it does not replace. */
export function currentCompilation(): Compilation {
  return schemaSets.compilationOf(schemaSets.inView);
}

/** The newest set that declares the schema, or else the bundled library. */
export function compilationDeclaring(schema: string): Compilation {
  return schemaSets.compilationOf(schemaSets.declaring(schema)?.id);
}

/** Call it after a change to `schemaSets`. Listeners hear of it first, then every query on the page runs again. */
export function announceSchemasChanged(): void {
  for (const listener of listeners) listener();
  announce('schemas');
}

export function onSchemasChanged(listener: () => void): void {
  listeners.add(listener);
}
