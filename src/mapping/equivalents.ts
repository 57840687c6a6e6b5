import type { Entity } from '../express/model.ts';
import type { SchemaView } from '../express/view.ts';

/**
 * Whether two entities, usually of different schemas, complete an abstract entity in the same way: they have supertypes
 * of the same names, and add attributes of the same names. The resources leave an assignment's items open, and each
 * protocol or module adds them in a subtype that it names itself. So AP203's `cc_design_approval` is equivalent to the
 * modules' `applied_approval_assignment`.
 * @param view The schema of the first entity.
 */
export function isEquivalent(view: SchemaView, entity: Entity, other: Entity): boolean {
  const keysOf = (named: readonly { key: string }[]): string => named.map(({ key }) => key).join();
  const addedBy = ({ attributes }: Entity): string => keysOf(attributes.filter(({ kind }) => kind === 'explicit'));
  return (
    keysOf(entity.supertypes) === keysOf(other.supertypes) &&
    entity.supertypes.some((supertype) => view.isAbstract(supertype)) &&
    addedBy(entity) !== '' &&
    addedBy(entity) === addedBy(other)
  );
}
