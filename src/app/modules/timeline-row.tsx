import type { CSSProperties, ReactNode } from 'react';
import type { TimeAxis } from '../../library/event/time-axis.ts';
import type { Mark, TimelineRow } from '../../library/event/timeline.ts';
import { Badge, ToneIcon } from '../ui/status.tsx';

export const MARK_NAMES: Record<Mark['kind'], string> = { planned: 'Planned', actual: 'Actual', expected: 'Expected' };

/** As a CSS length. What lies far outside the axis is brought nearer, though still out of sight. */
export function positionOn({ from, to }: TimeAxis, at: number): string {
  return `${Math.max(-1, Math.min(2, (at - from) / (to - from))) * 100}%`;
}

function stretchOn(axis: TimeAxis, a: number, b: number): CSSProperties {
  return { left: positionOn(axis, Math.min(a, b)), right: `calc(100% - ${positionOn(axis, Math.max(a, b))})` };
}

const toneOf = (slip: number): 'warning' | 'success' => (slip > 0 ? 'warning' : 'success');

export function EventRow({ row, axis }: { row: TimelineRow; axis: TimeAxis | undefined }): ReactNode {
  const { name, reading, base, marks, slip } = row;
  const summary = base ? `${reading.label} · ${base.text}` : reading.label;
  const occurrences = marks.filter(({ kind }) => kind === 'actual').length;
  const start = marks.find(({ kind }) => kind !== 'planned') ?? marks[0];
  return (
    <>
      <div className="timeline-event">
        <strong className="truncate" title={name}>
          {name}
        </strong>
        <span className="muted" title={summary}>
          {!reading.recommended && <ToneIcon tone="warning" />}
          <span className="truncate">{summary}</span>
        </span>
      </div>
      <div className="timeline-track">
        {axis && <Track row={row} axis={axis} />}
        {row.unplaced && <span className="timeline-unplaced muted truncate">{row.unplaced}</span>}
      </div>
      <div className="timeline-when">
        <span className="timeline-date truncate">{occurrences > 1 ? `${occurrences} occurrences` : start?.text}</span>
        {slip && <Badge tone={toneOf(slip.milliseconds)}>{slip.text}</Badge>}
      </div>
    </>
  );
}

function Track({ row: { marks, slip }, axis }: { row: TimelineRow; axis: TimeAxis }): ReactNode {
  const planned = marks.find(({ kind }) => kind === 'planned');
  const real = marks.find(({ kind }) => kind !== 'planned');
  const counted = planned?.countedFrom === undefined ? real : planned;
  return (
    <>
      {axis.ticks.map(({ at }) => (
        <span key={at} className="timeline-gridline" style={{ left: positionOn(axis, at) }} />
      ))}
      {counted?.countedFrom !== undefined && (
        <span
          className="timeline-offset"
          data-backwards={counted.at < counted.countedFrom}
          style={stretchOn(axis, counted.countedFrom, counted.at)}
        />
      )}
      {slip && planned && real && (
        <span
          className="timeline-slip"
          data-tone={toneOf(slip.milliseconds)}
          style={stretchOn(axis, planned.at, real.at)}
        />
      )}
      {marks.map(({ kind, at, text }, index) => (
        <span
          key={index}
          className="timeline-mark"
          role="img"
          title={`${MARK_NAMES[kind]} ${text}`}
          data-kind={kind}
          style={{ left: positionOn(axis, at) }}
        />
      ))}
    </>
  );
}
