import type { Dataset } from '../dataset/dataset.ts';
import type { Edit } from '../dataset/edit.ts';
import { isKind, numberIn, type Value } from '../dataset/value.ts';
import type { EntityType } from '../express/entity-type.ts';
import type { Entity } from '../express/model.ts';
import { ModulePopulation } from './population.ts';

/** Collects the edits that bring some instances about, without touching the dataset. */
export class EditBuilder {
  readonly edits: Edit[] = [];
  readonly population: ModulePopulation;

  constructor(private readonly dataset: Dataset) {
    this.population = new ModulePopulation(dataset);
  }

  /** The id of an instance of just these entities with these values: one that is there already, or else a new one. */
  instance(entities: Entity[], attributes: Record<string, Value>): number {
    const { dataset } = this;
    const view = dataset.view!;
    const type = view.typeOf(entities);
    const wanted = Object.entries(attributes).map(([name, value]) => ({ slot: type.slotNamed(name)!.index, value }));
    for (const index of this.candidatesFor(type, Object.values(attributes))) {
      const values = dataset.valuesAt(index);
      if (wanted.every(({ slot, value }) => isSame(values[slot], value))) return dataset.idAt(index);
    }
    const id = dataset.nextId + this.edits.length;
    this.edits.push({ kind: 'create', id, entities: entities.map((entity) => view.nameOf(entity)), attributes });
    return id;
  }

  /** An instance that has a reference among its values is found among the few referrers of that. */
  private candidatesFor(type: EntityType, values: Value[]): Iterable<number> {
    const { dataset } = this;
    const part = values.find((value) => isKind(value, 'reference'));
    if (!part) return dataset.indexesOfType(type);
    const indexes = dataset.referrersOf(part.id).map(({ id }) => dataset.indexOf(id));
    return indexes.filter((index) => dataset.typeAt(index) === type);
  }
}

function isSame(found: Value | undefined, wanted: Value): boolean {
  if (isKind(wanted, 'reference')) return isKind(found, 'reference') && found.id === wanted.id;
  if (isKind(wanted, 'enumeration')) return isKind(found, 'enumeration') && found.item === wanted.item;
  if (isKind(wanted, 'typed'))
    return isKind(found, 'typed') && found.type === wanted.type && numberIn(found) === numberIn(wanted);
  if (isKind(wanted, 'integer')) return isKind(found, 'integer') && found.value === wanted.value;
  return found === wanted;
}

/** What a text says, and how to bring the instance behind it about; or why it says nothing. */
export type Understood = { reading: string; write: (draft: EditBuilder) => number } | { fault: string };

/** A way to fill a reference field by typing. */
export interface Notation {
  placeholder: string;
  understand: (text: string) => Understood;
}
