/** Places the labels of a rerouted line, by sliding them along each of its segments until they touch nothing. */
import { sortedBy } from '../collections.ts';
import { circleAtEndOf, labelGap } from '../drawing/lines.ts';
import { bottomOf, grown, overlap, rightOf, segmentsOf, type Point, type Rect } from '../geometry.ts';
import type { Label, PlacedLine } from '../model.ts';
import type { ObstacleMap } from './obstacle-map.ts';

const END_GAP = 8;
const STEP = 12;

export interface Labelling {
  labels: Label[];
  /** How many things the labels touch. */
  clashes: number;
}

/**
 * Returns the placement with the fewest clashes. It prefers the name above a horizontal segment and near the source. An
 * inverse attribute is always on the other side of the line from the name.
 */
export function placeLabels(
  { kind, labels }: PlacedLine,
  route: readonly Point[],
  obstacleMap: ObstacleMap,
): Labelling {
  const gap = labelGap(kind);
  const own = segmentsOf(route);
  const lengthOf = (rect: Rect): number => rect.width + rect.height;
  // Next to another line, a label would seem to be that line's.
  const keptClear = [
    ...obstacleMap.obstacles.map((rect) => grown(rect, 1)),
    ...obstacleMap.segments.map((rect) => grown(rect, 5)),
    ...own.map((rect) => grown(rect, 1.5)),
    grown(circleAtEndOf(route), 1),
  ];
  const segments = sortedBy(own, (segment) => (labels[0]?.role === 'mark' || segment.height === 0 ? 0 : 1));
  let best: Labelling = { labels, clashes: labels.length === 0 ? 0 : Infinity };
  for (const segment of segments) {
    const backwards = route.findIndex(({ x, y }) => x === segment.x && y === segment.y) > own.indexOf(segment);
    for (let along = Math.min(END_GAP, lengthOf(segment) / 4); along < lengthOf(segment); along += STEP)
      for (const flipped of [false, true]) {
        if (best.clashes === 0) return best;
        const placed = labels.map((label) =>
          beside(label, segment, along, backwards, flipped !== (label.role === 'inverse'), gap),
        );
        const clashes = keptClear.filter((rect) => placed.some((label) => overlap(label, rect))).length;
        if (clashes < best.clashes) best = { labels: placed, clashes };
      }
  }
  return best;
}

/** Places a label above a horizontal segment or right of a vertical one. With `far`, it goes on the other side. */
function beside(label: Label, segment: Rect, along: number, backwards: boolean, far: boolean, gap: number): Label {
  if (segment.height === 0) {
    const x = backwards ? rightOf(segment) - along - label.width : segment.x + along;
    return { ...label, x, y: far ? segment.y + gap : segment.y - gap - label.height };
  }
  const y = backwards ? bottomOf(segment) - along - label.height : segment.y + along;
  return { ...label, x: far ? segment.x - gap - 2 - label.width : segment.x + gap + 2, y };
}
