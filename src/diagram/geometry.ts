export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Rect extends Point, Size {}

export function rightOf(rect: Rect): number {
  return rect.x + rect.width;
}

export function bottomOf(rect: Rect): number {
  return rect.y + rect.height;
}

export function centreOf(rect: Rect): Point {
  return { x: rect.x + rect.width / 2, y: rect.y + rect.height / 2 };
}

export function moved<Thing extends Point>(thing: Thing, by: Point): Thing {
  return { ...thing, x: thing.x + by.x, y: thing.y + by.y };
}

export function grown({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** Rectangles that only touch do not overlap. */
export function overlap(a: Rect, b: Rect): boolean {
  return a.x < rightOf(b) && b.x < rightOf(a) && a.y < bottomOf(b) && b.y < bottomOf(a);
}

/** The length of the shortest orthogonal way from one rectangle to the other. */
export function gapBetween(a: Rect, b: Rect): number {
  return Math.max(0, a.x - rightOf(b), b.x - rightOf(a)) + Math.max(0, a.y - bottomOf(b), b.y - bottomOf(a));
}

export function clipped(rect: Rect, frame: Rect): Rect {
  const [x, y] = [Math.max(rect.x, frame.x), Math.max(rect.y, frame.y)];
  return {
    x,
    y,
    width: Math.min(rightOf(rect), rightOf(frame)) - x,
    height: Math.min(bottomOf(rect), bottomOf(frame)) - y,
  };
}

export function boundsOf(things: readonly (Point & Partial<Size>)[]): Rect {
  if (things.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width = 0, height = 0 } of things) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The segments of an orthogonal route, each as a rectangle with no width or no height. */
export function segmentsOf(route: readonly Point[]): Rect[] {
  return route.slice(1).map((end, index) => boundsOf([route[index]!, end]));
}

/** The same orthogonal route with nothing but its ends and bends. */
export function simplified(route: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of route) {
    const [before, last] = [kept.at(-2), kept.at(-1)];
    if (last?.x === point.x && last.y === point.y) continue;
    const inLine =
      before && last && ((before.x === last.x && last.x === point.x) || (before.y === last.y && last.y === point.y));
    if (inLine) kept.pop();
    kept.push(point);
  }
  return kept;
}
