import { CalendarClock, ZoomIn, ZoomOut } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { timeAxis } from '../../library/event/time-axis.ts';
import type { Mark, Timeline, TimelineRow } from '../../library/event/timeline.ts';
import { selectInstance, useSelection } from '../data/index.ts';
import { IconButton } from '../ui/button.tsx';
import { Bar } from '../ui/panes.tsx';
import { Badge, EmptyState, Loading, Notice } from '../ui/status.tsx';
import { VirtualList } from '../ui/virtual-list.tsx';
import { useQuery } from '../worker/use-query.ts';
import { modules } from './client.ts';
import { CreateButton } from './create-button.tsx';
import { EventRow, MARK_NAMES, positionOn } from './timeline-row.tsx';
import './timeline.css';
import { useWidth } from './use-width.ts';

const ROW_HEIGHT = 44;
const TICK_WIDTH = 52;
const MOST_ZOOM = 4096;

export default function TimelineView(): ReactNode {
  const { value, error } = useQuery(modules.timeline, [], ['data']);
  if (error) return <Notice tone="error">{error.message}</Notice>;
  if (!value) return <Loading />;
  if (value.total > 0) return <Events {...value} />;
  return (
    <EmptyState icon={CalendarClock} title="No events yet" actions={<CreateButton entity="Event" />}>
      Create an Event and give it a planned or an actual date, and it appears here.
    </EmptyState>
  );
}

function Events({ rows, total }: Timeline): ReactNode {
  const selection = useSelection();
  const [factor, setFactor] = useState(1);
  const [measure, width] = useWidth();
  const selected = rows.findIndex(({ id }) => id === selection);
  const times = rows.flatMap(({ marks }) => marks.map(({ at }) => at));
  const zoom = { factor, centre: rows[selected]?.marks[0]?.at };
  const axis = times.length > 0 ? timeAxis(times, width / TICK_WIDTH, zoom) : undefined;

  return (
    <section className="timeline" aria-label="Timeline">
      <Bar>
        <ul className="timeline-legend muted" aria-label="Legend">
          {Object.entries(MARK_NAMES).map(([kind, name]) => (
            <li key={kind}>
              <span className="timeline-mark" data-kind={kind} />
              {name}
            </li>
          ))}
        </ul>
        <span className="spacer" />
        <IconButton icon={ZoomOut} label="Zoom out" disabled={factor === 1} onClick={() => setFactor(factor / 2)} />
        <IconButton
          icon={ZoomIn}
          label="Zoom in on the selected event"
          disabled={!axis || factor === MOST_ZOOM}
          onClick={() => setFactor(factor * 2)}
        />
      </Bar>
      {total > rows.length && (
        <Notice>
          The first {rows.length.toLocaleString('en')} of {total.toLocaleString('en')} events are shown.
        </Notice>
      )}
      <div className="timeline-head muted">
        <span>Event</span>
        <div ref={measure} className="timeline-scale" title="The axis is in UTC">
          {axis?.ticks.map(({ at, label }) => (
            <span key={at} style={{ left: positionOn(axis, at) }}>
              {label}
            </span>
          ))}
        </div>
        <span className="timeline-when">
          <span className="timeline-date">Start</span>
        </span>
      </div>
      <VirtualList
        label="Events"
        count={rows.length}
        selected={selected}
        rowHeight={ROW_HEIGHT}
        onChoose={(index) => selectInstance(rows[index]!.id)}
      >
        {(index) => <EventRow row={rows[index]!} axis={axis} />}
      </VirtualList>
      {rows[selected] && <Details row={rows[selected]} />}
    </section>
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
            <span className="timeline-mark" data-kind={mark.kind} />
            {MARK_NAMES[mark.kind]} {mark.text} <span className="muted">{sourceOf(mark)}</span>
          </li>
        ))}
        {marks.length > MOST_DETAILS && <li className="muted">and {marks.length - MOST_DETAILS} more</li>}
      </ul>
    </section>
  );
}
