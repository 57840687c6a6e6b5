/** The model worker's one workbench. Other services read the open dataset from here, and follow `data` on the page. */
import type { Dataset } from '../../../dataset/dataset.ts';
import { viewOf } from '../../../express/view.ts';
import { announce } from '../../worker/announce.ts';
import { currentCompilation, onSchemasChanged } from '../../worker/compilation.ts';
import { CHANNELS } from '../channels.ts';
import { DatasetWorkbench } from './workbench/workbench.ts';

const otherTabs = new BroadcastChannel('step-modeler:datasets');

export const workbench = new DatasetWorkbench({
  schemaNamed(name) {
    const schema = currentCompilation().schemaNamed(name);
    return schema && viewOf(schema);
  },
  diagnosticsOf: (view) => currentCompilation().diagnosticsOf(view.schema),
  onChange: (what) => announce(CHANNELS[what]),
  onStored: () => otherTabs.postMessage('stored'),
});

otherTabs.onmessage = () => void workbench.refresh();
onSchemasChanged(() => workbench.open?.rebind());

/** To be read only. Its `view` is undefined while its schema is not loaded. */
export function openDataset(): Dataset | undefined {
  return workbench.open?.dataset;
}
