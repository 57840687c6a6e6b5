import type { Entity } from '../../express/model.ts';
import { isDecidedByElement, clausesFor, mappingsOf, type Clause, type Mapping } from '../../mapping/model.ts';

/** An ARM entity or one of its attributes, as a line in the list. */
export interface MappingOutlineRow {
  /** `Entity` or `Entity.attribute`, as the address has it. */
  label: string;
  attribute: string | undefined;
  isMapped: boolean;
  /** Whether a Fix or a Choice goes with it. */
  hasNotes: boolean;
}

/**
 * The schema's own entities come first, then the others schema by schema. An inherited attribute is listed where it has
 * a path of its own.
 */
export function outlineOf(mapping: Mapping): MappingOutlineRow[] {
  return entitiesOf(mapping).flatMap((entity) => {
    const own = mapping.entities.get(entity);
    const type = mapping.arm.typeOf(entity);
    const mappings = mappingsOf(mapping, type);
    const attributes = type.slots.flatMap((slot) => {
      const clauses = own?.attributes.filter(({ attribute }) => attribute === slot.origin) ?? [];
      if (clauses.length === 0 && slot.origin.owner !== entity) return [];
      const isMapped = clausesFor(mappings, slot).length > 0 || isDecidedByElement(mappings, slot);
      return { label: `${entity.name}.${slot.name}`, attribute: slot.name, isMapped, hasNotes: hasNotes(clauses) };
    });
    const isMapped = Boolean(own?.elements.length);
    return [
      { label: entity.name, attribute: undefined, isMapped, hasNotes: hasNotes(own?.elements ?? []) },
      ...attributes,
    ];
  });
}

/** What to show when nothing is chosen: the longest path of the schema's first entity, which says the most. */
export function firstSelectionOf(mapping: Mapping): string | undefined {
  const [entity] = entitiesOf(mapping);
  const clauses = (entity && mapping.entities.get(entity)?.attributes.filter(({ attribute }) => attribute)) ?? [];
  return (
    clauses.toSorted((a, b) => b.footprint.attributes.size - a.footprint.attributes.size)[0]?.label ?? entity?.name
  );
}

function entitiesOf({ arm, entities }: Mapping): Entity[] {
  const rankOf = (entity: Entity): number => (entity.schema === arm.schema ? 0 : entities.has(entity) ? 1 : 2);
  return arm.entities.toSorted(
    (a, b) => rankOf(a) - rankOf(b) || directness(a) - directness(b) || a.schema.key.localeCompare(b.schema.key),
  );

  function directness({ schema }: Entity): number {
    return arm.schema.interfaces.some((imported) => imported.schema.target === schema) ? 0 : 1;
  }
}

function hasNotes(clauses: readonly Clause[]): boolean {
  return clauses.some(({ notes }) => notes.length > 0);
}
