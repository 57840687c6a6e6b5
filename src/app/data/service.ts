/** The Data workspace's side of the model worker. A question about the open dataset gives undefined if none is open. */
import type { Dataset } from '../../dataset/dataset.ts';
import { headerFieldsOf } from '../../dataset/header.ts';
import type { DatasetFormat } from '../../exchange/read.ts';
import { viewOf } from '../../express/view.ts';
import type { ListedDataset } from '../storage/datasets.ts';
import { announce } from '../worker/announce.ts';
import { currentCompilation } from '../worker/compilation.ts';
import type { Job } from '../worker/job.ts';
import { CHANNELS } from './channels.ts';
import { candidatesFor, findInstances, type ReferenceCandidates } from './model/forms/candidates.ts';
import { csvOf } from './model/views/csv.ts';
import { choiceOf, instantiableEntities, populationCounts, referringChoices } from './model/forms/entities.ts';
import { exportOf, type Exported } from './model/workbench/export.ts';
import { formOf, referrersOf } from './model/forms/form.ts';
import { graphOf } from './model/views/graph.ts';
import { LARGE_DATASET } from './model/limits.ts';
import { lostNamesIn } from './model/workbench/lost-names.ts';
import { groupsOf, outlineOf, type EntityGroup, type OutlineQuery } from './model/views/outline.ts';
import { explained, problemsOf, severitiesOf } from './model/problems.ts';
import {
  placingOf,
  schemaChoicesOf,
  type Placing,
  type SchemaChoice,
  type ShownEntity,
} from './model/workbench/schemas.ts';
import { Search } from './model/views/search.ts';
import { inSlices } from './model/workbench/slices.ts';
import type { Action } from './model/forms/actions.ts';
import { statusOf, summaryOf, type DatasetSummary, type WorkbenchStatus } from './model/workbench/summary.ts';
import { columnsOf, indexesOf, rowsOf, tableWindowOf, type TableQuery } from './model/views/table.ts';
import { textWindowOf } from './model/views/text.ts';
import type { DatasetFile } from './model/workbench/workbench.ts';
import type { WorkingCopy } from './model/workbench/working-copy.ts';
import { workbench } from './model/open-dataset.ts';

const MOST_FOUND = 6;
/** Lost names are looked for after each edit, so only behind the first problems. Others show once those are mended. */
const PROBLEMS_SEARCHED = 200;
const MOST_LOST_NAMES = 20;

const onProgress = (): void => announce(CHANNELS.status);
const searches = {
  outline: new Search<EntityGroup[]>(onProgress),
  table: new Search<Int32Array>(onProgress),
  candidates: new Search<ReferenceCandidates>(),
};

function ofOpen<Args extends unknown[], Result>(answer: (copy: WorkingCopy, ...args: Args) => Result) {
  return (...args: Args): Result | undefined => workbench.open && answer(workbench.open, ...args);
}

function ofDataset<Args extends unknown[], Result>(answer: (dataset: Dataset, ...args: Args) => Result) {
  return ofOpen(({ dataset }, ...args: Args) => answer(dataset, ...args));
}

/** In a large dataset, an edit does not sort and filter the rows again unless it adds or removes one. */
function rowsRevisionOf({ dataset, revision, structure }: WorkingCopy): number {
  return dataset.size > LARGE_DATASET ? structure : revision;
}

function status(): WorkbenchStatus {
  return statusOf(workbench, { outline: searches.outline.progress, table: searches.table.progress });
}

