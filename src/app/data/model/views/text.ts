/** The dataset's Part 21 file, of which the page asks for a range of lines. */
import type { Dataset } from '../../../../dataset/dataset.ts';
import { formatInstance, part21Outline } from '../../../../exchange/part21/writer.ts';
import { clipped } from '../../../../text/clipped.ts';
import type { RowRange } from './table.ts';

export interface TextLine {
  text: string;
  /** The instance that the line is the record of. */
  id?: number;
}

export interface TextWindow {
  count: number;
  start: number;
  lines: TextLine[];
  /** The line of the selected instance, or -1. */
  selected: number;
}

const LONGEST_LINE = 2000;

/** `indexes` are those of all the instances, ascending. */
export function textWindowOf(dataset: Dataset, indexes: Int32Array, { start, end, selection }: RowRange): TextWindow {
  const selectedIndex = selection === undefined ? -1 : dataset.indexOf(selection);
  const shown: TextWindow = { count: 0, start, lines: [], selected: -1 };
  for (const part of part21Outline(dataset)) {
    const first = shown.count;
    const items =
      typeof part === 'string'
        ? part.split('\n')
        : indexes.subarray(rankOf(indexes, part.start), rankOf(indexes, part.end));
    shown.count += items.length;
    if (items instanceof Int32Array && items[rankOf(items, selectedIndex)] === selectedIndex)
      shown.selected = first + rankOf(items, selectedIndex);
    for (const item of items.slice(Math.max(0, start - first), Math.max(0, end - first))) {
      const text = clipped(typeof item === 'string' ? item : formatInstance(dataset, item), LONGEST_LINE);
      shown.lines.push(typeof item === 'string' ? { text } : { text, id: dataset.idAt(item) });
    }
  }
  return shown;
}

/** How many of the ascending numbers are below `limit`. */
function rankOf(numbers: Int32Array, limit: number): number {
  let low = 0;
  for (let high = numbers.length; low < high;) {
    const middle = (low + high) >> 1;
    if (numbers[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
