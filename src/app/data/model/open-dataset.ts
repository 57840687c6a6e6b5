/** The model worker's one workbench. Other services read the open dataset from here, and follow `data` on the page. */
import type { Dataset } from '../../../dataset/dataset.ts';
import { onWriteElsewhere } from '../../storage/writes.ts';
import { announce } from '../../worker/announce.ts';
import { onSchemasChanged, schemaSets } from '../../worker/compilation.ts';
import { CHANNELS } from '../channels.ts';
import type { Driver } from './workbench/reading.ts';
import { inSlices } from './workbench/slices.ts';
import { DatasetWorkbench } from './workbench/workbench.ts';

export const workbench = new DatasetWorkbench({ sets: schemaSets, onChange: (what) => announce(CHANNELS[what]) });

/** For work that the user did not ask for, and that therefore has no progress bar. */
const inBackground: Driver = { drive: async (work) => (await inSlices(work))! };

// If following fails, the list of datasets still shows that this tab is behind.
onWriteElsewhere('datasets', () => void workbench.followOtherTab(inBackground).catch(() => workbench.refresh()));
onSchemasChanged(() => {
  workbench.open?.rebind();
  // The summary has the name of the set.
  if (workbench.open) announce(CHANNELS.contents);
  void workbench.findSchema(inBackground);
});

/** Returns the open dataset, which callers must not change. Its `view` is undefined while its schema is not loaded. */
export function openDataset(): Dataset | undefined {
  return workbench.open?.dataset;
}
