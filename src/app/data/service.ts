/** The Data workspace's side of the model worker. A question about the open dataset gives undefined if none is open. */
import { headerFieldsOf } from '../../dataset/header.ts';
import type { DatasetFormat } from '../../exchange/read.ts';
import { viewOf } from '../../express/view.ts';
import type { ListedDataset } from '../storage/datasets.ts';
import { currentCompilation, schemaSets } from '../worker/compilation.ts';
import type { Job } from '../worker/job.ts';
import { ofDataset, ofOpen } from './model/views/about-open.ts';
import { populationCounts } from './model/forms/entities.ts';
import { formService } from './model/forms/service.ts';
import { searchProgress, viewService } from './model/views/service.ts';
import { exportOf, type Exported } from './model/workbench/export.ts';
import { betterGovernance } from './model/workbench/governing.ts';
import { lostNamesIn } from './model/workbench/lost-names.ts';
import { problemService } from './problems/problem-service.ts';
import { problemsOf } from './model/problems.ts';
import {
  placingOf,
  schemaGroupsOf,
  type Placing,
  type SchemaGroup,
  type ShownEntity,
} from './model/workbench/schemas.ts';
import { statusOf, summaryOf, type DatasetSummary, type WorkbenchStatus } from './model/workbench/summary.ts';
import type { DatasetFile } from './model/workbench/workbench.ts';
import { workbench } from './model/open-dataset.ts';
import { qualifiedName } from './qualified-schema.ts';

/**
 * Lost names are looked for after each edit, so only in the instances of the first problems. Others show once those are
 * mended.
 */
const PROBLEMS_SEARCHED = 200;
const MOST_LOST_NAMES = 20;

function status(): WorkbenchStatus {
  return statusOf(workbench, searchProgress());
}

export const service = {
  ...formService,
  ...viewService,
  ...problemService,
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
  changeSchema: (schema: string, job: Job): Promise<void> => workbench.changeSchema(schema, job),
  /** A schema at hand that the open dataset lacks, and is not given without the user's word. */
  betterSchema: ofOpen((copy) => {
    const best = betterGovernance(copy, schemaSets);
    return best && { qualifiedName: qualifiedName(best), setName: schemaSets.withId(best.set)?.name ?? best.schema };
  }),
  considerSets: (ids: string[], job: Job): Promise<void> => workbench.considerSets(ids, job),
  export: (format: DatasetFormat, job: Job): Promise<Exported> => job.drive(exportOf(workbench.open!, format)),

  revert: ofOpen((copy, direction: 'undo' | 'redo') => copy.revert(direction)),

  lostNames: ofOpen((copy) => {
    const ids = problemsOf(copy)
      .all.slice(0, PROBLEMS_SEARCHED)
      .flatMap(({ instance }) => instance ?? []);
    return lostNamesIn(copy.dataset, new Set(ids), MOST_LOST_NAMES);
  }),

  header: ofDataset(({ header }) => headerFieldsOf(header)),

  schemas: (): SchemaGroup[] => schemaGroupsOf(schemaSets),
  counts: ofDataset((dataset, schemaName: string) => {
    const schema = currentCompilation().schemaNamed(schemaName);
    return schema && populationCounts(dataset, viewOf(schema));
  }),
  placing: (shown: ShownEntity): Placing | undefined =>
    placingOf(currentCompilation(), workbench.open?.dataset.view, shown),
};
