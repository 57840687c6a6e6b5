import { transferHandlers } from 'comlink';
import type { Work } from '../../dataset/work.ts';

/** Long work in the worker pauses this often, so that queries are answered and a cancellation is heard. */
const PAUSE_INTERVAL = 40;

export interface Progress {
  /** From 0 to 1; undefined while the end is not known. */
  fraction: number | undefined;
  detail: string | undefined;
}

/** The worker's end of a piece of long work. The page makes one with `runJob` and passes it as an argument. */
export class Job {
  private readonly controller = new AbortController();
  private lastReport = -Infinity;
  private lastPause = performance.now();

  constructor(readonly port: MessagePort) {}

  /** Aborted once the user has cancelled and the worker has had a pause in which to hear of it. */
  get signal(): AbortSignal {
    this.port.onmessage ??= () => this.controller.abort();
    return this.controller.signal;
  }

  /** Moves the progress bar. It is cheap, and works from inside synchronous code. */
  report(fraction: number | undefined, detail?: string): void {
    if (performance.now() - this.lastReport < PAUSE_INTERVAL) return;
    this.lastReport = performance.now();
    this.port.postMessage({ fraction, detail } satisfies Progress);
  }

  /** Reports, now and then lets other messages in, and throws an AbortError if the user has cancelled. */
  async step(fraction: number | undefined, detail?: string): Promise<void> {
    const { signal } = this;
    this.report(fraction, detail);
    if (performance.now() - this.lastPause >= PAUSE_INTERVAL) {
      await new Promise((resolve) => setTimeout(resolve));
      this.lastPause = performance.now();
    }
    signal.throwIfAborted();
  }

  /** Runs the work to its end, with a `step` wherever it pauses. */
  async drive<Result>(work: Work<Result>, detail?: string): Promise<Result> {
    for (;;) {
      const next = work.next();
      if (next.done) return next.value;
      await this.step(next.value, detail);
    }
  }
}

transferHandlers.set('job', {
  canHandle: (value): value is Job => value instanceof Job,
  serialize: ({ port }: Job) => [port, [port]],
  deserialize: (port: MessagePort) => new Job(port),
});
