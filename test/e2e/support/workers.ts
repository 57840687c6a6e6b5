import { expect, type Page } from '@playwright/test';

type WorkerName = 'model' | 'elk';

/** The page's worker of that name. One that has just been started or replaced is waited for. */
export async function workerOf(page: Page, name: WorkerName) {
  const find = () => page.workers().findLast((worker) => worker.url().includes(`/${name}.worker`));
  await expect.poll(() => find()?.url()).toBeDefined();
  return find()!;
}

/** Ends a worker as a lack of memory would: without a word. */
export async function endWorker(page: Page, name: WorkerName) {
  const worker = await workerOf(page, name);
  const closed = worker.waitForEvent('close');
  // The worker can be gone before its answer is out. That it is gone is what counts.
  await Promise.allSettled([worker.evaluate(() => void setTimeout(() => self.close())), closed]);
  await closed;
}
