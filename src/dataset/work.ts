/**
 * Long work that can be paused. It yields the fraction done, from 0 to 1, every few milliseconds; whoever drives it can
 * show that, let other work in, or cancel by not asking for more.
 */
export type Work<Result> = Generator<number, Result, void>;

/** Runs the work to its end. */
export function finish<Result>(work: Work<Result>, onProgress?: (fraction: number) => void): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    onProgress?.(step.value);
  }
}

/** One stage of a larger work, whose progress runs from `from` to `to` meanwhile. */
export function* partOf<Result>(work: Work<Result>, from: number, to: number): Work<Result> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    yield from + step.value * (to - from);
  }
}
