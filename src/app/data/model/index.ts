/** What the services of other features may use of the Data workspace in the model worker. */
export { openDataset, workbench } from './open-dataset.ts';