export const service = {
  status,
  overview: (): { summary: DatasetSummary | undefined; status: WorkbenchStatus } => ({
    summary: workbench.open && summaryOf(workbench.open),
    status: status(),
  }),
  list: (): Promise<ListedDataset[]> => workbench.refresh().then(() => workbench.datasets),
  create: (name: string, schema: string): string => workbench.create(name, schema),
  import: (file: DatasetFile, job: Job): Promise<string> => workbench.import(file, job),
  switchTo: (id: string, job: Job): Promise<boolean> => workbench.switchTo(id, job),
  reload: (job: Job): Promise<boolean> => workbench.reload(job),
  copy: (job: Job): Promise<string> => workbench.copy(job),
  decodeAs: (encoding: string, job: Job): Promise<void> => workbench.decodeAs(encoding, job),
  rename: (name: string): void => workbench.rename(name),
  delete: (id: string): Promise<void> => workbench.delete(id),
  saveAgain: ofOpen(({ autosave }) => autosave.save()),
  changeSchema: ofOpen((copy, schema: string) => copy.rebind(schema)),
  export: (format: DatasetFormat, job: Job): Promise<Exported> => job.drive(exportOf(workbench.open!, format)),

  act: ofOpen((copy, action: Action) => copy.act(action)),
  revert: ofOpen((copy, direction: 'undo' | 'redo') => copy.revert(direction)),

  resumeChecking: ofOpen(({ checking }) => checking.resume()),
  cancelChecking: ofOpen(({ checking }) => checking.cancel()),
  problems: ofOpen((copy, start: number, end: number) => {
    const { all } = problemsOf(copy);
    return { count: all.length, start, rows: all.slice(start, end).map(explained) };
  }),
  severities: ofOpen(severitiesOf),
  lostNames: ofOpen((copy) => {
    const ids = problemsOf(copy)
      .all.slice(0, PROBLEMS_SEARCHED)
      .flatMap(({ instance }) => instance ?? []);
    return lostNamesIn(copy.dataset, new Set(ids), MOST_LOST_NAMES);
  }),

  form: ofOpen(formOf),
  referrers: ofDataset(referrersOf),
  header: ofDataset(({ header }) => headerFieldsOf(header)),
  graph: ofDataset(async (dataset, whole: boolean, centre: number | undefined) => {
    // The graph is the first to ask for referrers, whose index would otherwise be built in one go.
    await inSlices(dataset.indexReferrers());
    return graphOf(dataset, whole, centre);
  }),
  text: ofDataset((dataset, start: number, end: number, selection: number | undefined) =>
    textWindowOf(dataset, indexesOf(dataset), { start, end, selection }),
  ),
  outline: ofOpen(async (copy, query: OutlineQuery) => {
    const { dataset } = copy;
    const question = [rowsRevisionOf(copy), query.filter];
    const groups = await searches.outline.ask(question, () => groupsOf(dataset, query.filter));
    return groups && outlineOf(dataset, groups, query);
  }),
  table: ofOpen(async (copy, query: TableQuery, start: number, end: number, selection: number | undefined) => {
    const rows = await searches.table.ask([rowsRevisionOf(copy), query], () => rowsOf(copy.dataset, query));
    return rows && tableWindowOf(copy.dataset, query.entity, rows, { start, end, selection });
  }),
  async csv(query: TableQuery, job: Job): Promise<Blob> {
    const { dataset } = workbench.open!;
    const rows = await job.drive(rowsOf(dataset, query), 'Choosing the rows');
    return new Blob(await job.drive(csvOf(dataset, columnsOf(dataset, query.entity), rows)));
  },
  tableChoices: ofDataset((dataset) =>
    dataset
      .extents()
      .map(({ name }) => name)
      .sort((a, b) => a.localeCompare(b, 'en')),
  ),

  candidates: ofOpen(({ dataset, revision }, entities: string[], text: string, owner: number) =>
    searches.candidates.ask([revision, entities, text, owner], () => candidatesFor(dataset, entities, text, owner)),
  ),
  /** The same for text that the user has confirmed, which no later search may cancel. */
  confirmedCandidates: ofDataset((dataset, entities: string[], text: string, owner: number) =>
    inSlices(candidatesFor(dataset, entities, text, owner)),
  ),
  /** The palette waits for all its answers, so a large dataset is searched by id alone. */
  find: ofDataset((dataset, text: string) =>
    dataset.size > LARGE_DATASET && !/^#\d+$/.test(text)
      ? []
      : inSlices(findInstances(dataset, undefined, text, MOST_FOUND)),
  ),
  entityChoices: ofDataset((dataset, referringTo: number | undefined) => {
    const { view } = dataset;
    if (referringTo !== undefined) return referringChoices(dataset, referringTo);
    return view ? instantiableEntities(view).map((entity) => choiceOf(view, entity)) : [];
  }),
  schemas: (): SchemaChoice[] => schemaChoicesOf(currentCompilation()),
  counts: ofDataset((dataset, schemaName: string) => {
    const schema = currentCompilation().schemaNamed(schemaName);
    return schema && populationCounts(dataset, viewOf(schema));
  }),
  placing: (shown: ShownEntity): Placing | undefined =>
    placingOf(currentCompilation(), workbench.open?.dataset.view, shown),
};
