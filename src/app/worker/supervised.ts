import { watchForDeath } from './liveness-lock.ts';

/** A worker and its pending calls. When the worker ends they are rejected, since they would otherwise hang for ever. */
export class SupervisedWorker {
  private readonly pending = new Set<(reason: Error) => void>();
  private ending: Error | undefined;

  constructor(
    readonly worker: Worker,
    onDeath: () => void,
  ) {
    watchForDeath(worker, () => {
      if (this.ending) return;
      this.end(new Error('The background worker stopped before it had finished.'));
      onDeath();
    });
  }

  guard<Result>(call: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.ending) return reject(this.ending);
      this.pending.add(reject);
      call.then(resolve, reject).finally(() => this.pending.delete(reject));
    });
  }

  end(reason: Error): void {
    this.ending = reason;
    this.worker.terminate();
    for (const reject of this.pending) reject(reason);
  }
}
