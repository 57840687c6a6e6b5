import { counted } from '../../text/counted.ts';
import type { ItemKind, StoredItem } from './stored-items.ts';

export const NOUNS: Record<ItemKind, string> = {
  set: 'schema set',
  dataset: 'dataset',
  mapping: 'mapping file',
  arrangement: 'diagram arrangement',
};

/** As in `1 schema set and 3 datasets`. */
export function countsOf(items: readonly StoredItem[]): string {
  const counts = Object.entries(NOUNS).flatMap(([kind, noun]) => {
    const count = items.filter((item) => item.kind === kind).length;
    return count > 0 ? counted(count, noun) : [];
  });
  return new Intl.ListFormat('en-GB').format(counts);
}
