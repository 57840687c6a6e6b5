/** How instances are found by the text that the user types. */
import type { Dataset } from '../../../../dataset/dataset.ts';
import { namedInstance } from '../../../../library/labels/instance-label.ts';

/** `#12` finds that instance alone. Any other text finds what has all of its words, in any letter case. */
export function matcherOf(search: string): (id: number, text: () => string) => boolean {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const wanted = /^\s*#(\d+)\s*$/.exec(search)?.[1];
  if (wanted) return (id) => id === Number(wanted);
  if (words.length === 0) return () => true;
  return (id, text) => {
    const searched = `#${id} ${text()}`.toLowerCase();
    return words.every((word) => searched.includes(word));
  };
}

/** What a search for an instance looks through: its entity, its label and its strings. */
export function searchTextOf(dataset: Dataset, index: number): string {
  const { entity, label } = namedInstance(dataset, dataset.idAt(index));
  return [entity, label, ...dataset.valuesAt(index).filter((value) => typeof value === 'string')].join(' ');
}
