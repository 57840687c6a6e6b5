import type { Work } from '../../../../dataset/work.ts';

/** Short enough that an edit which waits for a slice to end still feels immediate. */
const SLICE_MS = 10;

export interface Drive {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

/** Runs long work between the worker's messages. Resolves to undefined if it is cancelled. */
export async function inSlices<Result>(work: Work<Result>, drive: Drive = {}): Promise<Result | undefined> {
  while (!drive.signal?.aborted) {
    const deadline = performance.now() + SLICE_MS;
    let step = work.next();
    while (!step.done && performance.now() < deadline) step = work.next();
    if (step.done) return step.value;
    drive.onProgress?.(step.value);
    await nextTask();
  }
  return undefined;
}

/** A timer would idle for 4 ms between slices, and for a second in a hidden tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}
