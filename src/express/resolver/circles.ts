/** Finds cycles, by depth-first search: selects that contain themselves, and constants that need their own value. */
import type { Declaration, Reference } from '../model.ts';
import { forEachReference, type ReferenceTarget } from '../references.ts';
import { constructedTypeOf } from '../types.ts';
import type { Scope } from './scope.ts';

/** A reference, and the declaration that it makes its own declaration depend on. */
type Dependency = [Reference<ReferenceTarget>, Declaration];

/** Reports each circle once, at the reference that closes it. */
export function checkCircles(scopes: ReadonlyMap<Declaration, Scope>): void {
  const states = new Map<Declaration, 'open' | 'done'>();
  const path: { declaration: Declaration; pending: Dependency[] }[] = [];
  const open = (declaration: Declaration): void => {
    states.set(declaration, 'open');
    path.push({ declaration, pending: dependenciesOf(declaration) });
  };
  for (const first of scopes.keys()) {
    if ((first.kind === 'type' || first.kind === 'constant') && !states.has(first)) open(first);
    while (path.length > 0) {
      const { declaration, pending } = path.at(-1)!;
      const [reference, next] = pending.pop() ?? [];
      if (!reference || !next) states.set(path.pop()!.declaration, 'done');
      else if (!states.has(next) && scopes.has(next)) open(next);
      else if (states.get(next) === 'open') {
        const message = `this ${declaration.kind} is defined in terms of itself, through ${reference.text}`;
        // A cycle of selects is only a warning: published schemas have them, and their members are still well defined.
        scopes.get(declaration)!.report(reference, 'cycle', message, next.kind === 'type' ? 'warning' : 'error');
      }
    }
  }
}

function dependenciesOf(declaration: Declaration): Dependency[] {
  const dependencies: Dependency[] = [];
  if (declaration.kind === 'constant') {
    forEachReference(declaration, (reference) => {
      if (reference.target?.kind === 'constant') dependencies.push([reference, reference.target]);
    });
  } else if (declaration.kind === 'type' && declaration.underlying.kind === 'select') {
    for (const member of declaration.underlying.members) {
      const nested = member.target?.kind === 'type' && constructedTypeOf(member.target);
      if (nested) dependencies.push([member, nested]);
    }
  }
  return dependencies;
}
