/** The functions of the model worker that the list, the graph, the table and the Part 21 view call. */
import type { GraphQuery } from '../../../../figures/graph/instances.ts';
import { announce } from '../../../worker/announce.ts';
import type { Job } from '../../../worker/job.ts';
import { CHANNELS } from '../../channels.ts';
import { ofDataset, ofOpen } from './about-open.ts';
import { LARGE_DATASET } from '../limits.ts';
import { workbench } from '../open-dataset.ts';
import { inSlices } from '../workbench/slices.ts';
import type { WorkingCopy } from '../workbench/working-copy.ts';
import { csvOf } from './csv.ts';
import { actAndPlace, editableGraphOf } from './graph.ts';
import { importService } from './import/service.ts';
import { groupsOf, outlineOf, type EntityGroup, type OutlineQuery } from './outline.ts';
import { Search } from './search.ts';
import { columnsOf, indexesOf, rowsOf, tableBlockOf, tableChoicesOf, tableWindowOf, type TableQuery } from './table.ts';
import { textWindowOf } from './text.ts';

const onProgress = (): void => announce(CHANNELS.status);
const outlineSearch = new Search<EntityGroup[]>(onProgress);
const tableSearch = new Search<Int32Array>(onProgress);

/** The fraction done of each long search that is under way. */
export function searchProgress(): { outline?: number; table?: number } {
  return { outline: outlineSearch.progress, table: tableSearch.progress };
}

/** In a large dataset, an edit does not sort and filter the rows again unless it adds or removes one. */
function rowsRevisionOf({ dataset, revision, structure }: WorkingCopy): number {
  return dataset.size > LARGE_DATASET ? structure : revision;
}

export const viewService = {
  ...importService,
  graph: ofOpen(async (copy, query: GraphQuery) => {
    // The graph is the first to ask for referrers, whose index would otherwise be built in one go.
    await inSlices(copy.dataset.indexReferrers());
    return editableGraphOf(copy, query);
  }),
  actAndPlace: ofOpen(actAndPlace),
  text: ofDataset((dataset, start: number, end: number, selection: number | undefined) =>
    textWindowOf(dataset, indexesOf(dataset), { start, end, selection }),
  ),
  outline: ofOpen(async (copy, query: OutlineQuery) => {
    const { dataset } = copy;
    const question = [rowsRevisionOf(copy), query.filter];
    const groups = await outlineSearch.ask(question, () => groupsOf(dataset, query.filter));
    return groups && outlineOf(dataset, groups, query);
  }),
  table: ofOpen(async (copy, query: TableQuery, start: number, end: number, selection: number | undefined) => {
    const rows = await tableSearch.ask([rowsRevisionOf(copy), query], () => rowsOf(copy.dataset, query));
    return rows && tableWindowOf(copy.dataset, query.entity, rows, { start, end, selection });
  }),
  tableBlock: ofOpen(async (copy, query: TableQuery, start: number, end: number, keys: string[]) => {
    const rows = await tableSearch.ask([rowsRevisionOf(copy), query], () => rowsOf(copy.dataset, query));
    return rows && tableBlockOf(copy.dataset, query.entity, rows.subarray(start, end), keys);
  }),
  async csv(query: TableQuery, job: Job): Promise<Blob> {
    const { dataset } = workbench.open!;
    const rows = await job.drive(rowsOf(dataset, query), 'Choosing the rows');
    return new Blob(await job.drive(csvOf(dataset, columnsOf(dataset, query.entity), rows)));
  },
  tableChoices: ofDataset(tableChoicesOf),
};
