/** Works out which facets of which instances, and which populations, an edit changed. See dependencies.ts. */
import { bind, slotValuesOf, straysOf } from '../dataset/binding.ts';
import type { Dataset } from '../dataset/dataset.ts';
import type { AppliedEdit, Edit } from '../dataset/edit.ts';
import type { InstanceRecord } from '../dataset/shape.ts';
import { forEachReference, type Value } from '../dataset/value.ts';
import type { Entity } from '../express/model.ts';
import { EVERYTHING, USERS, slotFacet, type Facets } from './dependencies.ts';

export interface Effects {
  /**
   * The changed facets by the instance's id. Each of these instances must be checked again, even if it has no facet.
   */
  readonly instances: Map<number, Facets>;
  readonly populations: Set<Entity>;
}

export function effectsOf({ inverse, retyped }: AppliedEdit, dataset: Dataset): Effects {
  const instances = new Map<number, Facets>();
  const populations = new Set<Entity>();
  const touch = (id: number, facets: Facets): void => void instances.set(id, (instances.get(id) ?? 0) | facets);

  for (const [id, record] of recordsBefore(inverse, new Map())) {
    const binding = record && bind(record.shape, dataset.view);
    const before = binding ? slotValuesOf(binding, record.values) : [];
    const now = dataset.get(id);
    const after = now?.values ?? [];
    const strays = [binding && straysOf(binding, record.values), now?.strays].flatMap((map) => [
      ...(map?.values() ?? []),
    ]);
    forEachReference(strays, (target) => touch(target, USERS));
    if (retyped.has(id) || !now?.type) {
      touch(id, EVERYTHING);
      forEachReference([before, after], (target) => touch(target, USERS));
      dataset.forEachReferrer(id, (user, slot) => touch(dataset.idAt(user), slot < 0 ? 0 : slotFacet(slot)));
      for (const entity of [...(binding?.type?.entities ?? []), ...(now?.type?.entities ?? [])])
        populations.add(entity);
      continue;
    }
    touch(id, 0);
    after.forEach((value, slot) => {
      if (JSON.stringify(value) === JSON.stringify(before[slot])) return;
      touch(id, slotFacet(slot));
      for (const target of changedTargets(before[slot] ?? null, value)) touch(target, USERS);
    });
  }
  return { instances, populations };
}

/** Finds the records as they were before an edit. In its undo, the last step on each instance holds that record. */
function recordsBefore(undo: Edit, records: Map<number, InstanceRecord | undefined>): typeof records {
  if (undo.kind === 'batch') for (const edit of undo.edits) recordsBefore(edit, records);
  else if (undo.kind !== 'header') records.set(undo.id, undo.kind === 'put' ? undo.record : undefined);
  return records;
}

/** The ids that the two values refer to a different number of times. */
function changedTargets(before: Value, after: Value): number[] {
  const balance = new Map<number, number>();
  forEachReference(before, (id) => balance.set(id, (balance.get(id) ?? 0) - 1));
  forEachReference(after, (id) => balance.set(id, (balance.get(id) ?? 0) + 1));
  return [...balance].filter(([, count]) => count !== 0).map(([id]) => id);
}
