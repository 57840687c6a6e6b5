/**
 * No event tells a page that its worker has ended. But a Web Lock that the worker takes and never releases becomes
 * free at that moment. Insecure origins have no locks; there, only a worker's uncaught error is noticed.
 */
interface LivenessMessage {
  livenessLock: string;
}

/** Call it in the worker. */
export function holdLivenessLock(): void {
  if (!navigator.locks) return;
  const livenessLock = `worker-${crypto.randomUUID()}`;
  void navigator.locks.request(livenessLock, () => {
    postMessage({ livenessLock } satisfies LivenessMessage);
    return new Promise(() => {});
  });
}

/** Call it on the page. `onDeath` may be called more than once, and also after `terminate`. */
export function watchForDeath(worker: Worker, onDeath: () => void): void {
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    onDeath();
  });
  worker.addEventListener('message', ({ data }: MessageEvent<Partial<LivenessMessage>>) => {
    if (data.livenessLock) void navigator.locks.request(data.livenessLock, onDeath);
  });
}
