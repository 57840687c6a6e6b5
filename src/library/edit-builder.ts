import type { Dataset } from '../dataset/dataset.ts';
import type { Edit } from '../dataset/edit.ts';
import { isKind, numberIn, type Value } from '../dataset/value.ts';
import type { EntityType } from '../express/entity-type.ts';
import type { Entity } from '../express/model.ts';
import { ModulePopulation } from './population.ts';

/** Collects the edits that create some instances, without touching the dataset. */
export class EditBuilder {
  readonly edits: Edit[] = [];
  readonly population: ModulePopulation;

  constructor(readonly dataset: Dataset) {
    this.population = new ModulePopulation(dataset);
  }

  /** The id of an instance of just these entities with these values: one that is there already, or else a new one. */
  instance(entities: Entity[], attributes: Record<string, Value>): number {
    const { dataset } = this;
    const view = dataset.view!;
    const [existing] = instancesWith(dataset, view.typeOf(entities), attributes);
    if (existing !== undefined) return existing;
    const id = dataset.nextId + this.edits.length;
    this.edits.push({ kind: 'create', id, entities: entities.map((entity) => view.nameOf(entity)), attributes });
    return id;
  }
}

/** The ids of the instances of exactly this type that have these values. */
export function* instancesWith(
  dataset: Dataset,
  type: EntityType,
  attributes: Record<string, Value>,
): Generator<number> {
  // An instance that has a reference among its values is found among the few referrers of that reference's target.
  const part = Object.values(attributes).find((value) => isKind(value, 'reference'));
  const indexes = part
    ? dataset.referrersOf(part.id).map(({ id }) => dataset.indexOf(id))
    : dataset.indexesOfType(type);
  for (const index of indexes)
    if (dataset.typeAt(index) === type && hasValues(type, dataset.valuesAt(index), attributes))
      yield dataset.idAt(index);
}

export function hasValues(type: EntityType, values: readonly Value[], attributes: Record<string, Value>): boolean {
  return Object.entries(attributes).every(([name, value]) => isSame(values[type.slotNamed(name)!.index], value));
}

function isSame(found: Value | undefined, wanted: Value): boolean {
  if (isKind(wanted, 'reference')) return isKind(found, 'reference') && found.id === wanted.id;
  if (isKind(wanted, 'enumeration')) return isKind(found, 'enumeration') && found.item === wanted.item;
  if (isKind(wanted, 'typed'))
    return isKind(found, 'typed') && found.type === wanted.type && numberIn(found) === numberIn(wanted);
  if (isKind(wanted, 'integer')) return isKind(found, 'integer') && found.value === wanted.value;
  return found === wanted;
}

/** How a typed text was read, with a function that finds or creates its instance; or why it cannot be read. */
export type Understood = { reading: string; write: (draft: EditBuilder) => number } | { fault: string };

/** A way to fill a reference field by typing. */
export interface Notation {
  placeholder: string;
  understand: (text: string) => Understood;
}
