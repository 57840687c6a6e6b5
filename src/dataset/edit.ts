import type { EntityType } from '../express/entity-type.ts';
import { bind, blankValueOf, slotValuesOf, straysOf } from './binding.ts';
import type { Dataset, Instance } from './dataset.ts';
import type { Header } from './header.ts';
import { layoutOf, recordOf, type InstanceRecord } from './shape.ts';
import { forEachReference, isKind, type Value } from './value.ts';

/** Plain data that names entities and attributes, so it can be posted, stored, and applied after the schema changed. */
export type Edit =
  /** Take the id from `Dataset.nextId`. Attributes that are left out are unset. */
  | { kind: 'create'; id: number; entities: readonly string[]; attributes?: Readonly<Record<string, Value>> }
  /** Setting a stray to null drops it. */
  | { kind: 'set'; id: number; attribute: string; value: Value }
  /** Values follow their attributes by name; the rest become strays. */
  | { kind: 'retype'; id: number; entities: readonly string[] }
  /** References to the instance are left dangling. */
  | { kind: 'delete'; id: number }
  /** Makes the instance exactly this, whether or not it exists. */
  | { kind: 'put'; id: number; record: InstanceRecord }
  | { kind: 'header'; header: Header }
  /** All or nothing, and undone as one. */
  | { kind: 'batch'; edits: readonly Edit[] };

export interface AppliedEdit {
  /** Applying it undoes the edit, and gives the edit that redoes it. */
  readonly inverse: Edit;
  /** The instances that were created, changed or deleted. */
  readonly ids: ReadonlySet<number>;
  /** Those of them that were created, deleted or given another type. */
  readonly retyped: ReadonlySet<number>;
  /** The ids that they referred to before, or refer to now. */
  readonly targets: ReadonlySet<number>;
  readonly header: boolean;
}

interface Touched {
  ids: Set<number>;
  retyped: Set<number>;
  targets: Set<number>;
  header: boolean;
}

/**
 * Any value is accepted, since judging it is validation's job.
 * @throws if the edit names an instance, entity or attribute that does not exist. The dataset is then as it was.
 */
export function applyEdit(dataset: Dataset, edit: Edit): AppliedEdit {
  const touched: Touched = { ids: new Set(), retyped: new Set(), targets: new Set(), header: false };
  const inverse = apply(dataset, edit, touched);
  return { inverse, ...touched };
}

function apply(dataset: Dataset, edit: Edit, touched: Touched): Edit {
  switch (edit.kind) {
    case 'create':
      if (dataset.has(edit.id)) throw new Error(`#${edit.id} exists already`);
      return replace(dataset, edit.id, created(dataset, edit.entities, edit.attributes ?? {}), touched);
    case 'set':
      return replace(
        dataset,
        edit.id,
        withValue(dataset, existing(dataset, edit.id), edit.attribute, edit.value),
        touched,
      );
    case 'retype':
      return replace(dataset, edit.id, retyped(dataset, existing(dataset, edit.id), edit.entities), touched);
    case 'delete':
      return replace(dataset, existing(dataset, edit.id).id, undefined, touched);
    case 'put':
      return replace(dataset, edit.id, edit.record, touched);
    case 'header': {
      const { header } = dataset;
      dataset.header = edit.header;
      touched.header = true;
      return { kind: 'header', header };
    }
    case 'batch':
      return applyAll(dataset, edit.edits, touched);
  }
}

function applyAll(dataset: Dataset, edits: readonly Edit[], touched: Touched): Edit {
  const inverses: Edit[] = [];
  try {
    for (const edit of edits) inverses.push(apply(dataset, edit, touched));
  } catch (error) {
    for (const inverse of inverses.reverse()) apply(dataset, inverse, touched);
    throw error;
  }
  return { kind: 'batch', edits: inverses.reverse() };
}

function replace(dataset: Dataset, id: number, record: InstanceRecord | undefined, touched: Touched): Edit {
  const index = dataset.indexOf(id);
  const before = index < 0 ? undefined : dataset.recordAt(index);
  const typeBefore = dataset.typeOf(id);
  dataset.put(id, record);
  touched.ids.add(id);
  if (!before || !record || typeBefore !== dataset.typeOf(id)) touched.retyped.add(id);
  forEachReference([before?.values ?? null, record?.values ?? null], (target) => touched.targets.add(target));
  return before ? { kind: 'put', id, record: before } : { kind: 'delete', id };
}

function created(
  dataset: Dataset,
  entities: readonly string[],
  attributes: Readonly<Record<string, Value>>,
): InstanceRecord {
  const type = typeNamed(dataset, entities);
  const values = type.slots.map(blankValueOf);
  for (const [name, value] of Object.entries(attributes)) {
    const slot = type.slotNamed(name);
    if (!slot) throw new Error(`${type.name} has no attribute ${name}`);
    values[slot.index] = value;
  }
  return recordOf(dataset.view!, type, values);
}

function withValue(dataset: Dataset, instance: Instance, name: string, value: Value): InstanceRecord {
  const { type, values, strays } = instance;
  const slot = type?.slotNamed(name);
  if (type && slot) return recordOf(dataset.view!, type, values.with(slot.index, value), strays);
  if (type && strays?.has(name)) return recordOf(dataset.view!, type, values, new Map(strays).set(name, value));
  throw new Error(`#${instance.id} ${instance.name} has no attribute ${name}`);
}

function retyped(dataset: Dataset, instance: Instance, entities: readonly string[]): InstanceRecord {
  const type = typeNamed(dataset, entities);
  const { shape } = layoutOf(dataset.view!, type);
  const old = instance.type
    ? recordOf(dataset.view!, instance.type, instance.values, instance.strays)
    : dataset.recordAt(instance.index);
  // An instance of an unknown entity has no attribute names, so its values keep their positions.
  const attributes = old.shape.attributes ?? old.values.map((_, at) => shape.attributes[at] ?? `${at + 1}`);
  const binding = bind({ ...shape, attributes }, dataset.view);
  const strays = straysOf(binding, old.values) ?? new Map<string, Value>();
  const values = slotValuesOf(binding, old.values).map((value, at) => {
    const slot = type.slots[at]!;
    return slot.derivedBy || isKind(value, 'derived') ? blankValueOf(slot) : value;
  });
  return recordOf(dataset.view!, type, values, strays);
}

function existing(dataset: Dataset, id: number): Instance {
  const instance = dataset.get(id);
  if (!instance) throw new Error(`There is no instance #${id}`);
  return instance;
}

function typeNamed({ view, schemaName }: Dataset, names: readonly string[]): EntityType {
  if (!view) throw new Error(`The schema ${schemaName} is not loaded`);
  if (names.length === 0) throw new Error('An instance needs at least one entity');
  return view.typeOf(
    names.map((name) => {
      const entity = view.entityNamed(name);
      if (!entity) throw new Error(`${view.name} has no entity ${name}`);
      return entity;
    }),
  );
}
