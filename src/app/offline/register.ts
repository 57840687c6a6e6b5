/** Fetching the whole build must not compete with the first diagram. */
const HEAD_START = 1500;

/** Where the browser has no service workers, or refuses one, the app simply needs the network. */
export function prepareForOffline(): void {
  if (import.meta.env.DEV || !('serviceWorker' in navigator)) return;
  setTimeout(() => navigator.serviceWorker.register('./service-worker.js').catch(() => undefined), HEAD_START);
}
