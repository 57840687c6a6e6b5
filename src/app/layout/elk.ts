import ELK, { type ElkNode } from 'elkjs/lib/elk-api.js';
import { SupervisedWorker } from '../worker/supervised.ts';
import { LayoutQueue } from './layout-queue.ts';

let current: { supervised: SupervisedWorker; engine: InstanceType<typeof ELK> } | undefined;

function startLayoutWorker(): NonNullable<typeof current> {
  if (current) return current;
  const worker = new Worker(new URL('./elk.worker.ts', import.meta.url), { type: 'module', name: 'layout' });
  const supervised = new SupervisedWorker(worker, () => (current = undefined));
  return (current = { supervised, engine: new ELK({ workerFactory: () => worker, algorithms: ['layered'] }) });
}

/** ELK's layered algorithm, in a worker of its own. That holds no state, so a dead one is simply replaced. */
function run(graph: ElkNode): Promise<ElkNode> {
  const { supervised, engine } = startLayoutWorker();
  return supervised.guard(engine.layout(graph));
}

function stop(reason: Error): void {
  current?.supervised.end(reason);
  current = undefined;
}

/** Starts ELK and has it lay out a tiny graph, because its first run takes several times as long as later ones. */
export function warmUpLayoutWorker(): void {
  const children = ['a', 'b'].map((id) => ({ id, width: 10, height: 10 }));
  const graph = { id: 'warm-up', children, edges: [{ id: 'line', sources: ['a'], targets: ['b'] }] };
  // A real layout reports the fault if the worker cannot start.
  if (!current) elk.layout(graph).catch(() => undefined);
}

export const elk = new LayoutQueue(run, stop);
