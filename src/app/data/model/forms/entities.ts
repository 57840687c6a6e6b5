/** The entities of a dataset's schema, as choices. */
import type { Dataset } from '../../../../dataset/dataset.ts';
import type { Entity } from '../../../../express/model.ts';
import type { SchemaView } from '../../../../express/view.ts';
import { usualUsesOf } from '../../../../library/labels/prominence.ts';
import { isValueEntity } from '../../../../library/labels/value-entities.ts';
import { fieldTypeOf } from './field-type.ts';
import { linkableEntitiesOf } from './field-value.ts';

export interface EntityChoice {
  entity: string;
  description: string | undefined;
  /** Where the new instance is to refer to another: the attribute that does. */
  attribute?: string;
  /** How likely it is to be wanted: mostly the number of its instances in the dataset. */
  uses: number;
}

export function entitiesNamed(view: SchemaView, names: readonly string[]): Entity[] {
  return names.flatMap((name) => view.entityNamed(name) ?? []);
}

/** The entities, among these and their subtypes, that can have instances of their own. */
export function instantiableEntities(view: SchemaView, roots?: readonly Entity[]): Entity[] {
  const entities = roots ? [...new Set(roots.flatMap((root) => view.familyOf(root)))] : view.entities;
  return entities.filter((entity) => !view.isAbstract(entity));
}

/** The entities as choices, the most used first. Dates and units count as unused, since they are typed, not chosen. */
export function rankedChoices(dataset: Dataset, entities: readonly Entity[]): EntityChoice[] {
  const view = dataset.view!;
  const counts = new Map(dataset.extents().map(({ name, indexes }) => [name, indexes.length]));
  const choiceOf = (entity: Entity): EntityChoice => {
    const name = view.nameOf(entity);
    const count = counts.get(name);
    const isValue = count !== undefined && isValueEntity({ name, type: view.typeOf(entity) });
    const uses = isValue ? 0 : (count ?? 0) + usualUsesOf(entity.key);
    return { entity: name, description: entity.description, uses };
  };
  return entities.map(choiceOf).sort((a, b) => b.uses - a.uses);
}

/** Each entity and attribute by which a new instance could refer to this one. */
export function referringChoices(dataset: Dataset, id: number): EntityChoice[] {
  const { view } = dataset;
  const target = dataset.typeOf(id);
  if (!view || !target) return [];
  const names = new Set(target.entities.map((entity) => view.nameOf(entity)));
  return rankedChoices(dataset, instantiableEntities(view)).flatMap((choice) =>
    view
      .typeOf(view.entityNamed(choice.entity)!)
      .slots.filter((slot) => !slot.derivedBy)
      .filter((slot) => linkableEntitiesOf(fieldTypeOf(view, slot.type)).some((name) => names.has(name)))
      .map((slot) => ({ ...choice, attribute: slot.name })),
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
