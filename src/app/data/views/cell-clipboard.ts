/** Copying, pasting and clearing a range of a table's cells. */
import { useEffect, useEffectEvent, type RefObject } from 'react';
import { attempt, toast } from '../../ui/toast.ts';
import { useQuery } from '../../worker/use-query.ts';
import { data, send } from '../client.ts';
import { openDialog } from '../editing.ts';
import { cellsOfClipboard, clipboardTextOf } from '../model/views/import/csv-grid.ts';
import type { BlockSource } from '../model/views/import/sheet-source.ts';
import type { TableQuery, TableWindow } from '../model/views/table.ts';
import { tiled, type CellRange } from './cell-cursor.ts';

/** A browser wants the copied text at once, so it is fetched whenever the range changes. That limits its size. */
const MOST_COPIED_ROWS = 10_000;

/** Handles the clipboard while `grid` has the focus. Returns the function that clears the range. */
export function useCellClipboard(
  grid: RefObject<HTMLElement | null>,
  query: TableQuery,
  { columns }: TableWindow,
  range: CellRange,
): () => void {
  const { top, left, bottom, right } = range;
  const keys = columns.slice(left).map(({ key }) => key);
  const editable = columns.some(({ type }) => type);
  const copyable = bottom - top < MOST_COPIED_ROWS;
  const block = useQuery(
    data.tableBlock,
    copyable ? [query, top, bottom + 1, keys.slice(0, right - left + 1)] : undefined,
  );

  /** Cells that cannot all be read are shown in the preview of an import, and nothing is changed until then. */
  async function enter(cells: string[][], from = keys): Promise<void> {
    const targets = (await data.tableBlock(query, top, top + cells.length, []))?.ids;
    if (!targets || (targets.length === 0 && cells.every((row) => row.join('') === ''))) return;
    const width = cells.reduce((most, row) => Math.max(most, row.length), 0);
    const source: BlockSource = { kind: 'block', entity: query.entity, keys: from.slice(0, width), cells, targets };
    if (!(await send(data.enterRows(source, {})))?.preview.ready) openDialog({ kind: 'import', source });
  }

  async function paste(text: string): Promise<void> {
    const cells = cellsOfClipboard(text);
    // A block without ids that is pasted on the column of ids is meant for the attributes.
    const from = left === 0 && !/^#\d+$/.test(cells[0]![0]!) ? keys.filter((key) => !key.startsWith('#')) : keys;
    if (editable && !(cells.length > 1 && (await data.areHeadings(cells[0]!)))) return enter(tiled(cells, range), from);
    const bytes = new TextEncoder().encode(text);
    openDialog({ kind: 'import', source: { kind: 'csv', name: 'the pasted cells', bytes, entity: query.entity } });
  }

  const clear = (): void =>
    void (editable && attempt('The cells could not be cleared', () => enter(tiled([['']], range))));

  const onClipboard = useEffectEvent((event: ClipboardEvent) => {
    if (document.activeElement !== grid.current) return;
    event.preventDefault();
    if (event.type.startsWith('before')) return;
    const pasted = event.type === 'paste' && event.clipboardData?.getData('text/plain');
    if (event.type === 'paste') return void (pasted && attempt('The cells could not be pasted', () => paste(pasted)));
    if (!block.value || block.loading) {
      const detail = copyable
        ? 'They were still being fetched. Try again.'
        : 'For so many rows, export the table as CSV.';
      return toast({ tone: 'warning', title: 'The cells were not copied', detail });
    }
    event.clipboardData?.setData('text/plain', clipboardTextOf(block.value.texts));
    if (event.type === 'cut') clear();
  });
  useEffect(() => {
    // Outside a text field, Firefox sends these to the body, and WebKit only after a cancelled `before…` event.
    const types = ['copy', 'cut', 'paste', 'beforecopy', 'beforecut', 'beforepaste'];
    const listener = (event: Event): void => onClipboard(event as ClipboardEvent);
    for (const type of types) document.addEventListener(type, listener);
    return () => types.forEach((type) => document.removeEventListener(type, listener));
  }, []);
  return clear;
}
