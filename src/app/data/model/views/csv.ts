import type { Dataset } from '../../../../dataset/dataset.ts';
import type { Work } from '../../../../dataset/work.ts';
import { cellText, type Cell, type TableColumn } from './table.ts';

const ROWS_PER_SLICE = 200;
const BYTE_ORDER_MARK = '\uFEFF';
/** Apostrophes before a formula count as part of it, so that reading can always take one off again. */
const FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** The table as RFC 4180 has it, in pieces. Spreadsheets take it for UTF-8 only if it starts with a byte-order mark. */
export function* csvOf(dataset: Dataset, columns: readonly TableColumn[], rows: Int32Array): Work<string[]> {
  const line = (cells: Cell[]): string => `${cells.map(fieldOf).join(',')}\r\n`;
  const pieces = [BYTE_ORDER_MARK + line(columns.map(({ title }) => ({ text: title })))];
  for (let start = 0; start < rows.length; start += ROWS_PER_SLICE) {
    const indexes = [...rows.subarray(start, start + ROWS_PER_SLICE)].filter((index) => dataset.existsAt(index));
    pieces.push(indexes.map((index) => line(columns.map(({ cellAt }) => cellAt(index, Infinity)))).join(''));
    yield start / rows.length;
  }
  return pieces;
}

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. A negative number stays a number. */
function fieldOf(cell: Cell): string {
  const text = cellText(cell);
  const inert = cell.number === undefined && FORMULA.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A cell without the apostrophe that `csvOf` puts before a formula. */
export function withoutFormulaGuard(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
