import type { Dataset } from '../dataset/dataset.ts';
import type { LayoutEngine } from '../diagram/model.ts';
import type { Figure } from './figure.ts';
import { graphOf } from './graph/instances.ts';
import { elkGraphOf, layoutFrom } from './graph/layout.ts';
import { figureOfGraph } from './graph/shapes.ts';

/**
 * The instance graph of a dataset, with its dates and units folded. Of a dataset that is too large to draw whole, it
 * shows the neighbours of one prominent instance, and says so.
 */
export async function graphFigureOf(dataset: Dataset, layOut: LayoutEngine, name = 'Dataset'): Promise<Figure> {
  const graph = graphOf(dataset, { scope: 'all' });
  return figureOfGraph(name, graph, layoutFrom(await layOut(elkGraphOf(graph.nodes))));
}
