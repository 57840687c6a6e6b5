export interface Announcement {
  changed: string;
}

/** In the worker: tells the page that what a service holds has changed, so that the queries which follow it run again. */
export function announce(service: string): void {
  // Services are also tested outside a worker, where no page listens.
  globalThis.postMessage?.({ changed: service } satisfies Announcement);
}
