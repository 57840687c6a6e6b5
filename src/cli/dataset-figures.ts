/** `diagram --dataset`: draws a dataset's graph, timeline or tasks as the app exports them. */
import ELK from 'elkjs/lib/elk.bundled.js';
import { parse } from 'node:path';
import type { Dataset } from '../dataset/dataset.ts';
import type { Compilation } from '../express/compile.ts';
import type { Figure } from '../figures/figure.ts';
import { graphFigureOf } from '../figures/graph.ts';
import { figureSvg } from '../figures/svg.ts';
import { taskFigureOf } from '../figures/task-flow/shapes.ts';
import { timelineFigureOf } from '../figures/timeline/shapes.ts';
import { timelineOf } from '../library/event/timeline.ts';
import { mappingCatalogOf } from '../library/mappings.ts';
import { hasResourceData } from '../library/protocols/protocols.ts';
import { allTasksOf } from '../library/task-specification/tasks.ts';
import { armViewOf, viewMappingFor } from '../library/views.ts';
import { openDataset } from './datasets.ts';
import type { DatasetOptions } from './options.ts';
import { withProgress } from './progress.ts';
import { printDiagnostics } from './report.ts';
import { CannotRun } from './status.ts';

export const DATASET_VIEWS = ['graph', 'timeline', 'tasks'] as const;
export type DatasetView = (typeof DATASET_VIEWS)[number];

/**
 * Returns the SVG documents by their file names: `NAME-graph.svg`, `NAME-timeline.svg`, or `NAME-tasks-1.svg` and so on
 * with one for each task. Prints the faults that reading finds, and returns nothing if the file is no dataset.
 */
export async function drawDataset(
  file: string,
  view: DatasetView,
  options: DatasetOptions,
): Promise<Map<string, string>> {
  const { dataset, compilation, diagnostics } = openDataset(file, options, undefined, hasResourceData);
  printDiagnostics(diagnostics);
  if (!dataset) return new Map();
  const { name } = parse(file);
  const figures =
    view === 'graph'
      ? [await graphFigureOf(dataset, (graph) => new ELK().layout(graph), name)]
      : moduleFiguresOf(asArmData(dataset, compilation), view, name);
  if (figures.length === 0)
    throw new CannotRun(`${file} has no ${view === 'tasks' ? 'tasks' : 'events'} to draw. Try --view graph`);
  const suffix = (index: number): string => (view === 'tasks' ? `-${index + 1}` : '');
  return new Map(figures.map((figure, index) => [`${name}-${view}${suffix(index)}.svg`, figureSvg(figure)]));
}

function moduleFiguresOf(dataset: Dataset, view: 'timeline' | 'tasks', name: string): Figure[] {
  if (view === 'tasks') return allTasksOf(dataset).map(taskFigureOf);
  const timeline = timelineOf(dataset);
  return timeline.total > 0 ? [timelineFigureOf(name, timeline)] : [];
}

/** MIM data, and a file of an application protocol, are drawn through their ARM view. */
function asArmData(dataset: Dataset, compilation: Compilation): Dataset {
  const mapping = viewMappingFor(dataset, mappingCatalogOf(compilation));
  if (!mapping) return dataset;
  const view = withProgress('Mapping', armViewOf(dataset, mapping));
  const limit = view.diagnostics.find(({ code }) => code === 'limit');
  if (limit) throw new CannotRun(limit.message);
  return view.dataset;
}
