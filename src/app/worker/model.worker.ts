/** The model worker. It offers the functions of the services that services.ts lists. */
import { expose } from 'comlink';
import './job.ts';
import { holdLivenessLock } from './liveness-lock.ts';
import { SERVICES, type ServiceName } from './services.ts';

type Service = Record<string, (...args: unknown[]) => unknown>;

/** All calls to a service wait for one promise, so that they run in the order in which they were sent. */
const loaded = new Map<ServiceName, Promise<{ service: object }>>();

async function call(name: ServiceName, method: string, ...args: unknown[]): Promise<unknown> {
  if (!loaded.has(name)) loaded.set(name, SERVICES[name]());
  const { service } = await loaded.get(name)!;
  return (service as Service)[method]!(...args);
}

export type ServiceCall = typeof call;

expose(call);
holdLivenessLock();
