import type { Dataset } from '../../../../dataset/dataset.ts';
import type { Work } from '../../../../dataset/work.ts';
import { BYTE_ORDER_MARK, csvLine } from '../../../../text/csv.ts';
import { cellText, type Cell, type TableColumn } from './table.ts';

const ROWS_PER_SLICE = 200;

/** The table as RFC 4180 has it, in pieces. */
export function* csvOf(dataset: Dataset, columns: readonly TableColumn[], rows: Int32Array): Work<string[]> {
  const line = (cells: Cell[]): string => csvLine(cells.map(fieldOf));
  const pieces = [BYTE_ORDER_MARK + line(columns.map(({ title }) => ({ text: title })))];
  for (let start = 0; start < rows.length; start += ROWS_PER_SLICE) {
    const indexes = [...rows.subarray(start, start + ROWS_PER_SLICE)].filter((index) => dataset.existsAt(index));
    pieces.push(indexes.map((index) => line(columns.map(({ cellAt }) => cellAt(index, Infinity)))).join(''));
    yield start / rows.length;
  }
  return pieces;
}

/** A number is passed as one, so that a negative number is not taken for a formula. Very long integers keep their digits. */
function fieldOf(cell: Cell): string | number {
  const text = cellText(cell);
  return text === String(cell.number) ? cell.number! : text;
}
