import { attempt, toast } from '../ui/toast.ts';
import { modelWorker, startModelWorker } from '../worker/client.ts';
import { features } from './features.ts';

/** A worker that dies again this soon after a restart would most likely go on doing so. */
const RELAPSE_INTERVAL = 10_000;
let lastDeath = -Infinity;

/** Fills the first worker with the stored work, and replaces any worker that dies. */
export function superviseModelWorker(): void {
  modelWorker.subscribe(({ status }, before) => {
    if (status === 'dead' && before.status !== 'dead') void recover();
  });
  void (modelWorker.getState().status === 'dead' ? recover() : restore());
}

export async function restartModelWorker(): Promise<void> {
  startModelWorker();
  await restore();
}

async function restore(): Promise<void> {
  const { generation } = modelWorker.getState();
  for (const hook of ['restoreSchemas', 'restore'] as const) {
    await Promise.all(features.map((feature) => attempt('Saved work could not be opened', () => feature[hook]?.())));
    const now = modelWorker.getState();
    if (now.generation !== generation || now.status === 'dead') return;
  }
  modelWorker.setState({ status: 'ready' });
}

async function recover(): Promise<void> {
  const relapsed = Date.now() - lastDeath < RELAPSE_INTERVAL;
  lastDeath = Date.now();
  if (relapsed) return;
  await restartModelWorker();
  if (modelWorker.getState().status !== 'ready') return;
  toast({
    tone: 'warning',
    title: 'The background worker stopped',
    detail: 'It has been started again, with your saved work. Check your last change.',
  });
}
