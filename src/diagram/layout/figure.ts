import { boundsOf, moved, type Point, type Rect } from '../geometry.ts';
import type { PlacedLine, PlacedSymbol } from '../model.ts';

/** Symbols and lines that have their places. */
export interface Figure {
  symbols: PlacedSymbol[];
  lines: PlacedLine[];
}

export function extentOf(
  symbols: readonly PlacedSymbol[],
  lines: readonly Pick<PlacedLine, 'points' | 'labels'>[],
): Rect {
  const things: (Point | Rect)[] = [...symbols];
  for (const { points, labels } of lines) things.push(...points, ...labels);
  return boundsOf(things);
}

/** The figure with its top left corner at `corner`. */
export function figureAt({ symbols, lines }: Figure, corner: Point): Figure {
  const { x, y } = extentOf(symbols, lines);
  const by = { x: corner.x - x, y: corner.y - y };
  return { symbols: symbols.map((symbol) => moved(symbol, by)), lines: lines.map((line) => movedLine(line, by)) };
}

export function movedLine(line: PlacedLine, by: Point): PlacedLine {
  return {
    ...line,
    points: line.points.map((point) => moved(point, by)),
    labels: line.labels.map((label) => moved(label, by)),
  };
}

export function joined(figures: readonly Figure[]): Figure {
  return { symbols: figures.flatMap(({ symbols }) => symbols), lines: figures.flatMap(({ lines }) => lines) };
}
