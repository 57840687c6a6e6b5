import type { Work } from '../../../../dataset/work.ts';

/** Numbers go before text. Undefined goes last, in either direction. */
export type SortKey = number | string | undefined;

const COMPARISONS_PER_SLICE = 5000;
const collator = new Intl.Collator('en', { numeric: true });

/** The positions of the keys, in order. A stable merge sort, since the built-in sort cannot pause. */
export function* sorted(keys: readonly SortKey[], descending: boolean): Work<Int32Array> {
  const { length } = keys;
  const goesAfter = (a: SortKey, b: SortKey): boolean => {
    if (a === b || b === undefined) return false;
    return a === undefined || (descending ? compare(b, a) : compare(a, b)) > 0;
  };
  let from = Int32Array.from(keys, (_, at) => at);
  let to = new Int32Array(length);
  const passes = Math.ceil(Math.log2(length));
  for (let pass = 0, width = 1; pass < passes; pass++, width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takeRight = left === middle || (right < end && goesAfter(keys[from[left]!], keys[from[right]!]));
        to[at] = from[takeRight ? right++ : left++]!;
        if (at % COMPARISONS_PER_SLICE === 0) yield (pass + at / length) / passes;
      }
    }
    [from, to] = [to, from];
  }
  return from;
}

function compare(a: number | string, b: number | string): number {
  if (typeof a === 'number') return typeof b === 'number' ? a - b : -1;
  return typeof b === 'number' ? 1 : collator.compare(a, b);
}
