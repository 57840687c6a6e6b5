/** Which stretch of time the timeline shows, and the steps by which a drag moves in it. */
import { useState } from 'react';
import { millisecondsPerPixel, type TimelineScale } from '../../../figures/timeline/scale.ts';
import { spanOfRows } from '../../../figures/timeline/shapes.ts';
import type { TimeSpan } from '../../../library/event/time-axis.ts';
import type { Mark, TimelineRow } from '../../../library/event/timeline.ts';
import { DAY, HOUR, MINUTE } from '../../../library/time/moment.ts';

const SHORTEST = 10 * MINUTE;
const LONGEST = 3_000_000 * DAY;
/** The furthest from 1970 that the axis goes, which is well within what a JavaScript date can hold. */
const FURTHEST = 7e15;

export interface VisibleSpan {
  span: TimeSpan;
  /** Whether the user has zoomed or panned. */
  isChosen: boolean;
  choose: (span: TimeSpan | undefined) => void;
  /** Keeps the axis still through an edit, so that a mark stays where it was dropped. */
  hold: () => void;
}

/** The span fits the events until the user chooses another. A held span lasts for as long as every mark is inside it. */
export function useVisibleSpan(rows: readonly TimelineRow[]): VisibleSpan {
  const [now] = useState(Date.now);
  const [kept, setKept] = useState<{ span: TimeSpan; isChosen: boolean }>();
  const marks = rows.flatMap((row) => row.marks);
  const isChosen = kept?.isChosen ?? false;
  const holds = kept && (isChosen || marks.every(({ at }) => at >= kept.span.from && at <= kept.span.to));
  const span = holds ? kept.span : fittedSpan(rows, marks, now);
  return {
    span,
    isChosen,
    choose(wanted) {
      if (!wanted) return setKept(undefined);
      const length = wanted.to - wanted.from;
      const isSound = length >= Math.min(SHORTEST, span.to - span.from) && length <= LONGEST;
      if (isSound && wanted.from > -FURTHEST && wanted.to < FURTHEST) setKept({ span: wanted, isChosen: true });
    },
    hold: () => setKept({ span, isChosen }),
  };
}

/** Events that have dates but no times get at least two weeks, so that there are days to drag them to. */
function fittedSpan(rows: readonly TimelineRow[], marks: readonly Mark[], now: number): TimeSpan {
  const span = spanOfRows(rows);
  if (!span) return { from: now - 2 * DAY, to: now + 12 * DAY };
  const lacking = marks.every(({ isWholeDay }) => isWholeDay) ? Math.max(0, 14 * DAY - (span.to - span.from)) : 0;
  return { from: span.from - lacking / 4, to: span.to + (lacking * 3) / 4 };
}

/** The span `factor` times as long, in which `fixed` keeps its place. */
export function zoomed({ from, to }: TimeSpan, factor: number, fixed: number): TimeSpan {
  return { from: fixed + (from - fixed) * factor, to: fixed + (to - fixed) * factor };
}

export function panned({ from, to }: TimeSpan, by: number): TimeSpan {
  return { from: from + by, to: to + by };
}

/** A date without a time moves by days. Any other moves by the finest round step that is a few pixels wide. */
export function stepOf(scale: TimelineScale, mark?: Mark): number {
  if (mark?.isWholeDay) return DAY;
  const least = millisecondsPerPixel(scale) * 4;
  return [MINUTE, 15 * MINUTE, HOUR].find((step) => step >= least) ?? DAY;
}

export const roundedTo = (step: number, length: number): number => Math.round(length / step) * step || 0;
