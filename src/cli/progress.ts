import { finish, type Work } from '../dataset/work.ts';

/** Work that is over sooner shows nothing. */
const INTERVAL_MS = 250;
const CLEAR_LINE = '\r\x1b[K';

export interface ProgressBar {
  show(fraction: number): void;
  /** For work whose size is not known. */
  showText(text: string): void;
  clear(): void;
}

/** A line on standard error, if that is a terminal. */
export function startProgress(activity: string): ProgressBar {
  let due = performance.now() + INTERVAL_MS;
  let shown = false;
  const showText = (text: string): void => {
    if (!process.stderr.isTTY || performance.now() < due) return;
    due = performance.now() + INTERVAL_MS;
    shown = true;
    process.stderr.write(`${CLEAR_LINE}${activity} ${text}`);
  };
  return {
    show: (fraction) => showText(`${Math.floor(fraction * 100)}%`),
    showText,
    clear() {
      if (shown) process.stderr.write(CLEAR_LINE);
    },
  };
}

export function withProgress<Result>(activity: string, work: Work<Result>): Result {
  const progress = startProgress(activity);
  try {
    return finish(work, progress.show);
  } finally {
    progress.clear();
  }
}
