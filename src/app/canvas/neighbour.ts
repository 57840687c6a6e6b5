import { centreOf, type Point, type Rect } from '../../diagram/geometry.ts';

export const DIRECTIONS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** How much worse it is to stray sideways than to go further ahead. */
const SIDEWAYS_COST = 3;

/** Returns the nearest box in an arrow key's direction. With no box to start from, it returns the top left one. */
export function neighbourOf<Box extends Rect>(
  boxes: readonly Box[],
  from: Box | undefined,
  direction: Point,
): Box | undefined {
  const costOf = (box: Box): number => (from ? costOfStep(from, box, direction) : box.x + box.y);
  return boxes.filter((box) => costOf(box) < Infinity).sort((a, b) => costOf(a) - costOf(b))[0];
}

function costOfStep(from: Rect, to: Rect, direction: Point): number {
  const [start, end] = [centreOf(from), centreOf(to)];
  const ahead = (end.x - start.x) * direction.x + (end.y - start.y) * direction.y;
  const horizontal = direction.x !== 0;
  // Boxes of one column differ in width, and so in their centres, without one being to the right of another.
  if (ahead < (horizontal ? from.width + to.width : from.height + to.height) / 2) return Infinity;
  return ahead + SIDEWAYS_COST * Math.abs(horizontal ? end.y - start.y : end.x - start.x);
}
