/**
 * Finds an orthogonal route between two symbols that avoids obstacles, by A* search on a sparse grid.
 *
 * The grid has a line through each port, and one along each side of each obstacle at a fixed clearance. A search state
 * is a grid point and a heading. A step costs its length, plus penalties for a bend, for crossing another line and for
 * running along one. The heuristic is the Manhattan distance to the box round the end ports.
 *
 *           ┌───────────┐        The direct way from A to B is barred by C, so the route
 *           │   ┌───┐   │        follows the grid lines left of, above and right of C.
 *     A ────┘   │ C │   └───o B  It costs its length and four bends.
 *               └───┘
 */
import {
  bottomOf,
  boundsOf,
  centreOf,
  grown,
  overlap,
  rightOf,
  simplified,
  type Point,
  type Rect,
} from '../geometry.ts';
import { PriorityQueue } from './priority-queue.ts';
import type { ObstacleMap } from './obstacle-map.ts';

/** The headings, in clockwise order. The even ones are horizontal. */
export const [RIGHT, DOWN, LEFT, UP] = [0, 1, 2, 3] as const;

/** One step in each heading. */
const HEADINGS = [
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
  { x: 0, y: -1 },
] as const;

/** A point on a symbol's outline, and the heading that leads away from the symbol. */
export interface Port extends Point {
  /** An index into `HEADINGS`. */
  heading: number;
  /** The cost that using this port adds to a route. */
  cost: number;
  /** Whether another line is at or next to this port. */
  crowded?: boolean;
}

/** How far a line runs from its symbol before it may turn, which leaves room for its circle. */
export const STUB = 12;
/** A route keeps this far from obstacles and other lines if it can, and always more than `LEAST_CLEARANCE`. */
const CLEARANCE = 10;
const LEAST_CLEARANCE = 4;
const BEND_COST = 24;
const CROSSING_COST = 60;
/** The cost of each unit of length that runs along another line. */
const OVERLAP_COST = 60;

/** Returns the cheapest route inside `window` from any start to any end. There may be none, as when symbols overlap. */
export function route(
  starts: readonly Port[],
  ends: readonly Port[],
  obstacleMap: ObstacleMap,
  window: Rect,
): Point[] | undefined {
  const isInside = (port: Port): boolean => overlap(window, boundsOf([tipOf(port)]));
  const [from, to] = [starts.filter(isInside), ends.filter(isInside)];
  return from.length > 0 && to.length > 0
    ? search(new Grid(window, [...from, ...to], obstacleMap), from, to)
    : undefined;
}

/** The end of a port's straight stub, where a route may first turn. */
export function tipOf({ x, y, heading }: Port): Point {
  return { x: x + HEADINGS[heading]!.x * STUB, y: y + HEADINGS[heading]!.y * STUB };
}

/** Cells are numbered row by row. */
class Grid {
  readonly xs: number[];
  readonly ys: number[];
  /** The penalties on the step to the right of each cell, then those on the step down from it. */
  private readonly penalties: [Float32Array, Float32Array];

  constructor(window: Rect, ports: readonly Port[], obstacleMap: ObstacleMap) {
    const obstacles = obstacleMap.obstacles.filter((rect) => overlap(rect, window));
    const segments = obstacleMap.segments.filter((rect) => overlap(grown(rect, 1), window));
    // The circle at a line's end needs no grid lines of its own, because those round its symbol clear it.
    const large = obstacles.filter(({ height }) => height > CLEARANCE);
    const frames = [window, ...[...large, ...segments].map((rect) => grown(rect, CLEARANCE))];
    const tips = ports.map(tipOf);
    this.xs = gridLines(
      tips.map(({ x }) => x),
      frames.flatMap((rect) => [rect.x, rightOf(rect)]),
      window.x,
      rightOf(window),
    );
    this.ys = gridLines(
      tips.map(({ y }) => y),
      frames.flatMap((rect) => [rect.y, bottomOf(rect)]),
      window.y,
      bottomOf(window),
    );
    this.penalties = [new Float32Array(this.size), new Float32Array(this.size)];
    for (const rect of obstacles)
      for (const axis of [0, 1] as const) this.addPenalty(axis, grown(rect, LEAST_CLEARANCE), () => Infinity);
    for (const rect of segments) {
      const along = rect.height === 0 ? 0 : 1;
      this.addPenalty(along, grown(rect, LEAST_CLEARANCE + 1), (length) => OVERLAP_COST * length);
      this.addPenalty(along === 0 ? 1 : 0, grown(rect, 0.25), () => CROSSING_COST);
    }
  }

  get size(): number {
    return this.xs.length * this.ys.length;
  }

  cellAt({ x, y }: Point): number {
    return this.ys.indexOf(y) * this.xs.length + this.xs.indexOf(x);
  }

