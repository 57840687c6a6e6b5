/**
 * No event tells a page that its worker has ended. But a Web Lock that the worker takes and never releases becomes
 * free at that moment. Insecure origins have no locks; there, only a worker's uncaught error is noticed.
 */
interface LifelineMessage {
  lifeline: string;
}

/** In the worker. */
export function holdLifeline(): void {
  if (!navigator.locks) return;
  const lifeline = `worker-${crypto.randomUUID()}`;
  void navigator.locks.request(lifeline, () => {
    postMessage({ lifeline } satisfies LifelineMessage);
    return new Promise(() => {});
  });
}

/** On the page. `onDeath` may be called more than once, and also after `terminate`. */
export function watchLifeline(worker: Worker, onDeath: () => void): void {
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    onDeath();
  });
  worker.addEventListener('message', ({ data }: MessageEvent<Partial<LifelineMessage>>) => {
    if (data.lifeline) void navigator.locks.request(data.lifeline, onDeath);
  });
}
