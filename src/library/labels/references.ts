import { forEachReference, type Value } from '../../dataset/value.ts';

/** The ids that a value refers to, in order, with any repeats. */
export function referencesIn(value: Value): number[] {
  const ids: number[] = [];
  forEachReference(value, (id) => ids.push(id));
  return ids;
}