  pointAt(cell: number): Point {
    return { x: this.xs[cell % this.xs.length]!, y: this.ys[Math.floor(cell / this.xs.length)]! };
  }

  /** The next cell and the cost of getting there, unless the way is barred. */
  step(cell: number, heading: number): { cell: number; cost: number } | undefined {
    const { x, y } = HEADINGS[heading]!;
    const [column, row] = [cell % this.xs.length, Math.floor(cell / this.xs.length)];
    const length = Math.abs(this.xs[column + x]! - this.xs[column]! + this.ys[row + y]! - this.ys[row]!);
    const next = cell + x + y * this.xs.length;
    const cost = length + this.penalties[heading % 2]![Math.min(cell, next)]!;
    return Number.isFinite(cost) ? { cell: next, cost } : undefined;
  }

  /** Adds a penalty to each step along the axis (0 is horizontal) that enters the rectangle. */
  private addPenalty(axis: 0 | 1, rect: Rect, penaltyFor: (length: number) => number): void {
    const { xs, ys } = this;
    const firstColumn = Math.max(0, xs.findIndex((x) => x > rect.x) - (1 - axis));
    const firstRow = Math.max(0, ys.findIndex((y) => y > rect.y) - axis);
    for (let row = firstRow; row < ys.length - axis && ys[row]! < bottomOf(rect); row++)
      for (let column = firstColumn; column < xs.length - 1 + axis && xs[column]! < rightOf(rect); column++)
        this.penalties[axis][row * xs.length + column]! += penaltyFor(
          axis === 0 ? xs[column + 1]! - xs[column]! : ys[row + 1]! - ys[row]!,
        );
  }
}

/**
 * Returns the coordinates of the grid lines on one axis: all that are `needed`, and the `others` that are in range and
 * more than 2 units from any already taken.
 */
function gridLines(needed: readonly number[], others: readonly number[], least: number, most: number): number[] {
  const taken = new Set(needed);
  for (const other of others.map(Math.round))
    if (other >= least && other <= most && ![-2, -1, 1, 2].some((step) => taken.has(other + step))) taken.add(other);
  return [...taken].sort((a, b) => a - b);
}

/** A* search. A state is numbered `4 * cell + heading`, with the heading on which the cell was entered. */
function search(grid: Grid, starts: readonly Port[], ends: readonly Port[]): Point[] | undefined {
  const costs = new Float64Array(4 * grid.size).fill(Infinity);
  const previous = new Int32Array(4 * grid.size).fill(-1);
  const settled = new Uint8Array(4 * grid.size);
  const goal = boundsOf(ends.map(tipOf));
  const centre = centreOf(goal);
  const queue = new PriorityQueue();
  const reach = (cell: number, heading: number, cost: number, from: number): void => {
    const state = 4 * cell + heading;
    if (cost >= costs[state]!) return;
    costs[state] = cost;
    previous[state] = from;
    const { x, y } = grid.pointAt(cell);
    queue.push(
      state,
      cost +
        Math.max(0, Math.abs(x - centre.x) - goal.width / 2) +
        Math.max(0, Math.abs(y - centre.y) - goal.height / 2),
    );
  };
  for (const start of starts) reach(grid.cellAt(tipOf(start)), start.heading, start.cost, -1);

  const endsAt = new Map(ends.map((end) => [grid.cellAt(tipOf(end)), end]));
  let best: { state: number; end: Port; cost: number } | undefined;
  while (queue.least < (best?.cost ?? Infinity)) {
    const state = queue.pop();
    if (settled[state]) continue;
    settled[state] = 1;
    const [cell, heading] = [state >> 2, state & 3];
    const end = endsAt.get(cell);
    if (end && end.heading !== heading) {
      const cost = costs[state]! + end.cost + (end.heading % 2 === heading % 2 ? 0 : BEND_COST);
      if (cost < (best?.cost ?? Infinity)) best = { state, end, cost };
    }
    // A route goes straight on, or turns by one or three quarters. It never reverses.
    for (const turn of [0, 1, 3]) {
      const onward = (heading + turn) % 4;
      const step = grid.step(cell, onward);
      if (step) reach(step.cell, onward, costs[state]! + step.cost + (turn === 0 ? 0 : BEND_COST), state);
    }
  }
  if (!best) return undefined;

  const way: number[] = [];
  for (let { state } = best; state >= 0; state = previous[state]!) way.unshift(state);
  const start = starts.find((port) => 4 * grid.cellAt(tipOf(port)) + port.heading === way[0])!;
  return simplified([start, ...way.map((state) => grid.pointAt(state >> 2)), best.end].map(({ x, y }) => ({ x, y })));
}
