import type { ElkNode } from 'elkjs/lib/elk-api.js';
import type { LayoutEngine } from '../../diagram/model.ts';

/** How long a superseded run may go on, in milliseconds. Starting ELK anew takes about as long. */
const PATIENCE = 300;

/** Gives an engine one graph at a time, so that those which nobody waits for any more can be dropped. */
export class LayoutQueue {
  private last: Promise<unknown> = Promise.resolve();
  private view = new AbortController();

  /** @param stop Ends the engine's present run, whose promise is then rejected. */
  constructor(
    private readonly engine: LayoutEngine,
    private readonly stop: (reason: Error) => void,
  ) {}

  /** An engine whose runs are all carried out, as an export needs. */
  readonly layout: LayoutEngine = (graph) => this.inTurn(() => this.engine(graph));

  /** Returns an engine for the view that is now to be shown. The runs of the previous such engine are rejected. */
  superseding(): LayoutEngine {
    this.view.abort(new Error('A later layout took its place.'));
    const { signal } = (this.view = new AbortController());
    return (graph) =>
      new Promise((resolve, reject) => {
        signal.throwIfAborted();
        signal.addEventListener('abort', () => reject(signal.reason as Error));
        this.inTurn(() => this.runUntil(signal, graph)).then(resolve, reject);
      });
  }

  private inTurn<Result>(run: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(run);
    this.last = result.catch(() => undefined);
    return result;
  }

  private runUntil(signal: AbortSignal, graph: ElkNode): Promise<ElkNode> {
    signal.throwIfAborted();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stopSoon = (): void => void (timer = setTimeout(() => this.stop(signal.reason as Error), PATIENCE));
    signal.addEventListener('abort', stopSoon);
    return this.engine(graph).finally(() => {
      signal.removeEventListener('abort', stopSoon);
      clearTimeout(timer);
    });
  }
}
