import { canWriteInPlace } from '../../../../exchange/write-in-place.ts';
import { declaredStandardOf, type DeclaredStandard } from '../../../../library/standards/declared.ts';
import { BUNDLED_SET } from '../../../storage/ids.ts';
import { schemaSets } from '../../../worker/compilation.ts';
import { extensionOf } from '../../file-names.ts';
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
  /** The schema set that governs it, if its schema is loaded. */
  set: { id: string; name: string } | undefined;
  /** What its header declares. */
  standard: DeclaredStandard;
  /** Says that it is checked against another edition than it declares. */
  editionWarning: string | undefined;
  /** The extension that its Part 21 export has: that of the opened file, or else `.stp`. */
  extension: string;
  /** The id of the dataset whose ARM view this is. */
  origin: string | undefined;
  /** Changes with each edit. */
  revision: number;
  instances: number;
  /** The names of the schema's entities, in lower case. */
  entities: string[];
  /** The names of the entities that it has instances of, in lower case. */
  populated: string[];
  /** What Undo and Redo would do. */
  history: { undo: string | undefined; redo: string | undefined };
  /** The encoding of the file that it came from, where that was assumed or chosen. */
  encoding: { name: string; warning: string | undefined } | undefined;
}

/** The state that can change without an edit: the list of datasets, saving, checking and searching. */
export interface WorkbenchStatus {
  datasets: ListedDataset[];
  unsaved: string[];
  /** The names of the datasets, other than the open one, that could not be saved. */
  leftUnsaved: string[];
  /** The fraction done of each long search that is under way. */
  searching: { outline?: number; table?: number };
  open: { save: SaveState; behind: boolean; check: CheckState; problems: ProblemCounts } | undefined;
}

export function summaryOf({ dataset, entry, revision, history, reading }: WorkingCopy): DatasetSummary {
  const warning = reading?.diagnostics.find(({ code }) => code === 'encoding')?.message;
  const { id, name } = schemaSets.withId(entry.set) ?? { id: BUNDLED_SET, name: 'Bundled schemas' };
  return {
    id: entry.id,
    name: entry.name,
    schema: entry.schema,
    schemaLoaded: dataset.view !== undefined,
    set: dataset.view && { id, name },
    standard: declaredStandardOf(dataset.header),
    editionWarning: dataset.view && entry.editionWarning,
    extension: (canWriteInPlace(dataset) && extensionOf(entry.file ?? '')) || '.stp',
    origin: entry.origin,
    revision,
    instances: dataset.size,
    entities: dataset.view?.entities.map(({ key }) => key) ?? [],
    populated: dataset.extents().map(({ name }) => name.toLowerCase()),
    history: history.labels,
    encoding: reading && (warning || entry.encoding) ? { name: reading.encoding, warning } : undefined,
  };
}

export function statusOf(
  { datasets, unsaved, leftUnsaved, open, behind }: DatasetWorkbench,
  searching: WorkbenchStatus['searching'],
): WorkbenchStatus {
  return {
    datasets,
    unsaved,
    leftUnsaved,
    searching,
    open: open && { save: open.autosave.state, behind, check: open.checking.state, problems: problemsOf(open).counts },
  };
}
