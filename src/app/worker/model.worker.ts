/** The model worker. It offers the `service` of each src/app/FEATURE/service.ts, loaded when it is first called. */
import { expose } from 'comlink';
import './job.ts';
import { holdLifeline } from './lifeline.ts';

type Service = Record<string, (...args: unknown[]) => unknown>;

const modules = import.meta.glob<Service>('../*/service.ts', { import: 'service' });
const loaded = new Map<string, Promise<Service>>();

function serviceNamed(name: string): Promise<Service> {
  if (!loaded.has(name)) loaded.set(name, modules[`../${name}/service.ts`]!());
  return loaded.get(name)!;
}

async function call(service: string, method: string, ...args: unknown[]): Promise<unknown> {
  return (await serviceNamed(service))[method]!(...args);
}

export type Call = typeof call;

expose(call);
holdLifeline();
