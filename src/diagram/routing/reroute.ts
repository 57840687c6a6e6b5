/**
 * Routes one line again after the user has moved a symbol. Candidate routes are generated from the quickest to find to
 * the slowest. The first on which neither the line nor its labels touch anything is taken, or else the one that touches
 * least.
 */
import { maxOf, sortedBy } from '../collections.ts';
import { circleAtEndOf } from '../drawing/lines.ts';
import { boundsOf, grown, moved, overlap, segmentsOf, simplified, type Point, type Rect } from '../geometry.ts';
import { runAlong } from '../layout/crossings.ts';
import type { PlacedGraph } from '../layout/figure.ts';
import type { PlacedLine, PlacedSymbol } from '../model.ts';
import { placeLabels, type Labelling } from './labels.ts';
import { portAt, portsOn } from './ports.ts';
import { DOWN, LEFT, RIGHT, route, STUB, tipOf, UP, type Port } from './router.ts';
import { obstaclesIn, segmentsToAvoid, type ObstacleMap } from './obstacle-map.ts';

/** A symbol, and where the line used to meet it. */
export interface LineEnd {
  symbol: PlacedSymbol;
  port: Port;
}

/** How far the search window extends beyond the line's ends. The small window is tried first, because it is quick. */
const NEAR = 70;
const FAR = 300;

/** Returns the line on a new route round the `rest` of the figure, with its labels placed again. */
export function reroute(line: PlacedLine, source: LineEnd, target: LineEnd, rest: PlacedGraph): PlacedLine {
  const obstacles = obstaclesIn(rest);
  const everything = { obstacles, segments: rest.lines.flatMap(({ points }) => segmentsOf(points)) };
  const trunk = trunkOf(line, source, obstacles);
  const start = trunk.length > 0 ? { ...source, port: { ...source.port, ...trunk.at(-1)! } } : source;
  const obstacleMap = { obstacles, segments: segmentsToAvoid(line, start.port, rest.lines) };
  let best: (Labelling & { points: Point[] }) | undefined;
  for (const points of routesFor(line, start, target, obstacleMap)) {
    const { labels, clashes: touched } = placeLabels(line, points, everything);
    const clashes = touched + clashesOf(points, obstacleMap, [source.symbol, target.symbol]);
    if (!best || clashes < best.clashes) best = { labels, clashes, points };
    if (best.clashes === 0) break;
  }
  const isOnTrunk = best!.points[0]!.x === start.port.x && best!.points[0]!.y === start.port.y;
  return { ...line, points: isOnTrunk ? simplified([...trunk, ...best!.points]) : best!.points, labels: best!.labels };
}

/** Counts the obstacles that a route nearly touches, and the lines that it runs along or that its circle lies on. */
function clashesOf(route: readonly Point[], { obstacles, segments }: ObstacleMap, ends: readonly Rect[]): number {
  const own = segmentsOf(route);
  const circle = grown(circleAtEndOf(route), 1);
  return (
    obstacles.filter((rect) => !ends.includes(rect) && grazes(own, rect)).length +
    segments.filter((other) => overlap(other, circle) || own.some((segment) => runAlong(segment, other))).length
  );
}

function grazes(segments: readonly Rect[], obstacle: Rect): boolean {
  const clearance = grown(obstacle, 3);
  return segments.some((segment) => overlap(segment, clearance));
}

/**
 * Returns the part of a branch from its supertype to its own fork, or no points if that is now blocked. Keeping this
 * part shows which ONEOF the branch belongs to.
 */
function trunkOf({ forks = [], points }: PlacedLine, { symbol, port }: LineEnd, obstacles: readonly Rect[]): Point[] {
  if (forks.length === 0 || points.length < 5 || portAt(points.slice(-3)).heading !== port.heading) return [];
  const trunk = points
    .slice(0, -2)
    .map((point) => moved(point, { x: port.x - points[0]!.x, y: port.y - points[0]!.y }));
  const segments = segmentsOf(trunk);
  return obstacles.some((rect) => rect !== symbol && grazes(segments, rect)) ? [] : trunk;
}

