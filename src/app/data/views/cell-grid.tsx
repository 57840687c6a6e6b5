/** The rows of the table, with a cell cursor as in a spreadsheet. In an entity's table, the last row adds an instance. */
import { Plus } from 'lucide-react';
import { useEffect, useEffectEvent, useId, useRef, useState } from 'react';
import type { CSSProperties, KeyboardEvent, MouseEvent, ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { classes } from '../../ui/classes.ts';
import { ToneIcon } from '../../ui/status.tsx';
import { attempt, toast } from '../../ui/toast.ts';
import { countUnconfirmed, data, send } from '../client.ts';
import { holdingKeys } from '../form/type-ahead.ts';
import type { Cell, TableQuery, TableWindow } from '../model/views/table.ts';
import { useSeverities } from '../problems/use-severities.ts';
import { showInData } from '../selection.ts';
import { useCellClipboard } from './cell-clipboard.ts';
import { isInRange, positionAfter, rangeBetween, type CellPosition } from './cell-cursor.ts';
import { CellEditor, type CellExit } from './cell-editor.tsx';
import { RecordText } from './record-text.tsx';
import { RowGrid } from './row-grid.tsx';

interface CellGridProps {
  query: TableQuery;
  table: TableWindow;
  headings: ReactNode;
  onRange: (start: number, end: number) => void;
}

/** The text in the cell that is being edited. */
interface CellDraft {
  text: string;
  /** The row's instance, which may still be in the making. Undefined if this cell is to add one. */
  target: Promise<number | undefined> | number | undefined;
  fault?: string;
}

/** In pixels. The margins hold the padding, and the arrow of a sorted heading. */
const WIDTH = { letter: 6.4, margins: 40 };

/** The columns of all entities share what room there is; those of one entity's attributes scroll. */
function trackOf({ key, length }: TableWindow['columns'][number]): string {
  if (key === '#id') return '96px';
  const wanted = Math.ceil(WIDTH.margins + length * WIDTH.letter);
  const least = key.startsWith('#') ? Math.min(wanted, 130) : Math.max(wanted, 96);
  return `minmax(${least}px, ${wanted}fr)`;
}

export function CellGrid({ query, table, headings, onRange }: CellGridProps): ReactNode {
  const { columns } = table;
  const editable = columns.some(({ type }) => type);
  const last = { row: table.count - (editable ? 0 : 1), column: columns.length - 1 };
  const cursorId = useId();
  const grid = useRef<HTMLDivElement>(null);
  const [position, setPosition] = useState<CellPosition>({ row: Math.max(0, table.selected), column: 0 });
  const cursor = { row: Math.max(0, Math.min(position.row, last.row)), column: Math.min(position.column, last.column) };
  const [anchor, setAnchor] = useState<CellPosition>();
  const [draft, setDraft] = useState<CellDraft>();
  /** The draft that is open. A blur follows each commit, and must find it closed. */
  const isEditing = useRef(false);
  /** The instance that was edited last, while the cursor stays in its row. Sorting may move that row. */
  const followed = useRef<Promise<number | undefined>>(undefined);
  const range = rangeBetween(anchor ?? cursor, cursor);
  const clear = useCellClipboard(grid, query, table, range);
  const severities = useSeverities(table.rows.map(({ id }) => id));
  const rowAt = (index: number): TableWindow['rows'][number] | undefined => table.rows[index - table.start];

  const goToSelected = useEffectEvent(() => {
    const isLeading = followed.current === undefined && (isEditing.current || document.activeElement === grid.current);
    if (table.selected >= 0 && !isLeading) setPosition(({ column }) => ({ row: table.selected, column }));
  });
  useEffect(() => goToSelected(), [table.selected]);
  useEffect(
    () => void document.getElementById(cursorId)?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
    [cursorId, cursor.column],
  );
  const hasDraft = draft !== undefined;
  useEffect(() => (hasDraft ? countUnconfirmed() : undefined), [hasDraft]);

  function moveTo(to: CellPosition, extend = false): void {
    if (to.row !== cursor.row) followed.current = undefined;
    setAnchor(extend ? (anchor ?? cursor) : undefined);
    setPosition(to);
    const id = rowAt(to.row)?.id;
    if (id !== undefined && !extend && !followed.current) showInData({ select: String(id) }, { replace: true });
  }

  function showDraft(next: CellDraft | undefined): void {
    isEditing.current = next !== undefined;
    setDraft(next);
  }

  /** Starts from the key that was typed, or else from the cell's whole text. */
  async function edit(typed?: string): Promise<void> {
    const { row, column } = cursor;
    const shown = rowAt(row);
    if (!columns[column]!.type || shown?.cells[column]?.absent || (!shown && row < table.count)) return;
    const target = followed.current ?? shown?.id;
    setAnchor(undefined);
    if (typed !== undefined || !shown) return showDraft({ text: typed ?? '', target });
    const { text: label, target: referred, folded } = shown.cells[column]!;
    // A text that was cut off to fit the table has to be fetched whole.
    if (!label.includes('…'))
      return showDraft({ text: referred === undefined || folded ? label : `#${referred} ${label}`, target });
    await holdingKeys(async () => {
      const text = (await data.tableBlock(query, row, row + 1, [columns[column]!.key]))?.texts[0]?.[0] ?? '';
      flushSync(() => showDraft({ text, target }));
    });
  }

  function close(): void {
    showDraft(undefined);
    grid.current!.focus();
  }

  /** The cursor moves on at once. If the text is refused, the editor opens again with the reason. */
  function commit(text: string, exit: CellExit, createsMissing = false): void {
    if (!isEditing.current) return;
    const [{ target }, edited] = [draft!, cursor];
    const { key, title } = columns[edited.column]!;
    const entering = (async (): Promise<number | undefined> => {
      const id = await target;
      const source = {
        kind: 'block' as const,
        entity: query.entity,
        keys: [key],
        cells: [[text]],
        targets: id === undefined ? [] : [id],
        typed: true,
      };
      const entered =
        text === '' && id === undefined ? undefined : await send(data.enterRows(source, { createsMissing }));
      if (!entered) return id;
      if (entered.preview.ready) return entered.first;
      const fault =
        entered.preview.rows[0]?.cells[0]?.fault ?? entered.preview.faults[0]?.message ?? entered.preview.refusal;
      if (exit === 'away' || isEditing.current)
        toast({ tone: 'warning', title: `“${text}” was not entered as ${title}`, detail: `${fault}.` });
      else {
        setPosition(edited);
        showDraft({ text, target: id, fault });
      }
      return id;
    })();
    void attempt('The change could not be made', async () => {
      const id = await entering;
      if (id !== undefined && followed.current === entering) showInData({ select: String(id) }, { replace: true });
    });
    if (exit === 'away') return showDraft(undefined);
    close();
    followed.current = exit === 'down' ? undefined : entering;
    const step = exit === 'down' ? 0 : exit === 'left' ? -1 : 1;
    moveTo({ row: edited.row + Number(exit === 'down'), column: Math.max(0, edited.column + step) });
  }

  function openEntityTable(): void {
    const row = rowAt(cursor.row);
    if (row) showInData({ entity: row.entity, select: String(row.id) });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, altKey } = event;
    const command = event.ctrlKey || event.metaKey;
    const isAttribute = columns[cursor.column]!.type !== undefined;
    const to = altKey ? undefined : positionAfter(key, command, cursor, last);
    if (to) moveTo(to, shiftKey);
    else if (command && key === 'a') {
      setAnchor({ row: Math.max(0, table.count - 1), column: last.column });
      setPosition({ row: 0, column: 0 });
    } else if (isAttribute && (key === 'Enter' || key === 'F2')) void edit();
    else if (key === 'F2' && !editable) openEntityTable();
    else if (!isAttribute && (key === 'Enter' || key === ' ')) moveTo(cursor);
    else if ((isAttribute || anchor) && (key === 'Delete' || key === 'Backspace')) clear();
    // AltGr, which many keyboards need for # or @, arrives as Ctrl and Alt together.
    else if (isAttribute && [...key].length === 1 && command === altKey) void edit(key);
    else return;
    event.preventDefault();
  }

  function onMouseDown(event: MouseEvent, at: CellPosition): void {
    // The editor's blur would come too late: by then the cursor is in the other cell.
    if (draft) commit(draft.text, 'away');
    if (event.button === 0 && !(event.target as Element).closest('button')) moveTo(at, event.shiftKey);
  }

  function cellAt(at: CellPosition, content: ReactNode, cell?: Cell): ReactNode {
    const isCursor = at.row === cursor.row && at.column === cursor.column;
    const editing = isCursor && draft;
    return (
      <span
        key={at.column}
        id={isCursor ? cursorId : undefined}
        role={at.column === 0 ? 'rowheader' : 'gridcell'}
        className="truncate"
        title={editing || at.column === 0 ? undefined : cell?.text}
        data-cursor={isCursor}
        data-editing={Boolean(editing)}
        data-in-range={anchor !== undefined && isInRange(at, range)}
        data-absent={cell?.absent}
        data-number={at.column > 0 && cell?.number !== undefined}
        onMouseDown={(event) => onMouseDown(event, at)}
        onMouseEnter={({ buttons }) =>
          buttons === 1 && !draft && document.activeElement === grid.current && moveTo(at, true)
        }
        onDoubleClick={() => (editable ? edit() : openEntityTable())}
      >
        {editing ? (
          <CellEditor
            column={columns[at.column]!}
            text={draft.text}
            faultId={draft.fault && `${cursorId}-fault`}
            onChange={(text) => setDraft({ text, target: draft.target })}
            onCommit={commit}
            onCancel={close}
          />
        ) : (
          content
        )}
      </span>
    );
  }

  function draw(index: number): ReactNode {
    const row = rowAt(index);
    if (!row && index < table.count) return <span role="gridcell">…</span>;
    const severity = row && severities?.get(row.id);
    const heading = row ? (
      <>
        <span className="instance-id">#{row.id}</span>
        {severity && <ToneIcon tone={severity} />}
      </>
    ) : (
      <>
        <Plus aria-hidden className="muted" /> <span className="muted">New</span>
      </>
    );
    return columns.map((_, column) => {
      const cell = row?.cells[column];
      return cellAt({ row: index, column }, column === 0 ? heading : cell && <CellText cell={cell} />, cell);
    });
  }

  return (
    <>
      <RowGrid
        label="Table of instances"
        className={classes('instance-table', editable && 'editable')}
        style={{ '--columns': columns.map(trackOf).join(' ') } as CSSProperties}
        count={last.row + 1}
        rowHeight={28}
        selected={table.selected}
        headings={headings}
        cells={{ row: cursor.row, activeId: cursorId, ref: grid, onKeyDown }}
        onRange={onRange}
      >
        {draw}
      </RowGrid>
      {draft?.fault && (
        <p id={`${cursorId}-fault`} className="table-hint" role="alert">
          {draft.fault}. Esc discards the text.
        </p>
      )}
    </>
  );
}

function CellText({ cell: { text, target, folded } }: { cell: Cell }): ReactNode {
  return (
    <>
      {target !== undefined && !folded && <RecordText text={`#${target} `} />}
      {text}
    </>
  );
}
