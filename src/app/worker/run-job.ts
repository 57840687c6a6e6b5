import { createStore } from 'zustand/vanilla';
import { Job, type Progress } from './job.ts';

export interface RunningJob extends Progress {
  id: number;
  title: string;
  cancelling: boolean;
  cancel: () => void;
}

export const runningJobs = createStore<readonly RunningJob[]>(() => []);
let lastId = 0;

/**
 * Shows a progress bar with a Cancel button for as long as `work` runs. Hand the job to one call of a service, or use
 * its `step` on the page. Cancelled work rejects with an AbortError, which `attempt` passes over.
 */
export async function runJob<Result>(title: string, work: (job: Job) => Promise<Result>): Promise<Result> {
  const id = ++lastId;
  const { port1: port, port2 } = new MessageChannel();
  const update = (change: Partial<RunningJob>): void =>
    runningJobs.setState((jobs) => jobs.map((job) => (job.id === id ? { ...job, ...change } : job)), true);
  const cancel = (): void => {
    port.postMessage('cancel');
    update({ cancelling: true });
  };
  port.onmessage = ({ data }: MessageEvent<Progress>) => update(data);
  const running = { id, title, fraction: undefined, detail: undefined, cancelling: false, cancel };
  runningJobs.setState((jobs) => [...jobs, running], true);
  try {
    return await work(new Job(port2));
  } finally {
    port.close();
    runningJobs.setState((jobs) => jobs.filter((job) => job.id !== id), true);
  }
}
