import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LayoutQueue } from '../../../src/app/layout/layout-queue.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** An engine that takes as many milliseconds as a graph is wide, and a log of what it is asked to do. */
function logged() {
  const log: string[] = [];
  let fail: (reason: Error) => void;
  const engine = (graph) =>
    new Promise<never>((resolve, reject) => {
      log.push(graph.id);
      fail = reject;
      setTimeout(resolve, graph.width, graph);
    });
  const queue = new LayoutQueue(engine, (reason) => {
    log.push('stop');
    fail(reason);
  });
  return { queue, log };
}

const outcomeOf = (run: Promise<{ id: string }>) =>
  run.then(
    ({ id }) => id,
    () => 'rejected',
  );

test('a superseded layout that is long is stopped, its waiting runs are dropped, and an export goes on', async () => {
  const { queue, log } = logged();
  const old = queue.superseding();
  const runs = [old({ id: 'long', width: 60_000 }), old({ id: 'waiting' }), queue.layout({ id: 'export' })].map(
    outcomeOf,
  );
  await vi.advanceTimersByTimeAsync(1);
  runs.push(outcomeOf(queue.superseding()({ id: 'new' })), outcomeOf(old({ id: 'late' })));
  await vi.advanceTimersByTimeAsync(400);
  expect(log).toEqual(['long', 'stop', 'export', 'new']);
  expect(await Promise.all(runs)).toEqual(['rejected', 'rejected', 'export', 'new', 'rejected']);
});

test('one that is nearly done is waited for, since that is quicker than starting the engine anew', async () => {
  const { queue, log } = logged();
  const old = outcomeOf(queue.superseding()({ id: 'short', width: 100 }));
  await vi.advanceTimersByTimeAsync(1);
  const next = outcomeOf(queue.superseding()({ id: 'new', width: 1000 }));
  expect(await old).toBe('rejected');
  await vi.runAllTimersAsync();
  expect(await next).toBe('new');
  expect(log).toEqual(['short', 'new']);
});