/** Generates candidate routes, best first. There is always at least one. */
function* routesFor(line: PlacedLine, source: LineEnd, target: LineEnd, obstacleMap: ObstacleMap): Generator<Point[]> {
  const isLoop = source.symbol === target.symbol;
  const isApart = (port: Port): boolean =>
    !isLoop || Math.hypot(port.x - source.port.x, port.y - source.port.y) >= STUB;
  const ends = portsOn(target.symbol, source.port, obstacleMap, target.port).filter(isApart);
  const starts = isLoop ? [source.port] : portsOn(source.symbol, target.port, obstacleMap, source.port);
  // An attribute keeps its port as long as its type is still to the right of its label.
  const isAhead =
    source.port.heading === RIGHT &&
    target.symbol.x > source.port.x + maxOf(line.labels, ({ width }) => width) + 2 * STUB;
  const inRow = line.kind === 'attribute' && isAhead && withLabelSegment(line, source.port, RIGHT, ends, obstacleMap);
  if (inRow) yield inRow;
  // The branches of a tree leave together.
  const direct =
    (line.forks && within(NEAR, [source.port], ends, obstacleMap)) ??
    within(NEAR, starts, ends, obstacleMap) ??
    within(FAR, starts, ends, obstacleMap);
  if (!direct) return yield ignoringObstacles(source.port, target.port);
  yield direct;
  // A symbol that is being dragged over others has no clear place, and looking for one would make the drag stutter.
  if (
    [source, target].some(({ symbol }) =>
      obstacleMap.obstacles.some((other) => other !== symbol && overlap(other, symbol)),
    )
  )
    return;
  // A tree may have a hundred branches, so a longer search for each would be too slow as well.
  if (line.forks) return;
  for (const start of bestPortsOf(starts))
    for (const heading of start.heading % 2 === 0 ? [start.heading] : [RIGHT, LEFT]) {
      const points = withLabelSegment(line, start, heading, ends, obstacleMap);
      if (points) yield points;
    }
  // The only gap in the small window may be one that another line has taken.
  const roundabout = within(FAR, starts, ends, obstacleMap);
  if (roundabout) yield roundabout;
}

/** Returns the two cheapest free ports on each side, those on the right and left first. */
function bestPortsOf(ports: readonly Port[]): Port[] {
  const free = sortedBy(
    ports.filter(({ crowded }) => !crowded),
    ({ cost }) => cost,
  );
  return [RIGHT, LEFT, DOWN, UP].flatMap((side) => free.filter(({ heading }) => heading === side).slice(0, 2));
}

/** Searches for a route in a window that extends `reach` beyond the ports. */
function within(
  reach: number,
  starts: readonly Port[],
  ends: readonly Port[],
  obstacleMap: ObstacleMap,
): Point[] | undefined {
  return route(starts, ends, obstacleMap, grown(boundsOf([...starts, ...ends]), reach));
}

/**
 * Finds a route that begins with a horizontal segment long enough for its labels, as in the automatic layout. That
 * segment runs in the direction `heading`, after one turn if the port faces another way.
 */
function withLabelSegment(
  { labels }: PlacedLine,
  start: Port,
  heading: number,
  ends: readonly Port[],
  obstacleMap: ObstacleMap,
): Point[] | undefined {
  const length = maxOf(labels, ({ width }) => width) + STUB / 3;
  const corner = heading === start.heading ? start : tipOf(start);
  const onward = { ...start, x: corner.x + (heading === RIGHT ? length : -length), y: corner.y, heading };
  const stretch = boundsOf([tipOf(start), tipOf(onward)]);
  if (
    obstacleMap.obstacles.some((rect) => grazes([stretch], rect)) ||
    obstacleMap.segments.some((other) => runAlong(other, stretch))
  )
    return undefined;
  const depth = maxOf(labels, ({ height }) => height) + 2;
  const height = labels.length * depth;
  const lane = {
    ...boundsOf([corner, onward]),
    y: corner.y - (start.heading === DOWN ? height - depth : depth),
    height,
  };
  const rest = within(NEAR, [onward], ends, { ...obstacleMap, obstacles: [...obstacleMap.obstacles, lane] });
  return rest && simplified([start, corner, ...rest].map(({ x, y }) => ({ x, y })));
}

/** Returns a route that ignores obstacles, for a symbol that lies on another or is enclosed by others. */
function ignoringObstacles(start: Port, end: Port): Point[] {
  const [from, to] = [tipOf(start), tipOf(end)];
  const points = simplified([start, from, { x: from.x, y: to.y }, to, end].map(({ x, y }) => ({ x, y })));
  return points[0]!.x === points.at(-1)!.x && points[0]!.y === points.at(-1)!.y ? [points[0]!, from] : points;
}
