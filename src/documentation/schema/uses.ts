import type { Compilation } from '../../express/compile.ts';
import { remember } from '../../collections/maps.ts';
import type { Attribute, Declaration } from '../../express/model.ts';
import { forEachReference, type ReferenceTarget } from '../../express/references.ts';

type User = Declaration | Attribute;

const indexes = new WeakMap<Compilation, Map<ReferenceTarget, Set<User>>>();

/** The declarations, in any schema, whose text names this one; for an entity, the attribute that does. */
export function usersOf(compilation: Compilation, declaration: Declaration): User[] {
  const uses = remember(indexes, compilation, () => indexUses(compilation));
  return [...(uses.get(declaration) ?? [])].filter((user) => user !== declaration);
}

function indexUses({ schemas }: Compilation): Map<ReferenceTarget, Set<User>> {
  const uses = new Map<ReferenceTarget, Set<User>>();
  for (const declaration of schemas.flatMap((schema) => schema.declarations)) {
    const attributes = declaration.kind === 'entity' ? declaration.attributes : [];
    forEachReference(declaration, (reference) => {
      const { target, start } = reference;
      if (!target || !('schema' in target)) return;
      // The supertype in SELF\entity.attribute is not used as a value.
      const within = attributes.filter((attribute) => attribute.start <= start && start < attribute.end);
      if (within.some(({ redeclares }) => redeclares?.entity === reference)) return;
      const users = remember(uses, target, () => new Set<User>());
      for (const user of within.length > 0 ? within : [declaration]) users.add(user);
    });
  }
  return uses;
}
