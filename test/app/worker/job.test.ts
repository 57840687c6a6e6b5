import { expect, test, vi } from 'vitest';
import { runJob, runningJobs } from '../../../src/app/worker/run-job.ts';

function* endless() {
  for (;;) yield 0.25;
}

function* brief() {
  yield 0.5;
  return 'done';
}

test('a job gives its result and leaves the list', async () => {
  expect(await runJob('Reading', (job) => job.drive(brief()))).toBe('done');
  expect(runningJobs.getState()).toEqual([]);
});

test('a job shows its progress, and stops when cancelled', async () => {
  const outcome = runJob('Reading', (job) => job.drive(endless(), 'a.stp')).catch((error) => error.name);
  await vi.waitFor(
    () => expect(runningJobs.getState()).toMatchObject([{ title: 'Reading', fraction: 0.25, detail: 'a.stp' }]),
    10_000,
  );
  runningJobs.getState()[0].cancel();
  expect(await outcome).toBe('AbortError');
  expect(runningJobs.getState()).toEqual([]);
});
