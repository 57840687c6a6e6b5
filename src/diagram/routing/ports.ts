import { CIRCLE_RADIUS } from '../drawing/lines.ts';
import { bottomOf, boundsOf, centreOf, grown, overlap, rightOf, type Point } from '../geometry.ts';
import type { PlacedSymbol } from '../model.ts';
import { DOWN, LEFT, RIGHT, tipOf, UP, type Port } from './router.ts';
import type { ObstacleMap } from './obstacle-map.ts';

/** The least distance from a port to a corner of its symbol, and the distance between candidate ports. */
const CORNER = 9;
const SPACING = 12;
/** The costs of a port other than the line's former one, and of a port next to another line. */
const MOVED_PORT_COST = 20;
const CROWDED_PORT_COST = 400;

/** The port at the start of a route. */
export function portAt([first, second]: readonly Point[]): Port {
  const heading = second!.y === first!.y ? (second!.x > first!.x ? RIGHT : LEFT) : second!.y > first!.y ? DOWN : UP;
  return { x: first!.x, y: first!.y, heading, cost: 0 };
}

/**
 * Returns the ports at which a line may meet a symbol: its `former` port, evenly spaced ones on every side, and those
 * in line with its `opposite` end. Ports that an obstacle blocks are left out.
 */
export function portsOn(symbol: PlacedSymbol, opposite: Point, obstacleMap: ObstacleMap, former?: Port): Port[] {
  const centre = centreOf(symbol);
  const along = (middle: number, length: number, across: number): number[] => {
    const most = symbol.kind === 'constraint' ? 0 : length / 2 - CORNER;
    const steps = Math.min(Math.floor(most / SPACING), 4);
    const spaced = Array.from({ length: 2 * steps + 1 }, (_, index) => middle + (index - steps) * SPACING);
    return [...spaced, ...(Math.abs(across - middle) <= most ? [across] : [])].map(Math.round);
  };
  const port = (x: number, y: number, heading: number): Port => ({
    x,
    y,
    heading,
    cost: MOVED_PORT_COST + Math.abs(heading % 2 ? x - centre.x : y - centre.y) / 8,
  });
  const ports = [
    ...along(centre.y, symbol.height, opposite.y).flatMap((y) => [
      port(rightOf(symbol), y, RIGHT),
      port(symbol.x, y, LEFT),
    ]),
    ...along(centre.x, symbol.width, opposite.x).flatMap((x) => [
      port(x, bottomOf(symbol), DOWN),
      port(x, symbol.y, UP),
    ]),
    ...(former ? [former] : []),
  ];
  const near = grown(symbol, 2 * SPACING);
  const obstacles = obstacleMap.obstacles.filter((rect) => rect !== symbol && overlap(rect, near));
  const segments = obstacleMap.segments.filter((rect) => overlap(grown(rect, 1), near));
  return ports.flatMap((candidate) => {
    const stub = boundsOf([{ x: candidate.x, y: candidate.y }, tipOf(candidate)]);
    if (obstacles.some((rect) => overlap(grown(rect, CIRCLE_RADIUS + 0.5), stub))) return [];
    return segments.some((rect) => overlap(grown(rect, CORNER - 1), stub))
      ? [{ ...candidate, cost: candidate.cost + CROWDED_PORT_COST, crowded: true }]
      : [candidate];
  });
}
