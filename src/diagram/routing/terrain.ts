import { segmentsOf, type Rect } from '../geometry.ts';
import { areSiblings } from '../layout/crossings.ts';
import type { Figure } from '../layout/figure.ts';
import type { PlacedLine } from '../model.ts';

/** What a line has to find its way through. */
export interface Terrain {
  /** Symbols and labels. */
  obstacles: readonly Rect[];
  /** The stretches of other lines, which it may cross but not follow. */
  segments: readonly Rect[];
}

/** A branch of a tree is free to follow its siblings. */
export function terrainFor(line: PlacedLine, { symbols, lines }: Figure): Terrain {
  return {
    obstacles: [...symbols, ...lines.flatMap(({ labels }) => labels)],
    segments: lines.filter((other) => !areSiblings(line, other)).flatMap(({ points }) => segmentsOf(points)),
  };
}
