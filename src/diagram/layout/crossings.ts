import { gapBetween, overlap, segmentsOf, type Rect } from '../geometry.ts';
import type { PlacedLine } from '../model.ts';

const LINE_BERTH = 4;

/** The lines that meet at each place where one of `some` passes another. The branches of a tree count as one line. */
export function crossingsOf(lines: readonly PlacedLine[], some = lines): Set<PlacedLine>[] {
  const segmentsIn = (list: readonly PlacedLine[]): { line: PlacedLine; rect: Rect }[] =>
    list.flatMap((line) => segmentsOf(line.points).map((rect) => ({ line, rect })));
  const all = segmentsIn(lines);
  const crossings = new Map<string, Set<PlacedLine>>();
  for (const first of segmentsIn(some))
    for (const second of all) {
      // Segments have no thickness, so only those that pass through each other overlap.
      if (!overlap(first.rect, second.rect) || areSiblings(first.line, second.line)) continue;
      const place = `${Math.max(first.rect.x, second.rect.x)},${Math.max(first.rect.y, second.rect.y)}`;
      crossings.set(place, (crossings.get(place) ?? new Set()).add(first.line).add(second.line));
    }
  return [...crossings.values()];
}

/** Whether two segments are parallel, and so close that they could be taken for one. */
export function runAlong(a: Rect, b: Rect): boolean {
  return (a.height === 0) === (b.height === 0) && gapBetween(a, b) < LINE_BERTH;
}

/** Whether two lines are branches of one tree. */
export function areSiblings(a: PlacedLine, b: PlacedLine): boolean {
  return a.forks !== undefined && b.forks !== undefined && a.source === b.source;
}
