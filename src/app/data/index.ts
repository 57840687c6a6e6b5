/** What other features may use of the Data workspace on the page. In the worker, see `model/index.ts`. */
export { send, useOpenDataset, useWorkbench } from './client.ts';
export { addDataset, openExample, switchDataset } from './datasets.ts';
export type { DataExtension, InstanceCommand } from './extension.ts';
export type { DatasetSummary } from './model/workbench/summary.ts';
export { selectInstance, showInstances, useSelection } from './selection.ts';
export { useRowRange } from './use-row-range.ts';
