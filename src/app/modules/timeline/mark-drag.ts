/** What a drag that began on an event means, from where the pointer is now. */
import type { Point } from '../../../diagram/geometry.ts';
import { millisecondsPerPixel, positionOf, timeAt, type TimelineScale } from '../../../figures/timeline/scale.ts';
import type { TimelineGesture } from '../../../library/event/gestures.ts';
import type { Mark, TimelineRow } from '../../../library/event/timeline.ts';
import { roundedTo, stepOf } from './visible-span.ts';

export interface MarkPress {
  row: TimelineRow;
  mark: Mark;
  handle: 'mark' | 'connector';
  /** In the window. */
  from: Point;
}

export type DragMeaning =
  | Extract<TimelineGesture, { kind: 'shift' | 'link' }>
  /** A new event, so many milliseconds after the one that was pressed. */
  | { kind: 'add'; offset: number };

/** How near a dragged mark must come to another event's mark for the drag to link the two. */
const LINK_REACH = 14;

/**
 * A mark moves in time, unless it is dropped on another event's mark, which links that event to it. The connector
 * links whichever row it is dropped on, and adds an event anywhere else.
 * @param x The pointer's position in the row, and `moved` how far to the right it has come since the press.
 * @param over The row under the pointer.
 */
export function meaningOf(
  { row, mark, handle }: MarkPress,
  scale: TimelineScale,
  x: number,
  moved: number,
  over: TimelineRow | undefined,
): DragMeaning {
  const step = stepOf(scale, mark);
  const offset = roundedTo(step, timeAt(scale, x) - mark.at);
  const isOnMark = over?.marks.some(({ at }) => Math.abs(positionOf(scale, at) - x) < LINK_REACH);
  if (over && over.id !== row.id && (isOnMark || handle === 'connector'))
    return { kind: 'link', id: over.id, base: row.id, offset: x < scale.track.left ? 0 : offset };
  if (handle === 'connector') return { kind: 'add', offset };
  return {
    kind: 'shift',
    id: mark.event,
    source: mark.source,
    by: roundedTo(step, moved * millisecondsPerPixel(scale)),
  };
}
