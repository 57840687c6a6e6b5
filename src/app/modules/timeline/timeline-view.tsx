import { Maximize, Plus, ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import { MARK_NAMES, markShapeOf, timelineFigureOf } from '../../../figures/timeline/shapes.ts';
import { mainMarkOf, type Mark, type Timeline, type TimelineRow } from '../../../library/event/timeline.ts';
import { useOpenDataset, useSelection } from '../../data/index.ts';
import { FigureMenu, FigureShapes, useViewCommands } from '../../figures/index.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Bar } from '../../ui/panes.tsx';
import { Badge, Loading, Notice } from '../../ui/status.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { modules } from '../client.ts';
import { GestureHints } from '../in-place.tsx';
import type { ViewState } from '../service.ts';
import { EventEditor } from './event-editor.tsx';
import { TimelineBody } from './timeline-body.tsx';
import './timeline.css';
import { useTimelineEditing, type TimelineEditing } from './use-timeline-editing.ts';
import { panned, useVisibleSpan, zoomed } from './visible-span.ts';

export default function TimelineView(): ReactNode {
  const { value, error } = useQuery(modules.timeline, [], ['data']);
  const dataset = useOpenDataset();
  if (error) return <Notice tone="error">{error.message}</Notice>;
  return value && dataset ? <Events key={dataset.id} title={dataset.name} {...value} /> : <Loading />;
}

function Events({ title, rows, total, revision, isEditable }: Timeline & ViewState & { title: string }): ReactNode {
  const selection = useSelection();
  const view = useVisibleSpan(rows);
  const editing = useTimelineEditing(view.hold);
  const selected = rows.findIndex(({ id }) => id === selection);
  const row = rows[selected];
  const { span } = view;
  const middle = (span.from + span.to) / 2;
  const selectedAt = row && mainMarkOf(row)?.at;

  const reveal = useEffectEvent((time: number | undefined) => {
    if (time !== undefined && view.isChosen && (time < span.from || time > span.to))
      view.choose(panned(span, time - middle));
  });
  useEffect(() => reveal(selectedAt), [selectedAt]);

  const zoomIn = (): void =>
    view.choose(zoomed(panned(span, (selectedAt ?? middle) - middle), 0.5, selectedAt ?? middle));
  return (
    <section className="timeline" aria-label="Timeline">
      <Bar>
        {isEditable && <AddEventButton editing={editing} />}
        <ul className="timeline-legend muted" aria-label="Legend">
          {(['planned', 'actual', 'expected'] as const).map((kind) => (
            <li key={kind}>
              <MarkSymbol kind={kind} />
              {MARK_NAMES[kind]}
            </li>
          ))}
        </ul>
        <span className="spacer" />
        <IconButton icon={ZoomOut} label="Zoom out" onClick={() => view.choose(zoomed(span, 2, middle))} />
        <IconButton icon={ZoomIn} label={row ? 'Zoom in on the selected event' : 'Zoom in'} onClick={zoomIn} />
        <IconButton icon={Maximize} label="Show all events" onClick={() => view.choose(undefined)} />
        <FigureMenu figure={() => timelineFigureOf(title, { rows, total }, view.isChosen ? span : undefined)} />
      </Bar>
      {total > rows.length && (
        <Notice>
          The first {rows.length.toLocaleString('en')} of {total.toLocaleString('en')} events are shown.
        </Notice>
      )}
      <TimelineBody {...{ rows, revision, selected, view }} editing={isEditable ? editing : undefined} />
      {row && <Details row={row} />}
      <GestureHints>
        {isEditable
          ? 'Double-click to add or edit · Drag or ←→ to move · Drag one event onto another to link them'
          : 'This is the ARM view of MIM data. Map the dataset to the ARM to edit it here.'}
      </GestureHints>
      {editing.request && <EventEditor request={editing.request} rows={rows} editing={editing} />}
    </section>
  );
}

function AddEventButton({ editing }: { editing: TimelineEditing }): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  function add(): void {
    const { right, bottom } = button.current!.getBoundingClientRect();
    editing.add({}, { x: right + 40, y: bottom + 4 });
  }
  useViewCommands([{ group: 'Timeline', title: 'Add an event…', icon: Plus, run: add }]);
  return (
    <Button ref={button} variant="ghost" icon={Plus} onClick={add}>
      Add an event
    </Button>
  );
}

function MarkSymbol({ kind }: { kind: Mark['kind'] }): ReactNode {
  return (
    <svg width={16} height={16} aria-hidden>
      <FigureShapes shapes={[markShapeOf(kind, { x: 8, y: 8 })]} />
    </svg>
  );
}

const MOST_DETAILS = 6;

function Details({ row: { id, reading, marks } }: { row: TimelineRow }): ReactNode {
  const sourceOf = ({ countedFrom, event }: Mark): string =>
    countedFrom !== undefined ? 'from its base event' : event === id ? '' : `as #${event}`;
  return (
    <section className="timeline-details" aria-label="Selected event">
      <p>
        <Badge tone={reading.recommended ? 'neutral' : 'warning'}>Table F.1</Badge> {reading.meaning}
        {!reading.recommended && ' This is not recommended.'}
      </p>
      <ul className="timeline-legend">
        {marks.slice(0, MOST_DETAILS).map((mark, index) => (
          <li key={index}>
            <MarkSymbol kind={mark.kind} />
            {MARK_NAMES[mark.kind]} {mark.text} <span className="muted">{sourceOf(mark)}</span>
          </li>
        ))}
        {marks.length > MOST_DETAILS && <li className="muted">and {marks.length - MOST_DETAILS} more</li>}
      </ul>
    </section>
  );
}
