import type { NamedType } from '../model.ts';
import { constructedTypeOf, namedTypeIn } from '../types.ts';
import type { SchemaView } from '../view.ts';

/**
 * The entities and types that must be imported beside `named` before its values can be populated.
 *
 * An import brings along the types of attributes, but neither the members of a select nor the subtypes of an entity
 * (11.4). So `USE FROM Event_arm (Event)` leaves the select of its dates empty, until Calendar_date and Date_time are
 * imported too. This follows attributes from type to type, and collects those members and the subtypes of abstract entities.
 *
 * @param home The view of the schema that `named` is imported from.
 */
export function companionsOf(named: NamedType, home: SchemaView): NamedType[] {
  const companions = new Set<NamedType>();
  const reached = new Set([named]);
  for (const type of reached) {
    for (const choice of choicesFor(type, home)) {
      companions.add(choice);
      reached.add(choice);
    }
    for (const used of typesUsedBy(type, home)) if (used) reached.add(used);
  }
  companions.delete(named);
  return [...companions];
}

/** What stands in for a select or an abstract entity. A member that an extension adds counts only with that extension. */
function choicesFor(type: NamedType, home: SchemaView): readonly NamedType[] {
  if (type.kind === 'entity') return home.isAbstract(type) ? home.subtypesOf(type) : [];
  if (constructedTypeOf(type) !== type) return [];
  return [...(type.underlying.kind === 'select' ? home.membersOf(type) : []), ...home.extensionsOf(type)];
}

function typesUsedBy(type: NamedType, home: SchemaView): (NamedType | undefined)[] {
  if (type.kind === 'entity') return home.typeOf(type).slots.map((slot) => namedTypeIn(slot.type));
  const { underlying } = type;
  return underlying.kind === 'select' || underlying.kind === 'enumeration' ? [] : [namedTypeIn(underlying)];
}
