/** What other features may use of the Data workspace on the page. In the worker, see `open-dataset.ts`. */
export { useOpenDataset } from './client.ts';
export { addDataset, openExample } from './datasets.ts';
export { actAndEdit } from './editing.ts';
export type { DataExtension } from './extension.ts';
export type { DatasetSummary } from './model/summary.ts';
export { goToField, selectInstance, useSelection } from './selection.ts';
