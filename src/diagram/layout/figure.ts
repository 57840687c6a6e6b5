import { boundsOf, moved, type Point, type Rect } from '../geometry.ts';
import type { PlacedLine, PlacedSymbol } from '../model.ts';

/** Placed symbols and lines: a cluster, or a whole page. */
export interface PlacedGraph {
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

/** Moves the figure so that its top left corner is at `corner`. */
export function figureAt({ symbols, lines }: PlacedGraph, corner: Point): PlacedGraph {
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

export function joined(figures: readonly PlacedGraph[]): PlacedGraph {
  return { symbols: figures.flatMap(({ symbols }) => symbols), lines: figures.flatMap(({ lines }) => lines) };
}
