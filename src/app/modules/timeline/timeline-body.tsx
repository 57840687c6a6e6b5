/** The axis and the rows of the timeline, with the gestures of the pointer and the keyboard on them. */
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { KeyboardEvent, MouseEvent, PointerEvent, ReactNode } from 'react';
import type { Point } from '../../../diagram/geometry.ts';
import { AXIS_HEIGHT, millisecondsPerPixel, ROW_HEIGHT, scaleOf, timeAt } from '../../../figures/timeline/scale.ts';
import { axisShapesOf, gridShapesOf, linkShapesOf } from '../../../figures/timeline/shapes.ts';
import { offsetText } from '../../../library/event/gestures.ts';
import { mainMarkOf, type TimelineRow } from '../../../library/event/timeline.ts';
import { DAY, formatMoment } from '../../../library/time/moment.ts';
import { selectInstance } from '../../data/index.ts';
import { FigureShapes } from '../../figures/index.ts';
import { VirtualList } from '../../ui/virtual-list.tsx';
import { reportRefusal } from '../changes.ts';
import { startDrag } from '../drag.ts';
import {
  PaletteCommands,
  runShortcut,
  ShapeMenu,
  type ShapeCommand,
  type ShapeMenuRequest,
} from '../shape-commands.tsx';
import { EDITOR_WIDTH } from '../in-place.tsx';
import { useWidth } from '../use-width.ts';
import { DragFeedback, type MarkDrag } from './drag-feedback.tsx';
import { EventRow } from './event-row.tsx';
import { meaningOf, type DragMeaning, type MarkPress } from './mark-drag.ts';
import { usePreview } from './use-preview.ts';
import type { TimelineEditing } from './use-timeline-editing.ts';
import { panned, roundedTo, stepOf, zoomed, type VisibleSpan } from './visible-span.ts';

/** Higher than any window. */
const GRID_HEIGHT = 5000;
const ARROW_SIGNS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

interface TimelineBodyProps {
  rows: TimelineRow[];
  revision: number;
  /** The index of the selected row, or -1. */
  selected: number;
  view: VisibleSpan;
  /** Undefined if the timeline is only to be read. */
  editing: TimelineEditing | undefined;
}

