/** The entities of a dataset's schema, as choices. */
import type { Dataset } from '../../../../dataset/dataset.ts';
import type { Entity } from '../../../../express/model.ts';
import type { SchemaView } from '../../../../express/view.ts';
import { fieldTypeOf } from './field-type.ts';
import { linkableEntitiesOf } from './field-value.ts';

export interface EntityChoice {
  entity: string;
  description: string | undefined;
  /** Where the new instance is to refer to another: the attribute that does. */
  attribute?: string;
}

export function entitiesNamed(view: SchemaView, names: readonly string[]): Entity[] {
  return names.flatMap((name) => view.entityNamed(name) ?? []);
}

/** The entities, among these and their subtypes, that can have instances of their own. */
export function instantiableEntities(view: SchemaView, roots?: readonly Entity[]): Entity[] {
  const entities = roots ? [...new Set(roots.flatMap((root) => view.familyOf(root)))] : view.entities;
  return entities.filter((entity) => !view.isAbstract(entity));
}

export function choiceOf(view: SchemaView, entity: Entity): EntityChoice {
  return { entity: view.nameOf(entity), description: entity.description };
}

/** Each entity and attribute by which a new instance could refer to this one. */
export function referringChoices(dataset: Dataset, id: number): EntityChoice[] {
  const { view } = dataset;
  const target = dataset.typeOf(id);
  if (!view || !target) return [];
  const names = new Set(target.entities.map((entity) => view.nameOf(entity)));
  return instantiableEntities(view).flatMap((entity) =>
    view
      .typeOf(entity)
      .slots.filter((slot) => !slot.derivedBy)
      .filter((slot) => linkableEntitiesOf(fieldTypeOf(view, slot.type)).some((name) => names.has(name)))
      .map((slot) => ({ ...choiceOf(view, entity), attribute: slot.name })),
  );
}

/**
 * How many instances each entity has, subtypes included, by its name in lower case. Only the entities that
 * `view` shares with the dataset's schema: an ARM's Approval is not the MIM's approval.
 */
export function populationCounts(dataset: Dataset, view: SchemaView): Record<string, number> {
  const counts = new Map<string, number>();
  for (const { type, indexes } of dataset.extents())
    for (const entity of type?.entities ?? [])
      if (view.has(entity)) counts.set(entity.key, (counts.get(entity.key) ?? 0) + indexes.length);
  return Object.fromEntries(counts);
}
