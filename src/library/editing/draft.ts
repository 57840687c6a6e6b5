import { blankValueOf } from '../../dataset/binding.ts';
import type { Dataset, Referrer } from '../../dataset/dataset.ts';
import type { Edit } from '../../dataset/edit.ts';
import { recordOf } from '../../dataset/shape.ts';
import { forEachReference, type Value } from '../../dataset/value.ts';
import type { EntityType } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import type { SchemaView } from '../../express/view.ts';
import type { DatasetReader } from '../../validation/module-check.ts';
import { hasValues, instancesWith, type EditBuilder } from '../edit-builder.ts';
import { ModulePopulation } from '../population.ts';
import type { VocabularyTerm } from '../terms.ts';

interface DraftInstance {
  type: EntityType;
  values: readonly Value[];
}

/** Thrown where a change cannot be made, with a sentence for the user. `planChange` turns it into a value. */
export class RefusedChange extends Error {}

/**
 * A dataset with changes laid over it. Code can change the draft step by step and read its own changes, while the
 * dataset stays as it is. `edits` is then the net difference, so a change that a later one took back costs nothing.
 */
export class DatasetDraft implements DatasetReader, EditBuilder {
  readonly view: SchemaView;
  readonly population: ModulePopulation;
  /** The instances that were created or changed. A deleted one is undefined. */
  private readonly changed = new Map<number, DraftInstance | undefined>();
  private nextId: number;

  /** The dataset's schema must be loaded. */
  constructor(readonly dataset: Dataset) {
    this.view = dataset.view!;
    this.nextId = dataset.nextId;
    this.population = new ModulePopulation(this);
  }

  has(id: number): boolean {
    return this.changed.has(id) ? this.changed.get(id) !== undefined : this.dataset.has(id);
  }

  typeOf(id: number): EntityType | undefined {
    return this.changed.has(id) ? this.changed.get(id)?.type : this.dataset.typeOf(id);
  }

  attributeOf(id: number, name: string): Value | undefined {
    if (!this.changed.has(id)) return this.dataset.attributeOf(id, name);
    const slot = this.typeOf(id)?.slotNamed(name);
    return slot && this.changed.get(id)!.values[slot.index];
  }

  idsOf(entity: Entity): number[] {
    const changed = [...this.changed.keys()].filter((id) => this.typeOf(id)?.has(entity));
    return [...this.dataset.idsOf(entity).filter((id) => !this.changed.has(id)), ...changed].sort((a, b) => a - b);
  }

  referrersOf(target: number): Referrer[] {
    const referrers = this.dataset.referrersOf(target).filter(({ id }) => !this.changed.has(id));
    for (const [id, instance] of this.changed)
      for (const slot of instance?.type.slots ?? [])
        if (idsIn(instance!.values[slot.index]!).includes(target)) referrers.push({ id, slot });
    return referrers;
  }

  /** The schema's entity for a term. */
  entity(term: VocabularyTerm): Entity {
    const entity = this.population.vocabulary[term];
    if (!entity) throw new RefusedChange(`The schema ${this.view.name} has no entity ${term}.`);
    return entity;
  }

  /** Adds an instance, and returns its id. */
  create(term: VocabularyTerm, attributes: Record<string, Value>): number {
    return this.add(this.view.typeOf(this.entity(term)), attributes);
  }

  /** The id of an instance of just these entities with these values: one that is there already, or else a new one. */
  instance(entities: Entity[], attributes: Record<string, Value>): number {
    const type = this.view.typeOf(entities);
    for (const id of instancesWith(this.dataset, type, attributes)) if (!this.changed.has(id)) return id;
    for (const [id, instance] of this.changed)
      if (instance?.type === type && hasValues(type, instance.values, attributes)) return id;
    return this.add(type, attributes);
  }

  set(id: number, attribute: string, value: Value): void {
    const { type, values } = this.existing(id);
    const slot = type.slotNamed(attribute);
    if (!slot) throw new RefusedChange(`#${id} ${type.name} has no attribute ${attribute}.`);
    this.changed.set(id, { type, values: values.with(slot.index, value) });
  }

  /** Gives an instance other entities. It keeps the values of the attributes that it still has, and loses the rest. */
  retype(id: number, entities: readonly Entity[]): void {
    const old = this.existing(id);
    const type = this.view.typeOf(entities);
    const values = type.slots.map(
      (slot) => old.values[old.type.slotOf(slot.origin)?.index ?? -1] ?? blankValueOf(slot),
    );
    this.changed.set(id, { type, values });
  }

  /** Leaves references to the instance dangling. See `removeInstance` for a deletion that does not. */
  delete(id: number): void {
    this.changed.set(id, undefined);
  }

  /** The instances that a change may have left unused: the new ones, and those that changed ones used to refer to. */
  get released(): number[] {
    return [...this.changed.keys()].flatMap((id) => (this.dataset.has(id) ? idsIn(this.dataset.get(id)!.values) : id));
  }

  /** The ids that an instance refers to. */
  targetsOf(id: number): number[] {
    return idsIn(this.existing(id).values);
  }

  get edits(): Edit[] {
    return [...this.changed].flatMap(([id, instance]): Edit | [] => {
      const before = this.dataset.get(id);
      if (!instance) return before ? { kind: 'delete', id } : [];
      const { type, values } = instance;
      if (before?.type === type && JSON.stringify(before.values) === JSON.stringify(values)) return [];
      return { kind: 'put', id, record: recordOf(this.view, type, values, before?.strays) };
    });
  }

  private add(type: EntityType, attributes: Record<string, Value>): number {
    const id = this.nextId++;
    this.changed.set(id, { type, values: type.slots.map(blankValueOf) });
    for (const [attribute, value] of Object.entries(attributes)) this.set(id, attribute, value);
    return id;
  }

  private existing(id: number): DraftInstance {
    const instance = this.changed.has(id) ? this.changed.get(id) : this.dataset.get(id);
    if (!instance?.type) throw new RefusedChange(`There is no instance #${id} of an entity that the schema has.`);
    return { type: instance.type, values: instance.values };
  }
}

function idsIn(value: Value): number[] {
  const ids: number[] = [];
  forEachReference(value, (id) => ids.push(id));
  return ids;
}