export function TimelineBody({ rows, revision, selected, view, editing }: TimelineBodyProps): ReactNode {
  const body = useRef<HTMLDivElement>(null);
  const axis = useRef<SVGSVGElement>(null);
  const [measure, width] = useWidth();
  const [drag, setDrag] = useState<MarkDrag & { revision: number; isDropped?: boolean }>();
  const [menu, setMenu] = useState<ShapeMenuRequest>();
  const scale = scaleOf(view.span, width);

  // The rows keep their order during a drag. The preview stays after the drop, until the edited rows arrive.
  const meaning = drag?.revision === revision ? drag.meaning : undefined;
  const outcome = usePreview(meaning?.kind === 'add' ? undefined : meaning);
  const previewed = new Map(outcome && 'rows' in outcome ? outcome.rows.map((row) => [row.id, row]) : []);
  const shown = rows.map((row) => previewed.get(row.id) ?? row);
  const indexes = new Map(rows.map(({ id }, index) => [id, index]));

  const inRow = (windowX: number): number => windowX - axis.current!.getBoundingClientRect().left;
  const rowOf = (element: EventTarget | Element | null | undefined): TimelineRow | undefined => {
    const id = element instanceof Element ? element.closest<HTMLElement>('[data-event]')?.dataset.event : undefined;
    return rows[indexes.get(Number(id)) ?? -1];
  };

  /** The point that puts the editor over the event's name. */
  function editorPointOf({ id }: TimelineRow): Point {
    const { left, top } = (
      body.current!.querySelector(`[data-event="${id}"]`) ?? axis.current!
    ).getBoundingClientRect();
    return { x: left + EDITOR_WIDTH / 2, y: top };
  }

  const commandsOf = (row: TimelineRow): ShapeCommand[] => editing?.commandsOf(row, () => editorPointOf(row)) ?? [];

  function dragMark(event: PointerEvent, press: MarkPress): void {
    event.stopPropagation();
    const meaningAt = ({ x, y }: Point): DragMeaning =>
      meaningOf(press, scale, inRow(x), x - press.from.x, rowOf(document.elementFromPoint(x, y)));
    let isApplied = false;
    setDrag(undefined);
    startDrag(event, {
      scroller: body.current!.querySelector('.virtual-list'),
      onMove: (at) => setDrag({ press, at, meaning: meaningAt(at), revision }),
      onDrop(at) {
        const dropped = meaningAt(at);
        if (dropped.kind === 'add') return editing!.add({ base: press.row.id, offset: offsetText(dropped.offset) }, at);
        isApplied = true;
        reportRefusal(editing!.apply(dropped));
      },
      onEnd: () => setDrag((last) => (last && isApplied ? { ...last, isDropped: true } : undefined)),
    });
  }

  function pan(event: PointerEvent): void {
    if (inRow(event.clientX) < scale.track.left || inRow(event.clientX) > width) return;
    const { span, choose } = view;
    startDrag(event, { onMove: ({ x }) => choose(panned(span, (event.clientX - x) * millisecondsPerPixel(scale))) });
  }

  function onDoubleClick({ target, clientX, clientY }: MouseEvent): void {
    const row = rowOf(target);
    const x = inRow(clientX);
    const at = { x: clientX, y: clientY + 14 };
    const isInTrack = x >= scale.track.left && x <= scale.track.right;
    const [step, time] = [stepOf(scale), timeAt(scale, x)];
    const moment =
      step === DAY
        ? { clock: Math.floor(time / DAY) * DAY, zone: undefined }
        : { clock: roundedTo(step, time), zone: 0 };
    const dated = isInTrack ? { planned: formatMoment(moment) } : {};
    if (row && (!isInTrack || (target as Element).matches('.timeline-handle')))
      void editing?.edit(row.id, {}, isInTrack ? at : editorPointOf(row));
    else if (row?.marks.length === 0 && !row.base) void editing?.edit(row.id, dated, at);
    else editing?.add(dated, at);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rowOf(body.current!.querySelector('[data-active="true"] > *'));
    if (!row || !editing) return;
    const sign = ARROW_SIGNS[event.key];
    const mark = mainMarkOf(row);
    if (!sign || !mark || event.altKey || event.ctrlKey || event.metaKey)
      return runShortcut(event, commandsOf(row), row === rows[selected]);
    event.preventDefault();
    const by = sign * stepOf(scale, mark) * (event.shiftKey ? 7 : 1);
    reportRefusal(editing.apply({ kind: 'shift', id: mark.event, source: mark.source, by }));
  }

  function onContextMenu(event: MouseEvent): void {
    // The keyboard's menu key reports the list itself as its target.
    const isKey = event.button !== 2;
    const row =
      rowOf(event.target) ?? (isKey ? rowOf(body.current!.querySelector('[data-active="true"] > *')) : undefined);
    if (!row || !editing) return;
    event.preventDefault();
    selectInstance(row.id);
    setMenu({ id: row.id, name: row.name, commands: commandsOf(row), at: { x: event.clientX, y: event.clientY } });
  }

  const onWheel = useEffectEvent((event: WheelEvent) => {
    const isZoom = event.ctrlKey || event.metaKey;
    if (!isZoom && Math.abs(event.deltaX) <= Math.abs(event.deltaY)) return;
    event.preventDefault();
    if (isZoom) view.choose(zoomed(view.span, 2 ** (event.deltaY / 200), timeAt(scale, inRow(event.clientX))));
    else view.choose(panned(view.span, event.deltaX * millisecondsPerPixel(scale)));
  });
  // React's own wheel listeners are passive, so they could not keep the browser from zooming the page.
  useEffect(() => {
    const element = body.current!;
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => element.removeEventListener('wheel', onWheel);
  }, []);

  const selectedRow = rows[selected];
  const isDragging = meaning !== undefined && !drag!.isDropped;
  return (
    <>
      <div
        ref={body}
        className="timeline-body"
        data-editable={editing !== undefined}
        data-dragging={isDragging}
        {...{ onDoubleClick, onKeyDown, onContextMenu }}
        onPointerDown={pan}
      >
        <div className="timeline-head">
          <div ref={measure}>
            <svg ref={axis} height={AXIS_HEIGHT} aria-hidden>
              <FigureShapes shapes={axisShapesOf(scale)} />
            </svg>
          </div>
        </div>
        <svg className="timeline-grid" aria-hidden>
          <FigureShapes shapes={gridShapesOf(scale, GRID_HEIGHT)} />
        </svg>
        <VirtualList
          label="Events"
          count={rows.length}
          selected={selected}
          rowHeight={ROW_HEIGHT}
          onChoose={(index) => selectInstance(rows[index]!.id)}
        >
          {(index) => {
            const row = shown[index]!;
            return (
              <EventRow
                row={row}
                scale={scale}
                link={linkShapesOf(shown, index, scale)}
                isTarget={isDragging && meaning.kind === 'link' && meaning.id === row.id}
                onPress={
                  editing &&
                  ((event, mark, handle) =>
                    dragMark(event, { row, mark, handle, from: { x: event.clientX, y: event.clientY } }))
                }
              />
            );
          }}
        </VirtualList>
        {rows.length === 0 && (
          <p className="timeline-empty muted">
            <strong>No events{editing && ' yet'}</strong>
            {editing && 'Double-click a date to add one.'}
          </p>
        )}
      </div>
      {isDragging && <DragFeedback drag={drag!} outcome={outcome} />}
      {menu && <ShapeMenu {...menu} onClose={() => setMenu(undefined)} />}
      {selectedRow && (
        <PaletteCommands group="Timeline" name={selectedRow.name} commands={() => commandsOf(selectedRow)} />
      )}
    </>
  );
}
