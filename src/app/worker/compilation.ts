/** The compiled schemas, for the services in the model worker. */
import { compile, type Compilation } from '../../express/compile.ts';
import { LIBRARY_SOURCES } from '../../library/schemas.ts';
import { announce } from './announce.ts';

let compilation: Compilation | undefined;
const listeners = new Set<() => void>();

/** The user's schemas and the bundled ones that they do not replace. A new object after each change. */
export function currentCompilation(): Compilation {
  return (compilation ??= compile([], LIBRARY_SOURCES));
}

/** Takes `compile(userSources, LIBRARY_SOURCES)`. Listeners hear of it first, then every query on the page runs again. */
export function adoptCompilation(replacement: Compilation): void {
  compilation = replacement;
  for (const listener of listeners) listener();
  announce('schemas');
}

export function onSchemasChanged(listener: () => void): void {
  listeners.add(listener);
}
