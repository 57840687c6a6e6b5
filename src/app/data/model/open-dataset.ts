/** The model worker's one workbench. Other services read the open dataset from here, and follow `data` on the page. */
import type { Dataset } from '../../../dataset/dataset.ts';
import { onWriteElsewhere } from '../../storage/writes.ts';
import { announce } from '../../worker/announce.ts';
import { onSchemasChanged, schemaSets } from '../../worker/compilation.ts';
import { CHANNELS } from '../channels.ts';
import { IN_BACKGROUND } from './workbench/reading.ts';
import { DatasetWorkbench } from './workbench/workbench.ts';

export const workbench = new DatasetWorkbench({ sets: schemaSets, onChange: (what) => announce(CHANNELS[what]) });

onWriteElsewhere('datasets', () => void workbench.followOtherTab());
onSchemasChanged(() => {
  workbench.open?.rebind();
  // The summary has the name of the set.
  if (workbench.open) announce(CHANNELS.contents);
  void workbench.findSchema(IN_BACKGROUND);
});

/** Returns the open dataset, which callers must not change. Its `view` is undefined while its schema is not loaded. */
export function openDataset(): Dataset | undefined {
  return workbench.open?.dataset;
}
