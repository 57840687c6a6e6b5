/** Applies a user's moves to a page that has been laid out. */
import { byId, sortedBy } from '../collections.ts';
import { extentOf, sheetAround } from '../drawing/sheet.ts';
import { boundsOf, grown, moved, overlap, segmentsOf, simplified, type Point, type Rect } from '../geometry.ts';
import { areSiblings } from '../layout/crossings.ts';
import { movedLine } from '../layout/elk.ts';
import type { PlacedLine, PlacedPage, PlacedSymbol, Positions } from '../model.ts';
import { placeLabels } from './labels.ts';
import { portAt, portsOn } from './ports.ts';
import { route, STUB, tipOf, type Port, type Terrain } from './router.ts';

/** The room round a symbol that has been pushed aside, enough for its lines to get out. */
const ELBOW_ROOM = 14;
const PUSH_STEP = 20;

export function positionsOf({ symbols }: PlacedPage): Positions {
  return Object.fromEntries(symbols.map(({ id, x, y }) => [id, { x, y }]));
}

/**
 * The page with symbols at the given positions, and the lines that this disturbs routed anew. `page` is as `layOut`
 * gave it. A symbol with no position stays where it is, unless one with a position is there.
 */
export function arrange(page: PlacedPage, positions: Positions): PlacedPage {
  const symbols = placeSymbols(page.symbols, positions);
  const before = byId(page.symbols);
  const shifts = new Map(symbols.map(({ id, x, y }) => [id, { x: x - before.get(id)!.x, y: y - before.get(id)!.y }]));
  if ([...shifts.values()].every(({ x, y }) => x === 0 && y === 0)) return page;

  const lines = carriedLines(page.lines, symbols, shifts);
  const named = byId(symbols);
  // A label needs a clear stretch of line, which is easier to find early.
  for (const line of sortedBy(
    page.lines.filter(({ id }) => !lines.has(id)),
    ({ labels }) => -labels.length,
  )) {
    const ends = { source: named.get(line.source)!, target: named.get(line.target)! };
    const former = {
      start: moved(portAt(line.points), shifts.get(line.source)!),
      end: moved(portAt(line.points.toReversed()), shifts.get(line.target)!),
    };
    lines.set(line.id, reroute(line, ends, former, symbols, [...lines.values()]));
  }
  const ordered = page.lines.map(({ id }) => lines.get(id)!);
  return { ...page, symbols, lines: ordered, bounds: sheetAround(extentOf(symbols, ordered), page) };
}

function placeSymbols(symbols: readonly PlacedSymbol[], positions: Positions): PlacedSymbol[] {
  const pinned = new Map(
    symbols.flatMap((symbol) => {
      const { x = NaN, y = NaN } = (Object.hasOwn(positions, symbol.id) && positions[symbol.id]) || {};
      return Number.isFinite(x + y) ? [[symbol.id, { ...symbol, x: Math.round(x), y: Math.round(y) }] as const] : [];
    }),
  );
  const isCovered = (symbol: PlacedSymbol): boolean =>
    !pinned.has(symbol.id) && [...pinned.values()].some((other) => overlap(other, symbol));
  const taken = symbols.filter((symbol) => !isCovered(symbol)).map((symbol) => pinned.get(symbol.id) ?? symbol);
  return symbols.map((symbol) => {
    if (!isCovered(symbol)) return pinned.get(symbol.id) ?? symbol;
    taken.push(pushedAside(symbol, taken));
    return taken.at(-1)!;
  });
}

function pushedAside(symbol: PlacedSymbol, taken: readonly Rect[]): PlacedSymbol {
  for (let distance = PUSH_STEP; ; distance += PUSH_STEP)
    for (const by of [
      { x: 0, y: distance },
      { x: distance, y: 0 },
      { x: 0, y: -distance },
    ]) {
      const pushed = moved(symbol, by);
      if (!taken.some((other) => overlap(other, grown(pushed, ELBOW_ROOM)))) return pushed;
    }
}

