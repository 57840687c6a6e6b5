/** The page's copy of the open dataset's summary and status. Views fetch their rows from the worker themselves. */
import { create } from 'zustand';
import { connect, modelWorker } from '../worker/client.ts';
import { CHANNELS } from './channels.ts';
import type { DatasetSummary, WorkbenchStatus } from './model/workbench/summary.ts';

export const data = connect('data');

interface WorkbenchState extends WorkbenchStatus {
  summary: DatasetSummary | undefined;
  /** How many edits have been sent to the worker and are not reflected in the status yet. */
  sending: number;
  /** How many fields hold text that is not in the dataset. */
  unconfirmed: number;
}

export const useWorkbench = create<WorkbenchState>(() => ({
  summary: undefined,
  sending: 0,
  unconfirmed: 0,
  datasets: [],
  unsaved: [],
  leftUnsaved: [],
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

let refreshing: Promise<void> | undefined;

/** Keeps "Saved" from showing until the status that follows the edit has come. */
export async function send<Result>(edit: Promise<Result>): Promise<Result> {
  const count = (step: number): void => useWorkbench.setState(({ sending }) => ({ sending: sending + step }));
  count(1);
  try {
    return await edit;
  } finally {
    void Promise.resolve(refreshing).then(() => count(-1));
  }
}

/** Keeps "Saved" from showing until the returned function is called. */
export function countUnconfirmed(): () => void {
  const count = (step: number): void =>
    useWorkbench.setState(({ unconfirmed }) => ({ unconfirmed: unconfirmed + step }));
  count(1);
  return () => count(-1);
}

modelWorker.subscribe(({ revisions }, before) => {
  const [contents, ...others] = Object.values(CHANNELS).map((name) => revisions[name] !== before.revisions[name]);
  // It fails only if the worker has died, which the frame reports and recovers from.
  if (contents || others.includes(true)) refreshing = (contents ? refresh() : refreshStatus()).catch(() => undefined);
});

window.addEventListener('beforeunload', (event) => {
  const { unsaved, sending, unconfirmed } = useWorkbench.getState();
  if (unsaved.length + sending + unconfirmed > 0) event.preventDefault();
});
