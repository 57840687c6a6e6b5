/**
 * A shortcut is a link for which ELK's layers had no room, routed through the gaps of the packed page. It is kept only
 * if it is easier to follow than the pair of page references that would replace it.
 */
import { byId, sortedBy, sumOf } from '../collections.ts';
import { boundsOf, clipped, gapBetween, grown, segmentsOf, simplified, type Point, type Rect } from '../geometry.ts';
import type { PlacedLine, PlacedSymbol } from '../model.ts';
import { portsOn } from '../routing/ports.ts';
import { RIGHT, route, type Port } from '../routing/router.ts';
import { obstaclesIn, segmentsToAvoid } from '../routing/obstacle-map.ts';
import { crossingsOf, runAlong } from './crossings.ts';
import type { PlacedGraph } from './figure.ts';
import { rejoinsTree } from './trunks.ts';
import type { Bundle } from './link-choice.ts';

/** The limits on a shortcut's length, bends and crossings. */
const LONGEST = 900;
const MOST_BENDS = 4;
const MOST_CROSSINGS = 1;
/** How far a shortcut may stray outside the rectangle that its ends span. */
const DETOUR = 90;

/**
 * Completes the bundles' lines, which are unrouted in `figure`, inside `room` and shortest first. A bundle is returned
 * in `failed` if one of its lines has no route within the limits.
 */
export function withShortcuts(
  figure: PlacedGraph,
  bundles: readonly Bundle[],
  room: Rect,
): { figure: PlacedGraph; failed: Bundle[] } {
  const symbols = byId(figure.symbols);
  let lines = byId(figure.lines);
  const distanceOf = ({ meaning, referent }: Bundle[number]): number =>
    gapBetween(symbols.get(referent)!, boundsOf(lines.get(meaning.id)!.points.slice(-1)));
  const failed: Bundle[] = [];
  for (const bundle of sortedBy(bundles, ([link]) => distanceOf(link!))) {
    const trial = new Map(lines);
    const complete = ({ meaning, referent }: Bundle[number]): boolean => {
      const line = trial.get(meaning.id)!;
      const others = [...trial.values()].filter((other) => other !== line);
      const onward = routeOnward(line, symbols.get(referent)!, { symbols: figure.symbols, lines: others }, room);
      if (!onward) return false;
      const completed = { ...line, points: simplified([...line.points, ...onward]) };
      trial.set(line.id, completed);
      return isEasyToFollow(completed, others);
    };
    // The line nearest the referent goes first, and the others round it.
    if (sortedBy(bundle, distanceOf).every((link) => distanceOf(link) < LONGEST && complete(link))) lines = trial;
    else failed.push(bundle);
  }
  return { figure: { symbols: figure.symbols, lines: [...lines.values()] }, failed };
}

/** Whether a line crosses few others, stays clear of its own tree, and crosses no page reference's short stub. */
function isEasyToFollow(line: PlacedLine, others: readonly PlacedLine[]): boolean {
  const crossings = crossingsOf(others, [line]);
  const crossesStub = crossings.some((met) => [...met].some(({ kind }) => kind === 'page-ref'));
  return crossings.length <= MOST_CROSSINGS && !crossesStub && !rejoinsTree(line, others);
}

/** Finds a route from the end of an unrouted line to its referent, within the limits on length and bends. */
function routeOnward(line: PlacedLine, referent: PlacedSymbol, rest: PlacedGraph, room: Rect): Point[] | undefined {
  const start: Port = { ...line.points.at(-1)!, heading: RIGHT, cost: 0 };
  const segments = segmentsToAvoid(line, start, rest.lines);
  const obstacleMap = { obstacles: [...obstaclesIn(rest), ...line.labels], segments };
  const ends = portsOn(referent, start, obstacleMap).filter(({ crowded }) => !crowded);
  const way = route([start], ends, obstacleMap, clipped(grown(boundsOf([start, referent]), DETOUR), room));
  if (!way || way.length - 2 > MOST_BENDS) return undefined;
  const stretches = segmentsOf(way);
  const isClear = stretches.every((stretch) => !segments.some((other) => runAlong(stretch, other)));
  return isClear && sumOf(stretches, ({ width, height }) => width + height) <= LONGEST ? way : undefined;
}
