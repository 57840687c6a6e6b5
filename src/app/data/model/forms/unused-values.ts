import type { Dataset } from '../../../../dataset/dataset.ts';
import type { Edit } from '../../../../dataset/edit.ts';
import { forEachReference, type Value } from '../../../../dataset/value.ts';
import { isValueInstance } from '../../../../library/labels/value-entities.ts';

/**
 * The deletions of the dates, durations and units that `edits` would leave unused. It counts references: each edit adds
 * to or takes from the count of its targets, and a value whose count falls to zero releases its own parts in turn.
 * Only edits that create, set or delete are looked at, and no attribute may be set twice.
 */
export function deletionsOfUnusedValues(dataset: Dataset, edits: readonly Edit[]): Edit[] {
  const changes = new Map<number, number>();
  const released: number[] = [];
  const deleted = new Set<number>();
  const count = (value: Value | undefined, step: number): void =>
    forEachReference(value ?? null, (id) => {
      changes.set(id, (changes.get(id) ?? 0) + step);
      if (step < 0) released.push(id);
    });
  const remove = (id: number): void => {
    deleted.add(id);
    count(dataset.get(id)?.values, -1);
  };
  for (const edit of edits) {
    if (edit.kind === 'create') count(Object.values(edit.attributes ?? {}), 1);
    if (edit.kind === 'delete') remove(edit.id);
    if (edit.kind !== 'set') continue;
    count(edit.value, 1);
    count(dataset.attributeOf(edit.id, edit.attribute), -1);
  }

  const usesBefore = new Map<number, number>();
  const deletions: Edit[] = [];
  for (const id of released) {
    if (deleted.has(id) || !isValueInstance(dataset, id)) continue;
    if (!usesBefore.has(id)) {
      let uses = 0;
      dataset.forEachReferrer(id, () => uses++);
      usesBefore.set(id, uses);
    }
    if (usesBefore.get(id)! + changes.get(id)! > 0) continue;
    remove(id);
    deletions.push({ kind: 'delete', id });
  }
  return deletions;
}
