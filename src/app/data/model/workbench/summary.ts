import type { SaveState } from './autosave.ts';
import type { ListedDataset } from '../../../storage/datasets.ts';
import type { CheckState } from './checking.ts';
import { problemsOf, type ProblemCounts } from '../problems.ts';
import type { DatasetWorkbench } from './workbench.ts';
import type { WorkingCopy } from './working-copy.ts';

/** The open dataset, as the page knows it. */
export interface DatasetSummary {
  id: string;
  name: string;
  schema: string;
  schemaLoaded: boolean;
  /** Changes with each edit. */
  revision: number;
  instances: number;
  /** The names of the schema's entities, in lower case. */
  entities: string[];
  /** What Undo and Redo would do. */
  history: { undo: string | undefined; redo: string | undefined };
  /** The encoding of the file that it came from, where that was assumed or chosen. */
  encoding: { name: string; warning: string | undefined } | undefined;
}

/** What changes without an edit. */
export interface WorkbenchStatus {
  datasets: ListedDataset[];
  unsaved: string[];
  /** The fraction done of each long search that is under way. */
  searching: { outline?: number; table?: number };
  open: { save: SaveState; behind: boolean; check: CheckState; problems: ProblemCounts } | undefined;
}

export function summaryOf({ dataset, entry, revision, history, reading }: WorkingCopy): DatasetSummary {
  const warning = reading?.diagnostics.find(({ code }) => code === 'encoding')?.message;
  return {
    id: entry.id,
    name: entry.name,
    schema: entry.schema,
    schemaLoaded: dataset.view !== undefined,
    revision,
    instances: dataset.size,
    entities: dataset.view?.entities.map(({ key }) => key) ?? [],
    history: history.labels,
    encoding: reading && (warning || entry.encoding) ? { name: reading.encoding, warning } : undefined,
  };
}

export function statusOf(
  { datasets, unsaved, open, behind }: DatasetWorkbench,
  searching: WorkbenchStatus['searching'],
): WorkbenchStatus {
  return {
    datasets,
    unsaved,
    searching,
    open: open && { save: open.autosave.state, behind, check: open.checking.state, problems: problemsOf(open).counts },
  };
}
