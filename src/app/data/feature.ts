import type { Feature } from '../shell/contributions.ts';
import { onDemand } from '../ui/on-demand.tsx';
import { dataCommands, searchInstances } from './commands.ts';
import { DATASET_EXTENSIONS, openDatasetFiles, restoreDatasets } from './datasets.ts';
import { InspectorActions, InstanceCounts } from './frame/schema-slots.tsx';
import { TopBarStatus } from './frame/top-bar-status.tsx';

export const feature: Feature = {
  Workspace: onDemand(() => import('./frame/workspace.tsx')),
  commands: dataCommands,
  search: searchInstances,
  files: { label: 'Datasets', extensions: DATASET_EXTENSIONS, fallback: true, open: openDatasetFiles },
  restore: restoreDatasets,
  TopBar: TopBarStatus,
  schemaSlots: { Toolbar: InstanceCounts, InspectorActions },
};
