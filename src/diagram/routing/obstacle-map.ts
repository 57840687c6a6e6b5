import { circleAtEndOf } from '../drawing/lines.ts';
import { boundsOf, gapBetween, grown, segmentsOf, type Point, type Rect } from '../geometry.ts';
import { areSiblings } from '../layout/crossings.ts';
import type { PlacedGraph } from '../layout/figure.ts';
import type { PlacedLine } from '../model.ts';

/** A label must stay nearer to its own line than to any that passes. */
const LABEL_CLEARANCE = 2;

/** What the router must avoid. */
export interface ObstacleMap {
  /** Symbols, labels, and the circles at the ends of lines. */
  obstacles: readonly Rect[];
  /** The segments of other lines, which a route may cross but should not run along. */
  segments: readonly Rect[];
}

export function obstaclesIn({ symbols, lines }: PlacedGraph): Rect[] {
  return [
    ...symbols,
    ...lines.flatMap(({ labels }) => labels.map((label) => grown(label, LABEL_CLEARANCE))),
    // The circle is shrunk, because the router adds a clearance of its own to every obstacle.
    ...lines.map(({ points }) => grown(circleAtEndOf(points), -2)),
  ];
}

/**
 * Returns the segments that a line from `start` must not run along. A branch may share the route of its siblings that
 * pass through `start`.
 */
export function segmentsToAvoid(line: PlacedLine, start: Point, lines: readonly PlacedLine[]): Rect[] {
  const origin = boundsOf([start]);
  return lines.flatMap((other) => {
    const segments = segmentsOf(other.points);
    return areSiblings(line, other) && segments.some((segment) => gapBetween(segment, origin) === 0) ? [] : segments;
  });
}
