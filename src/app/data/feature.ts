import { onSetsOpened } from '../schema-editor/index.ts';
import type { Feature } from '../shell/contributions.ts';
import { onDemand } from '../ui/on-demand.tsx';
import { dataCommands, searchInstances } from './commands.ts';
import { DATASET_EXTENSIONS, offerSetsToDataset, openDatasetFiles, restoreDatasets } from './datasets.ts';
import { CSV_EXTENSIONS, withCsvImport } from './dialogs/csv-files.ts';
import { InspectorActions, InstanceCounts } from './frame/schema-slots.tsx';
import { TopBarStatus } from './frame/top-bar-status.tsx';

onSetsOpened(offerSetsToDataset);

export const feature: Feature = {
  Workspace: onDemand(() => import('./frame/workspace.tsx')),
  commands: dataCommands,
  search: searchInstances,
  files: {
    label: 'Datasets',
    extensions: [...DATASET_EXTENSIONS, ...CSV_EXTENSIONS],
    fallback: true,
    open: withCsvImport(openDatasetFiles),
  },
  restore: restoreDatasets,
  TopBar: TopBarStatus,
  schemaSlots: { Toolbar: InstanceCounts, InspectorActions },
};
