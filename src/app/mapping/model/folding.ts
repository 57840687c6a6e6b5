import { layOut, type LayoutEngine, type Page, type PlacedPage } from '../../../diagram/index.ts';

/** About the room that the canvas has above the instances. */
const ROOM = { width: 800, height: 440 };
/** Folding costs long lines, so it must make the drawing this much larger to be worth it. */
const LEAST_GAIN = 1.15;
const ASPECT_RATIOS = [2.2, 1];

/** A path is long and thin. Where that would make it too small to read, it is folded into rows. */
export async function layOutPath(page: Page, engine: LayoutEngine): Promise<PlacedPage> {
  let best = await layOut(page, engine);
  for (const ratio of ASPECT_RATIOS) {
    if (scaleOf(best) * LEAST_GAIN >= 1) break;
    const folding = { 'elk.layered.wrapping.strategy': 'MULTI_EDGE', 'elk.aspectRatio': `${ratio}` };
    const folded = await layOut(page, (graph) =>
      engine({ ...graph, layoutOptions: { ...graph.layoutOptions, ...folding } }),
    );
    if (scaleOf(folded) > scaleOf(best) * LEAST_GAIN) best = folded;
  }
  return best;
}

function scaleOf({ bounds }: PlacedPage): number {
  return Math.min(ROOM.width / bounds.width, ROOM.height / bounds.height);
}