/** The lines whose ends moved as one, or not at all, and that nothing has come in the way of. */
function carriedLines(
  lines: readonly PlacedLine[],
  symbols: readonly PlacedSymbol[],
  shifts: ReadonlyMap<string, Point>,
): Map<string, PlacedLine> {
  const movedAlike = (a: string, b: string): boolean =>
    shifts.get(a)!.x === shifts.get(b)!.x && shifts.get(a)!.y === shifts.get(b)!.y;
  const carried: { line: PlacedLine; parts: Rect[]; bounds: Rect }[] = [];
  for (const original of lines.filter(({ source, target }) => movedAlike(source, target))) {
    const line = movedLine(original, shifts.get(original.source)!);
    const parts = [...segmentsOf(line.points), ...line.labels].map((rect) => grown(rect, 2));
    const bounds = boundsOf(parts);
    const touches = (rect: Rect): boolean => overlap(bounds, rect) && parts.some((part) => overlap(part, rect));
    const isBlocked =
      symbols.some((symbol) => !movedAlike(symbol.id, line.source) && touches(symbol)) ||
      carried.some(
        (other) =>
          !movedAlike(other.line.source, line.source) && overlap(other.bounds, bounds) && other.parts.some(touches),
      );
    if (!isBlocked) carried.push({ line, parts, bounds });
  }
  return byId(carried.map(({ line }) => line));
}

function reroute(
  line: PlacedLine,
  { source, target }: Record<'source' | 'target', PlacedSymbol>,
  { start, end }: Record<'start' | 'end', Port>,
  symbols: readonly PlacedSymbol[],
  others: readonly PlacedLine[],
): PlacedLine {
  const terrain: Terrain = {
    obstacles: [...symbols, ...others.flatMap(({ labels }) => labels)],
    segments: others.filter((other) => !areSiblings(line, other)).flatMap(({ points }) => segmentsOf(points)),
  };
  const everything = { ...terrain, segments: others.flatMap(({ points }) => segmentsOf(points)) };
  const ends = portsOn(target, end, start, terrain).filter(
    (port) =>
      source !== target || port.heading !== start.heading || Math.abs(port.x - start.x + port.y - start.y) >= STUB,
  );
  const anywhere = source === target ? [start] : portsOn(source, start, end, terrain);
  const attempts = [
    // The branches of a tree leave together.
    (): Point[] | undefined => route(line.forks ? [start] : anywhere, ends, terrain),
    (): Point[] | undefined => runUp(line, start, ends, terrain),
    (): Point[] | undefined => route(anywhere, ends, { obstacles: [source, target], segments: terrain.segments }),
  ];
  let best: { line: PlacedLine; clashes: number } | undefined;
  for (const attempt of attempts) {
    if (best && (best.clashes === 0 || attempt === attempts.at(-1))) break;
    const points = attempt();
    if (!points) continue;
    const { labels, clashes } = placeLabels(line, points, everything);
    if (!best || clashes < best.clashes) best = { line: { ...line, points, labels }, clashes };
  }
  if (best) return best.line;
  const [from, to] = [tipOf(start), tipOf(end)];
  const points = simplified([start, from, { x: from.x, y: to.y }, to, end].map(({ x, y }) => ({ x, y })));
  return { ...line, points, labels: placeLabels(line, points, everything).labels };
}

/** A route that first runs straight on for the length of its labels, as the layout had it. */
function runUp({ labels }: PlacedLine, start: Port, ends: readonly Port[], terrain: Terrain): Point[] | undefined {
  if (start.heading !== 0) return undefined;
  const onward = { ...start, x: start.x + Math.max(0, ...labels.map(({ width }) => width)) + 4 };
  const stretch = boundsOf([{ x: start.x + 1, y: start.y }, tipOf(onward)]);
  if (terrain.obstacles.some((rect) => overlap(rect, stretch))) return undefined;
  const lane = { x: start.x, y: start.y - 16, width: onward.x - start.x, height: 16 };
  const rest = route([onward], ends, { ...terrain, obstacles: [...terrain.obstacles, lane] });
  return rest && simplified([{ x: start.x, y: start.y }, ...rest]);
}
