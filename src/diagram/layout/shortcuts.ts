/** Routes, through the gaps of a packed page, the lines for which ELK's layers had no room. */
import { byId, sortedBy, sumOf } from '../collections.ts';
import { boundsOf, clipped, gapBetween, grown, segmentsOf, simplified, type Point, type Rect } from '../geometry.ts';
import type { PlacedLine, PlacedSymbol } from '../model.ts';
import { portsOn } from '../routing/ports.ts';
import { route, type Port } from '../routing/router.ts';
import { obstaclesIn, strangersTo } from '../routing/terrain.ts';
import { crossingsOf, runAlong } from './crossings.ts';
import type { Figure } from './figure.ts';
import { rejoinsTree } from './trunks.ts';
import type { Bundle } from './wiring.ts';

/** The most that a line may be and still be easier to follow than a reference. */
const LONGEST = 900;
const MOST_BENDS = 4;
const MOST_CROSSINGS = 1;
const DETOUR = 90;

/** Completes the bundles' lines, which stop short in `figure`, within `room`. Those with no good way have `failed`. */
export function withShortcuts(
  figure: Figure,
  bundles: readonly Bundle[],
  room: Rect,
): { figure: Figure; failed: Bundle[] } {
  const symbols = byId(figure.symbols);
  let lines = byId(figure.lines);
  const distanceOf = ({ meaning, guest }: Bundle[number]): number =>
    gapBetween(symbols.get(guest)!, boundsOf(lines.get(meaning.id)!.points.slice(-1)));
  const failed: Bundle[] = [];
  for (const bundle of sortedBy(bundles, ([link]) => distanceOf(link!))) {
    const trial = new Map(lines);
    const complete = ({ meaning, guest }: Bundle[number]): boolean => {
      const line = trial.get(meaning.id)!;
      const others = [...trial.values()].filter((other) => other !== line);
      const onward = wayOn(line, symbols.get(guest)!, { symbols: figure.symbols, lines: others }, room);
      if (!onward) return false;
      const completed = { ...line, points: simplified([...line.points, ...onward]) };
      trial.set(line.id, completed);
      return isEasyToFollow(completed, others);
    };
    // The line nearest the guest goes first, and the others round it.
    if (sortedBy(bundle, distanceOf).every((link) => distanceOf(link) < LONGEST && complete(link))) lines = trial;
    else failed.push(bundle);
  }
  return { figure: { symbols: figure.symbols, lines: [...lines.values()] }, failed };
}

/** The stub of a page reference is too short to be crossed. */
function isEasyToFollow(line: PlacedLine, others: readonly PlacedLine[]): boolean {
  const crossings = crossingsOf(others, [line]);
  const crossesStub = crossings.some((met) => [...met].some(({ kind }) => kind === 'page-ref'));
  return crossings.length <= MOST_CROSSINGS && !crossesStub && !rejoinsTree(line, others);
}

function wayOn(line: PlacedLine, guest: PlacedSymbol, rest: Figure, room: Rect): Point[] | undefined {
  const start: Port = { ...line.points.at(-1)!, heading: 0, cost: 0 };
  const segments = strangersTo(line, start, rest.lines);
  const terrain = { obstacles: [...obstaclesIn(rest), ...line.labels], segments };
  const ends = portsOn(guest, start, terrain).filter(({ crowded }) => !crowded);
  const way = route([start], ends, terrain, clipped(grown(boundsOf([start, guest]), DETOUR), room));
  if (!way || way.length - 2 > MOST_BENDS) return undefined;
  const stretches = segmentsOf(way);
  const isClear = stretches.every((stretch) => !segments.some((other) => runAlong(stretch, other)));
  return isClear && sumOf(stretches, ({ width, height }) => width + height) <= LONGEST ? way : undefined;
}
