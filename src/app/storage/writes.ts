/** Tells every tab and worker of the app that something was written to the database. */
import type { StoreName } from './database.ts';

const channel = new BroadcastChannel('step-modeler:stored');
const local = new EventTarget();

export function announceWrite(store: StoreName): void {
  channel.postMessage(store);
  local.dispatchEvent(new Event('write'));
}

/** Listens for writes to one store by other tabs, and by the other threads of this tab. */
export function onWriteElsewhere(store: StoreName, listener: () => void): void {
  channel.addEventListener('message', ({ data }) => data === store && listener());
}

export function onAnyWrite(listener: () => void): void {
  channel.addEventListener('message', listener);
  local.addEventListener('write', listener);
}
