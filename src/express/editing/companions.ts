import type { NamedType } from '../model.ts';
import { constructedTypeOf, namedTypeIn } from '../types.ts';
import { viewOf, type SchemaView } from '../view.ts';

/**
 * The entities and types that must be imported beside `named` before its values can be populated.
 *
 * An import brings along the types of attributes, but neither the members of a select nor the subtypes of an entity
 * (11.4). So `USE FROM Event_arm (Event)` leaves the select of its dates empty, until Calendar_date and Date_time are
 * imported too. This follows attributes from type to type, and collects those members and the subtypes of abstract
 * entities.
 *
 * A select or abstract entity for which the importer has a choice already is left as its author has narrowed it.
 */
export function companionsOf(named: NamedType, importer: SchemaView): NamedType[] {
  const home = viewOf(named.schema);
  const companions = new Set<NamedType>();
  const reached = new Set([named]);
  for (const type of reached) {
    const chosen = importer.has(type) ? choicesFor(type, importer) : [];
    for (const choice of chosen.length > 0 ? chosen : choicesFor(type, home)) {
      if (!importer.has(choice)) companions.add(choice);
      reached.add(choice);
    }
    for (const used of typesUsedBy(type, home)) if (used) reached.add(used);
  }
  companions.delete(named);
  return [...companions];
}

/**
 * The members of a select, or the subtypes of an abstract entity. A member that an extension adds counts only with that
 * extension.
 */
function choicesFor(type: NamedType, view: SchemaView): readonly NamedType[] {
  if (type.kind === 'entity') return view.isAbstract(type) ? view.subtypesOf(type) : [];
  if (constructedTypeOf(type) !== type) return [];
  return [...(type.underlying.kind === 'select' ? view.membersOf(type) : []), ...view.extensionsOf(type)];
}

function typesUsedBy(type: NamedType, home: SchemaView): (NamedType | undefined)[] {
  if (type.kind === 'entity') return home.typeOf(type).slots.map((slot) => namedTypeIn(slot.type));
  const { underlying } = type;
  return underlying.kind === 'select' || underlying.kind === 'enumeration' ? [] : [namedTypeIn(underlying)];
}
