import { circleAtEndOf } from '../drawing/lines.ts';
import { boundsOf, gapBetween, grown, segmentsOf, type Point, type Rect } from '../geometry.ts';
import { areSiblings } from '../layout/crossings.ts';
import type { Figure } from '../layout/figure.ts';
import type { PlacedLine } from '../model.ts';

/** A label must stay nearer to its own line than to any that passes. */
const LABEL_BERTH = 2;

/** What a line has to find its way through. */
export interface Terrain {
  /** Symbols, labels, and the circles at the ends of lines. */
  obstacles: readonly Rect[];
  /** The stretches of other lines, which it may cross but not follow. */
  segments: readonly Rect[];
}

export function obstaclesIn({ symbols, lines }: Figure): Rect[] {
  return [
    ...symbols,
    ...lines.flatMap(({ labels }) => labels.map((label) => grown(label, LABEL_BERTH))),
    // A route's own berth keeps it off the rest of the circle.
    ...lines.map(({ points }) => grown(circleAtEndOf(points), -2)),
  ];
}

/** What a line that sets out from `start` may not follow. A branch may follow the siblings that pass there. */
export function strangersTo(line: PlacedLine, start: Point, lines: readonly PlacedLine[]): Rect[] {
  const origin = boundsOf([start]);
  return lines.flatMap((other) => {
    const segments = segmentsOf(other.points);
    return areSiblings(line, other) && segments.some((segment) => gapBetween(segment, origin) === 0) ? [] : segments;
  });
}
