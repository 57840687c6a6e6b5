/** The page's side of the model worker. */
import { wrap, type Remote } from 'comlink';
import { createStore } from 'zustand/vanilla';
import type { Announcement } from './announce.ts';
import type { ServiceCall } from './model.worker.ts';
import type { ServiceName, ServiceNamed } from './services.ts';
import { SupervisedWorker } from './supervised.ts';

/** A service as the page sees it: the same functions, each returning a promise. */
export type Client<Service> = {
  readonly [Name in keyof Service]: Service[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

interface ModelWorkerState {
  /** Counts the workers that have been started. */
  generation: number;
  /** `restoring` lasts until the features have put the stored schemas and data into a new worker. */
  status: 'restoring' | 'ready' | 'dead';
  /** How often each service has announced a change. */
  revisions: Readonly<Record<string, number>>;
}

export const modelWorker = createStore<ModelWorkerState>(() => ({ generation: 0, status: 'restoring', revisions: {} }));

let current: { supervised: SupervisedWorker; call: Remote<ServiceCall> } | undefined;
const serviceNames = new WeakMap<object, string>();

/** Starts the worker, in place of the running one if there is any. */
export function startModelWorker(): void {
  current?.supervised.end(new DOMException('The work was stopped.', 'AbortError'));
  const worker = new Worker(new URL('./model.worker.ts', import.meta.url), { type: 'module', name: 'model' });
  worker.addEventListener('message', ({ data: { changed } }: MessageEvent<Partial<Announcement>>) => {
    if (changed) revise(changed);
  });
  const supervised = new SupervisedWorker(worker, () => modelWorker.setState({ status: 'dead' }));
  current = { supervised, call: wrap<ServiceCall>(worker) };
  modelWorker.setState(({ generation }) => ({ generation: generation + 1, status: 'restoring' }));
}

/** Runs every query again, as after a change to the schemas. */
export function rerunQueries(): void {
  revise('schemas');
}

function revise(service: string): void {
  modelWorker.setState(({ revisions }) => ({ revisions: { ...revisions, [service]: (revisions[service] ?? 0) + 1 } }));
}

/**
 * Returns a client for one of the services in services.ts. The client stays good when the worker is replaced.
 * Comlink's `transfer` and `proxy` work on arguments and results.
 */
export function connect<Name extends ServiceName>(name: Name): Client<ServiceNamed<Name>> {
  const methods: Record<string, unknown> = {};
  const methodNamed = (method: string): unknown => {
    const invoke = (...args: unknown[]): Promise<unknown> =>
      current!.supervised.guard(current!.call(name, method, ...args));
    serviceNames.set(invoke, name);
    return invoke;
  };
  return new Proxy(methods, {
    get: (_, method: string) => (methods[method] ??= methodNamed(method)),
  }) as Client<ServiceNamed<Name>>;
}

export function serviceNameOf(method: object): string | undefined {
  return serviceNames.get(method);
}
