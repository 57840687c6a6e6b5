/** The page's copy of the little that it always needs from the workbench. Views ask for their rows themselves. */
import { create } from 'zustand';
import { connect, modelWorker } from '../worker/client.ts';
import { CHANNELS } from './channels.ts';
import type { DatasetSummary, WorkbenchStatus } from './model/summary.ts';
import type { service } from './service.ts';

export const data = connect<typeof service>('data');

export const useWorkbench = create<WorkbenchStatus & { summary: DatasetSummary | undefined }>(() => ({
  summary: undefined,
  datasets: [],
  unsaved: [],
  searching: {},
  open: undefined,
}));

export function useOpenDataset(): DatasetSummary | undefined {
  return useWorkbench(({ summary }) => summary);
}

export async function refresh(): Promise<void> {
  const { summary, status } = await data.overview();
  useWorkbench.setState({ summary, ...status });
}

async function refreshStatus(): Promise<void> {
  useWorkbench.setState(await data.status());
}

modelWorker.subscribe(({ revisions }, before) => {
  const [contents, ...others] = Object.values(CHANNELS).map((name) => revisions[name] !== before.revisions[name]);
  // It fails only if the worker has died, which the frame reports and recovers from.
  if (contents || others.includes(true)) (contents ? refresh() : refreshStatus()).catch(() => undefined);
});

window.addEventListener('beforeunload', (event) => {
  if (useWorkbench.getState().unsaved.length > 0) event.preventDefault();
});
