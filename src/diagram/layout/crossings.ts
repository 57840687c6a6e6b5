import { bottomOf, rightOf, segmentsOf } from '../geometry.ts';
import type { PlacedLine } from '../model.ts';

/** The lines that meet at each place where one passes over another. The branches of a tree count as one line. */
export function crossingsOf(lines: readonly PlacedLine[]): Set<PlacedLine>[] {
  const segments = lines.flatMap((line) => segmentsOf(line.points).map((rect) => ({ line, rect })));
  const uprights = segments.filter(({ rect }) => rect.width === 0);
  const crossings = new Map<string, Set<PlacedLine>>();
  for (const flat of segments.filter(({ rect }) => rect.height === 0))
    for (const upright of uprights) {
      const [{ x }, { y }] = [upright.rect, flat.rect];
      if (x <= flat.rect.x || x >= rightOf(flat.rect) || y <= upright.rect.y || y >= bottomOf(upright.rect)) continue;
      if (areSiblings(flat.line, upright.line)) continue;
      const place = `${x},${y}`;
      crossings.set(place, (crossings.get(place) ?? new Set()).add(flat.line).add(upright.line));
    }
  return [...crossings.values()];
}

/** Whether two lines are branches of one tree. */
export function areSiblings(a: PlacedLine, b: PlacedLine): boolean {
  return a.forks !== undefined && b.forks !== undefined && a.source === b.source;
}
