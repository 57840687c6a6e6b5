import ELK, { type ElkNode } from 'elkjs/lib/elk-api.js';
import { SupervisedWorker } from '../worker/supervised.ts';
import { Turns } from './turns.ts';

let current: { supervised: SupervisedWorker; engine: InstanceType<typeof ELK> } | undefined;

export function startLayoutWorker(): NonNullable<typeof current> {
  const worker = new Worker(new URL('./elk.worker.ts', import.meta.url), { type: 'module', name: 'layout' });
  const supervised = new SupervisedWorker(worker, () => (current = undefined));
  return (current = { supervised, engine: new ELK({ workerFactory: () => worker, algorithms: ['layered'] }) });
}

/** ELK's layered algorithm, in a worker of its own. That holds no state, so a dead one is simply replaced. */
function run(graph: ElkNode): Promise<ElkNode> {
  const { supervised, engine } = current ?? startLayoutWorker();
  return supervised.guard(engine.layout(graph));
}

function stop(reason: Error): void {
  current?.supervised.end(reason);
  current = undefined;
}

export const elk = new Turns(run, stop);
