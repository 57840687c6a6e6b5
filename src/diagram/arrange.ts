/** Applies a user's moves to a page that has been laid out. */
import { byId, sortedBy } from './collections.ts';
import { sheetAround } from './drawing/sheet.ts';
import { boundsOf, grown, moved, overlap, segmentsOf, type Point, type Rect } from './geometry.ts';
import { extentOf, movedLine } from './layout/figure.ts';
import { withTrunksStrokedOnce } from './layout/trunks.ts';
import type { PlacedLine, PlacedPage, PlacedSymbol, Positions } from './model.ts';
import { portAt } from './routing/ports.ts';
import { reroute } from './routing/reroute.ts';

/** The clearance round a symbol that has been pushed aside, enough for its lines to leave it. */
const PUSH_CLEARANCE = 14;
const PUSH_STEP = 20;

export function positionsOf({ symbols }: PlacedPage): Positions {
  return Object.fromEntries(symbols.map(({ id, x, y }) => [id, { x, y }]));
}

/**
 * Moves symbols to the given positions, and routes again the lines that this disturbs. `page` is the result of
 * `layOut`. A symbol with no position stays where it is, or is pushed aside if a positioned symbol covers it.
 */
export function arrange(page: PlacedPage, positions: Positions): PlacedPage {
  const symbols = placeSymbols(page.symbols, positions);
  const before = byId(page.symbols);
  const shifts = new Map(symbols.map(({ id, x, y }) => [id, { x: x - before.get(id)!.x, y: y - before.get(id)!.y }]));
  if ([...shifts.values()].every(({ x, y }) => x === 0 && y === 0)) return page;

  const lines = undisturbedLines(page.lines, symbols, shifts);
  const named = byId(symbols);
  // Trees go first, as each has only one port, and then labelled lines, as each needs a clear segment.
  for (const line of sortedBy(
    page.lines.filter(({ id }) => !lines.has(id)),
    ({ forks, labels }) => (forks ? 0 : labels.length > 0 ? 1 : 2),
  )) {
    const source = { symbol: named.get(line.source)!, port: moved(portAt(line.points), shifts.get(line.source)!) };
    const target = {
      symbol: named.get(line.target)!,
      port: moved(portAt(line.points.toReversed()), shifts.get(line.target)!),
    };
    lines.set(line.id, reroute(line, source, target, { symbols, lines: [...lines.values()] }));
  }
  const ordered = withTrunksStrokedOnce(page.lines.map(({ id }) => lines.get(id)!));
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
      if (!taken.some((other) => overlap(other, grown(pushed, PUSH_CLEARANCE)))) return pushed;
    }
}

/** Returns the lines that keep their shape: both ends moved by the same amount, and nothing now lies in their way. */
function undisturbedLines(
  lines: readonly PlacedLine[],
  symbols: readonly PlacedSymbol[],
  shifts: ReadonlyMap<string, Point>,
): Map<string, PlacedLine> {
  const movedAlike = (a: string, b: string): boolean =>
    shifts.get(a)!.x === shifts.get(b)!.x && shifts.get(a)!.y === shifts.get(b)!.y;
  const undisturbed: { line: PlacedLine; parts: Rect[]; bounds: Rect }[] = [];
  for (const original of lines.filter(({ source, target }) => movedAlike(source, target))) {
    const line = movedLine(original, shifts.get(original.source)!);
    const parts = [...segmentsOf(line.points), ...line.labels].map((rect) => grown(rect, 2));
    const bounds = boundsOf(parts);
    const touches = (rect: Rect): boolean => overlap(bounds, rect) && parts.some((part) => overlap(part, rect));
    const isBlocked =
      symbols.some((symbol) => !movedAlike(symbol.id, line.source) && touches(symbol)) ||
      undisturbed.some(
        (other) =>
          !movedAlike(other.line.source, line.source) && overlap(other.bounds, bounds) && other.parts.some(touches),
      );
    if (!isBlocked) undisturbed.push({ line, parts, bounds });
  }
  return byId(undisturbed.map(({ line }) => line));
}
