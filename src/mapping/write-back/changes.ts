/** Finds what differs between a file's own ARM view and an edited copy of it. */
import { append } from '../../collections/maps.ts';
import { Dataset, type Instance } from '../../dataset/dataset.ts';
import { isAggregate, isKind, reference, type Value } from '../../dataset/value.ts';
import type { EntityType, Slot } from '../../express/entity-type.ts';
import { isSameAttributeValue } from '../domain.ts';
import type { MappingResult } from '../outcome.ts';

export interface ViewChanges {
  /** The edited view, in which each new instance has an id that is free in the file. */
  wanted: Dataset;
  /** For each id of `wanted`, the id in the edited view as the user has it. */
  userIds: Map<number, number>;
  created: number[];
  deleted: number[];
  /** Instances that keep their type, with the slots that differ. */
  changed: Map<number, Slot[]>;
  /** Instances that keep their id, but whose MIM element must be written afresh. */
  rewritten: Set<number>;
  /** The first id that neither the file nor `wanted` uses. */
  nextId: number;
}

/** @param firstFree The lowest id above all those of the file and of its view. */
export function changesBetween(view: MappingResult, edited: Dataset, firstFree: number): ViewChanges {
  const { wanted, userIds, nextId } = renumbered(view.dataset, edited, firstFree);
  const changes: ViewChanges = {
    wanted,
    userIds,
    nextId,
    created: [],
    deleted: [],
    changed: new Map(),
    rewritten: new Set(),
  };
  for (const instance of wanted.instances()) {
    const before = view.dataset.get(instance.id);
    if (!before) changes.created.push(instance.id);
    else if (before.type !== instance.type) changes.rewritten.add(instance.id);
    else {
      const slots = differingSlots(before, instance);
      if (slots.length > 0) changes.changed.set(instance.id, slots);
    }
  }
  for (const { id } of view.dataset.instances()) if (!wanted.has(id)) changes.deleted.push(id);
  rewriteSharedElements(view, changes);
  return changes;
}

export function differingSlots(before: Instance, after: Instance): Slot[] {
  return after.type!.slots.filter(
    (slot) => !slot.derivedBy && !isSameAttributeValue(slot, before.values[slot.index]!, after.values[slot.index]!),
  );
}

/** The ARM instances that were read from each MIM element. There are several by IDENTICAL MAPPING, or by a split. */
export function instancesByElement(counterparts: ReadonlyMap<number, readonly number[]>): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const [id, [element]] of counterparts) append(groups, element!, id);
  return groups;
}

export function withIds(value: Value, idOf: (id: number) => number): Value {
  if (isAggregate(value)) return value.map((member) => withIds(member, idOf));
  return isKind(value, 'reference') ? reference(idOf(value.id)) : value;
}

/**
 * A new instance gets its id in the view, although the file may use that id for something outside the view, such as a
 * point. Such an instance gets a free id. So does one that has the id of an instance of an unrelated entity.
 */
function renumbered(
  view: Dataset,
  edited: Dataset,
  firstFree: number,
): Pick<ViewChanges, 'wanted' | 'userIds' | 'nextId'> {
  let nextId = Math.max(firstFree, edited.nextId);
  const ids = new Map<number, number>();
  for (const { id, type } of edited.instances()) {
    const before = view.typeOf(id);
    // An instance that cannot be read is left as the file has it.
    if (!type && !before) continue;
    ids.set(id, (before ? !type || isRelated(before, type) : id >= firstFree) ? id : nextId++);
  }
  // A reference that leads nowhere in the view must not come to mean an instance of the file.
  const idOf = (id: number): number => ids.get(id) ?? (view.has(id) ? id : 0);
  const wanted = new Dataset(view.view);
  for (const [userId, id] of ids) {
    const given = edited.get(userId)!;
    const { type, values } = given.type && !(given.misfit && view.has(id)) ? given : view.get(id)!;
    wanted.add(
      type!,
      values.map((value) => withIds(value, idOf)),
      id,
    );
  }
  return { wanted, userIds: new Map([...ids].map(([userId, id]) => [id, userId])), nextId };
}

export function isRelated(type: EntityType, other: EntityType): boolean {
  return type.entities.some((entity) => other.has(entity));
}

/** ARM instances that share a MIM element cannot be edited one by one, so a change to one rewrites them all. */
function rewriteSharedElements({ counterparts }: MappingResult, changes: ViewChanges): void {
  const { wanted, changed, rewritten } = changes;
  for (const ids of instancesByElement(counterparts).values()) {
    if (ids.length === 1 || !ids.some((id) => changed.has(id) || rewritten.has(id) || !wanted.has(id))) continue;
    for (const id of ids.filter((id) => wanted.has(id))) {
      changed.delete(id);
      rewritten.add(id);
    }
  }
}
