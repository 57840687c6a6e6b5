import { watchLifeline } from './lifeline.ts';

/** A worker, with the calls to it that are under way. When it ends they are rejected, where they would hang for ever. */
export class SupervisedWorker {
  private readonly pending = new Set<(reason: Error) => void>();
  private ending: Error | undefined;

  constructor(
    readonly worker: Worker,
    onDeath: () => void,
  ) {
    watchLifeline(worker, () => {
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
