/** Back up everything, and Restore. Each function reports its own failure. */
import { wrap, type Remote } from 'comlink';
import { useWorkbench } from '../data/index.ts';
import { hasUnsavedSchemas } from '../schema-editor/index.ts';
import { features } from '../shell/features.ts';
import { download, pickFiles } from '../ui/files.ts';
import { attempt, toast } from '../ui/toast.ts';
import { rerunQueries } from '../worker/client.ts';
import { runJob } from '../worker/run-job.ts';
import type { BackupService } from './backup.worker.ts';
import { BACKUP_EXTENSION, useBackupDialogs } from './state.ts';
import { countsOf } from './wording.ts';

/** Runs one call of the backup worker under a progress bar. Cancelling ends the worker, and so any write under way. */
type Call = <Result>(title: string, call: (service: Remote<BackupService>) => Promise<Result>) => Promise<Result>;

async function withBackupWorker(work: (call: Call) => Promise<void>): Promise<void> {
  const worker = new Worker(new URL('./backup.worker.ts', import.meta.url), { type: 'module', name: 'backup' });
  const service = wrap<BackupService>(worker);
  const call: Call = (title, run) =>
    runJob(
      title,
      ({ signal }) =>
        new Promise((resolve, reject) => {
          signal.addEventListener('abort', () => reject(signal.reason as Error));
          worker.onerror = () => reject(new Error('The background worker stopped before it had finished.'));
          run(service).then(resolve, reject);
        }),
    );
  try {
    await work(call);
  } finally {
    worker.terminate();
  }
}

export function backUp(): Promise<void> {
  return attempt('The backup could not be written', () =>
    withBackupWorker(async (call) => {
      const { file, items } = await call('Writing the backup', (service) => service.backUp());
      if (items.length > 0) {
        download(`STEP Modeler ${localDate()}${BACKUP_EXTENSION}`, file, 'application/octet-stream');
        toast({ tone: 'success', title: `Backed up ${countsOf(items)}` });
      } else toast({ title: 'Nothing is stored yet' });
      if (useWorkbench.getState().unsaved.length === 0 && !hasUnsavedSchemas()) return;
      const detail = 'Export or download what is marked as not saved.';
      toast({ tone: 'error', title: 'Work that is not saved is not in a backup', detail });
    }),
  );
}

/** The Swedish way to write a date is that of ISO 8601. */
const localDate = (): string => new Date().toLocaleDateString('sv');

export async function pickBackup(): Promise<void> {
  const [file] = await pickFiles({ accept: `${BACKUP_EXTENSION},.zip` });
  if (file) await restore(file);
}

export function restore(file: File): Promise<void> {
  return attempt(`${file.name} was not restored, and nothing has changed`, () =>
    withBackupWorker(async (call) => {
      const { created, items } = await call('Reading the backup', (service) => service.open(file));
      if (items.every(({ state }) => state === 'same'))
        return toast({ title: 'Everything in the backup is here already' });
      const replacing = await new Promise<string[] | undefined>((answer) => {
        useBackupDialogs.getState().question?.answer(undefined);
        useBackupDialogs.setState({ showsStorage: false, question: { created, items, answer } });
      });
      useBackupDialogs.setState(({ question }) => (question?.items === items ? { question: undefined } : {}));
      if (!replacing) return;
      await call('Restoring', (service) => service.restore(replacing));
      // Datasets and schemas follow the database by themselves. Other features read it only when they are told to.
      await Promise.all(features.map((feature) => feature.restore?.()));
      rerunQueries();
      const restored = items.filter(({ id, state }) => state === 'new' || replacing.includes(id));
      toast({ tone: 'success', title: `Restored ${countsOf(restored)}` });
    }),
  );
}
