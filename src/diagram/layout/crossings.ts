import { gapBetween, overlap, segmentsOf, type Rect } from '../geometry.ts';
import type { PlacedLine } from '../model.ts';

const LINE_CLEARANCE = 4;

/**
 * Returns, for each point where one of `some` crosses one of `lines`, the lines that meet there. Branches of one tree
 * do not count as crossing each other.
 */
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
  return (a.height === 0) === (b.height === 0) && gapBetween(a, b) < LINE_CLEARANCE;
}

/** Whether two lines are branches of one tree. */
export function areSiblings(a: PlacedLine, b: PlacedLine): boolean {
  return a.forks !== undefined && b.forks !== undefined && a.source === b.source;
}
