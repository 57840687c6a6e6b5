/** Where the timeline's columns are, and how times map to positions in its track. */
import { timeAxis, type TimeAxis, type TimeSpan } from '../../library/event/time-axis.ts';

export const ROW_HEIGHT = 44;
export const AXIS_HEIGHT = 28;
export const ROW_PADDING = 8;
const COLUMN_GAP = 12;
const TICK_WIDTH = 52;
/** In a narrower timeline, the last column shows only how late or early an event is. */
const WIDE = 640;

/** A row has three columns: the event's name, the track with its marks, and its start in words. */
export interface TimelineScale {
  width: number;
  axis: TimeAxis;
  track: { left: number; right: number };
  nameWidth: number;
  showsDates: boolean;
}

export function scaleOf(span: TimeSpan, width: number): TimelineScale {
  const showsDates = width >= WIDE;
  const nameWidth = Math.round(Math.max(110, Math.min(width * 0.28, 340)));
  const left = ROW_PADDING + nameWidth + COLUMN_GAP;
  const right = Math.max(left + TICK_WIDTH, width - ROW_PADDING - (showsDates ? 132 : 76) - COLUMN_GAP);
  return { width, axis: timeAxis(span, (right - left) / TICK_WIDTH), track: { left, right }, nameWidth, showsDates };
}

export function millisecondsPerPixel({ axis, track }: TimelineScale): number {
  return (axis.to - axis.from) / (track.right - track.left);
}

export function isInView({ axis }: TimelineScale, time: number): boolean {
  return time >= axis.from && time <= axis.to;
}

/** A time outside the axis gets the position of the nearer end. */
export function positionOf(scale: TimelineScale, time: number): number {
  const { left, right } = scale.track;
  return Math.max(left, Math.min(right, left + (time - scale.axis.from) / millisecondsPerPixel(scale)));
}

export function timeAt(scale: TimelineScale, x: number): number {
  return scale.axis.from + (x - scale.track.left) * millisecondsPerPixel(scale);
}
