import { grown, segmentsOf, type Rect } from '../geometry.ts';
import { areSiblings } from '../layout/crossings.ts';
import type { Figure } from '../layout/figure.ts';
import type { PlacedLine } from '../model.ts';

/** A label must stay nearer to its own line than to any that passes. */
const LABEL_BERTH = 2;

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
    obstacles: [...symbols, ...lines.flatMap(({ labels }) => labels.map((label) => grown(label, LABEL_BERTH)))],
    segments: lines.filter((other) => !areSiblings(line, other)).flatMap(({ points }) => segmentsOf(points)),
  };
}
