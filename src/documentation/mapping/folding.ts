import type { Size } from '../../diagram/geometry.ts';
import { layOut, type LayoutEngine, type Page, type PlacedPage } from '../../diagram/index.ts';

/** Folding costs long lines, so it must make the drawing this much larger to be worth it. */
const LEAST_GAIN = 1.15;
const ASPECT_RATIOS = [2, 1];

const FOLDING = {
  'elk.layered.wrapping.strategy': 'MULTI_EDGE',
  // ELK's default way of cutting leaves a path of only three or four wide layers whole.
  'elk.layered.wrapping.cutting.strategy': 'ARD',
  'elk.layered.compaction.postCompaction.strategy': 'LEFT',
};

/**
 * A path is long and thin. Where that would make it too small to read in the canvas's `room`, it is folded into rows.
 */
export async function layOutPath(page: Page, room: Size, engine: LayoutEngine): Promise<PlacedPage> {
  const scaleOf = ({ bounds }: PlacedPage): number => Math.min(room.width / bounds.width, room.height / bounds.height);
  let best = await layOut(page, engine);
  let toBeat = scaleOf(best) * LEAST_GAIN;
  for (const ratio of ASPECT_RATIOS) {
    if (toBeat >= 1) break;
    const folded = await layOut(page, (graph) =>
      engine({ ...graph, layoutOptions: { ...graph.layoutOptions, ...FOLDING, 'elk.aspectRatio': `${ratio}` } }),
    );
    if (scaleOf(folded) > toBeat) [best, toBeat] = [folded, scaleOf(folded)];
  }
  return best;
}
