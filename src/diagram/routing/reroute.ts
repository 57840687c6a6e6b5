import { maxOf, sortedBy } from '../collections.ts';
import { circleAtEndOf } from '../drawing/lines.ts';
import { boundsOf, grown, moved, overlap, segmentsOf, simplified, type Point, type Rect } from '../geometry.ts';
import { runAlong } from '../layout/crossings.ts';
import type { Figure } from '../layout/figure.ts';
import type { PlacedLine, PlacedSymbol } from '../model.ts';
import { placeLabels, type Labelling } from './labels.ts';
import { portAt, portsOn } from './ports.ts';
import { route, STUB, tipOf, type Port } from './router.ts';
import { obstaclesIn, strangersTo, type Terrain } from './terrain.ts';

/** A symbol, and where the line used to meet it. */
export interface End {
  symbol: PlacedSymbol;
  port: Port;
}

/** How far beyond its ends a route is looked for: nearby first, which is quick. */
const NEAR = 70;
const FAR = 300;

/** The line on a new route round the rest of the figure, with its labels in clear places if there are any. */
export function reroute(line: PlacedLine, source: End, target: End, rest: Figure): PlacedLine {
  const obstacles = obstaclesIn(rest);
  const everything = { obstacles, segments: rest.lines.flatMap(({ points }) => segmentsOf(points)) };
  const stem = stemOf(line, source, obstacles);
  const start = stem.length > 0 ? { ...source, port: { ...source.port, ...stem.at(-1)! } } : source;
  const terrain = { obstacles, segments: strangersTo(line, start.port, rest.lines) };
  let best: (Labelling & { points: Point[] }) | undefined;
  for (const points of routesFor(line, start, target, terrain)) {
    const { labels, clashes: touched } = placeLabels(line, points, everything);
    const clashes = touched + clashesOf(points, terrain, [source.symbol, target.symbol]);
    if (!best || clashes < best.clashes) best = { labels, clashes, points };
    if (best.clashes === 0) break;
  }
  const isOnStem = best!.points[0]!.x === start.port.x && best!.points[0]!.y === start.port.y;
  return { ...line, points: isOnStem ? simplified([...stem, ...best!.points]) : best!.points, labels: best!.labels };
}

/** How many things a route grazes or follows, and how many lines its circle lies on. */
function clashesOf(route: readonly Point[], { obstacles, segments }: Terrain, ends: readonly Rect[]): number {
  const own = segmentsOf(route);
  const circle = grown(circleAtEndOf(route), 1);
  return (
    obstacles.filter((rect) => !ends.includes(rect) && grazes(own, rect)).length +
    segments.filter((other) => overlap(other, circle) || own.some((segment) => runAlong(segment, other))).length
  );
}

function grazes(segments: readonly Rect[], obstacle: Rect): boolean {
  const berth = grown(obstacle, 3);
  return segments.some((segment) => overlap(segment, berth));
}

/** The way from a supertype to a branch's own fork. It is kept if it can be, since it shows the branch's ONEOF. */
function stemOf({ forks = [], points }: PlacedLine, { symbol, port }: End, obstacles: readonly Rect[]): Point[] {
  if (forks.length === 0 || points.length < 5 || portAt(points.slice(-3)).heading !== port.heading) return [];
  const stem = points.slice(0, -2).map((point) => moved(point, { x: port.x - points[0]!.x, y: port.y - points[0]!.y }));
  const segments = segmentsOf(stem);
  return obstacles.some((rect) => rect !== symbol && grazes(segments, rect)) ? [] : stem;
}

/** Likely routes, best first, and at least one. */
function* routesFor(line: PlacedLine, source: End, target: End, terrain: Terrain): Generator<Point[]> {
  const isLoop = source.symbol === target.symbol;
  const isApart = (port: Port): boolean =>
    !isLoop || Math.hypot(port.x - source.port.x, port.y - source.port.y) >= STUB;
  const ends = portsOn(target.symbol, source.port, terrain, target.port).filter(isApart);
  const starts = isLoop ? [source.port] : portsOn(source.symbol, target.port, terrain, source.port);
  // An attribute keeps its row for as long as its type stays on that side.
  const isAhead =
    source.port.heading === 0 && target.symbol.x > source.port.x + maxOf(line.labels, ({ width }) => width) + 2 * STUB;
  const inRow = line.kind === 'attribute' && isAhead && withRunUp(line, source.port, 0, ends, terrain);
  if (inRow) yield inRow;
  // The branches of a tree leave together.
  const direct =
    (line.forks && within(NEAR, [source.port], ends, terrain)) ??
    within(NEAR, starts, ends, terrain) ??
    within(FAR, starts, ends, terrain);
  if (!direct) return yield acrossEverything(source.port, target.port);
  yield direct;
  // A symbol that is being dragged over others has no clear place, and looking for one would make the drag stutter.
  if (
    [source, target].some(({ symbol }) => terrain.obstacles.some((other) => other !== symbol && overlap(other, symbol)))
  )
    return;
  // Nor is there time to look further for each branch of a tree, which may have a hundred.
  if (line.forks) return;
  for (const start of fewOf(starts))
    for (const heading of start.heading % 2 === 0 ? [start.heading] : [0, 2]) {
      const points = withRunUp(line, start, heading, ends, terrain);
      if (points) yield points;
    }
  // What is near may hold only a gap that another line has taken.
  const roundabout = within(FAR, starts, ends, terrain);
  if (roundabout) yield roundabout;
}

/** The best two on each side, left and right first. */
function fewOf(ports: readonly Port[]): Port[] {
  const free = sortedBy(
    ports.filter(({ crowded }) => !crowded),
    ({ cost }) => cost,
  );
  return [0, 2, 1, 3].flatMap((side) => free.filter(({ heading }) => heading === side).slice(0, 2));
}

function within(reach: number, starts: readonly Port[], ends: readonly Port[], terrain: Terrain): Point[] | undefined {
  return route(starts, ends, terrain, grown(boundsOf([...starts, ...ends]), reach));
}

/** A route that first runs level for the length of its labels, as in the automatic layout. It turns to that `heading` if it must. */
function withRunUp(
  { labels }: PlacedLine,
  start: Port,
  heading: number,
  ends: readonly Port[],
  terrain: Terrain,
): Point[] | undefined {
  const length = maxOf(labels, ({ width }) => width) + STUB / 3;
  const corner = heading === start.heading ? start : tipOf(start);
  const onward = { ...start, x: corner.x + (heading === 0 ? length : -length), y: corner.y, heading };
  const stretch = boundsOf([tipOf(start), tipOf(onward)]);
  if (
    terrain.obstacles.some((rect) => grazes([stretch], rect)) ||
    terrain.segments.some((other) => runAlong(other, stretch))
  )
    return undefined;
  const depth = maxOf(labels, ({ height }) => height) + 2;
  const height = labels.length * depth;
  const lane = { ...boundsOf([corner, onward]), y: corner.y - (start.heading === 1 ? height - depth : depth), height };
  const rest = within(NEAR, [onward], ends, { ...terrain, obstacles: [...terrain.obstacles, lane] });
  return rest && simplified([start, corner, ...rest].map(({ x, y }) => ({ x, y })));
}

/** For a symbol that has been dropped on another, or walled in. */
function acrossEverything(start: Port, end: Port): Point[] {
  const [from, to] = [tipOf(start), tipOf(end)];
  const points = simplified([start, from, { x: from.x, y: to.y }, to, end].map(({ x, y }) => ({ x, y })));
  return points[0]!.x === points.at(-1)!.x && points[0]!.y === points.at(-1)!.y ? [points[0]!, from] : points;
}
