import { groupBy } from '../collections.ts';
import { gapBetween, segmentsOf, type Point } from '../geometry.ts';
import type { PlacedLine } from '../model.ts';
import { areSiblings } from './crossings.ts';

/** Branches that come nearer to each other than this seem to meet. */
const BRANCH_CLEARANCE = 7;

/**
 * Sets `own` on each thin branch to the part that no earlier sibling covers, so that a shared trunk is stroked once.
 * Otherwise the anti-aliased edges would add up, and a large select would look like the thick tree of a supertype.
 */
export function withTrunksStrokedOnce(lines: readonly PlacedLine[]): PlacedLine[] {
  const trees = groupBy(
    lines.filter(({ forks, stroke }) => forks && stroke === 'thin'),
    ({ source }) => source,
  );
  const owns = new Map<PlacedLine, Point[]>();
  for (const branches of trees.values())
    branches.forEach((branch, index) => {
      let own = branch.points;
      for (const earlier of branches.slice(0, index)) {
        const rest = after(branch.points, earlier.points);
        if (
          rest.length < own.length ||
          (rest.length === own.length && distance(rest[0]!, rest[1]!) < distance(own[0]!, own[1]!))
        )
          own = rest;
      }
      if (own !== branch.points) owns.set(branch, own);
    });
  return lines.map((line) => (owns.has(line) || line.own ? { ...line, own: owns.get(line) } : line));
}

/** Whether a branch comes back to a sibling that it has parted from. That would hide which fork each hangs on. */
export function rejoinsTree(branch: PlacedLine, lines: readonly PlacedLine[]): boolean {
  return lines.some((sibling) => {
    if (sibling === branch || !areSiblings(branch, sibling)) return false;
    const [own, other] = [
      segmentsOf(after(branch.points, sibling.points)),
      segmentsOf(after(sibling.points, branch.points)),
    ];
    // The two first segments always touch, at the point where the branches diverge.
    return own.some((a, i) => other.some((b, j) => i + j > 0 && gapBetween(a, b) < BRANCH_CLEARANCE));
  });
}

/** Returns the rest of a route from the point where it diverges from another. */
function after(route: Point[], other: readonly Point[]): Point[] {
  const parting = route.findIndex((point, index) => !other[index] || distance(point, other[index]) > 0);
  if (parting <= 0 || !other[parting]) return route;
  const [corner, next, otherNext] = [route[parting - 1]!, route[parting]!, other[parting]];
  if (liesBetween(otherNext, corner, next)) return [otherNext, ...route.slice(parting)];
  return route.slice(liesBetween(next, corner, otherNext) && parting < route.length - 1 ? parting : parting - 1);
}

/** Whether the point lies on the horizontal or vertical segment between `from` and `to`. */
function liesBetween(point: Point, from: Point, to: Point): boolean {
  return distance(from, point) + distance(point, to) === distance(from, to);
}

function distance(a: Point, b: Point): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
}
