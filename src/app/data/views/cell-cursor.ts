/** The active cell of a table, and the rectangle that is marked from it. */
import { indexAfter } from '../../ui/virtual-list.tsx';

export interface CellPosition {
  row: number;
  column: number;
}

/** Both ends belong to the range. */
export interface CellRange {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export function rangeBetween(a: CellPosition, b: CellPosition): CellRange {
  return {
    top: Math.min(a.row, b.row),
    left: Math.min(a.column, b.column),
    bottom: Math.max(a.row, b.row),
    right: Math.max(a.column, b.column),
  };
}

export function isInRange({ row, column }: CellPosition, { top, left, bottom, right }: CellRange): boolean {
  return row >= top && row <= bottom && column >= left && column <= right;
}

/** Where a key leads, in a table whose last cell is `last`. With `far`, an arrow key goes to the table's edge. */
export function positionAfter(
  key: string,
  far: boolean,
  from: CellPosition,
  last: CellPosition,
): CellPosition | undefined {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (step) return { ...from, column: Math.max(0, Math.min(last.column, from.column + step * (far ? Infinity : 1))) };
  const vertical = (far && { ArrowUp: 'Home', ArrowDown: 'End' }[key]) || key;
  const row = indexAfter(vertical, from.row, last.row + 1);
  return row === undefined ? undefined : { ...from, row };
}

/** A copied block that is pasted into a larger range is repeated to fill it, if it fits a whole number of times. */
export function tiled(cells: string[][], { top, left, bottom, right }: CellRange): string[][] {
  const [height, width] = [bottom - top + 1, right - left + 1];
  const repeated = <Item>(items: Item[], length: number): Item[] =>
    length % items.length === 0 ? Array.from({ length }, (_, at) => items[at % items.length]!) : items;
  return repeated(cells, height).map((row) => repeated(row, width));
}
