import type { Work } from '../../../../dataset/work.ts';
import { inSlices } from '../workbench/slices.ts';

/** One view's search. It remembers its latest answer, and a new question cancels the one that is under way. */
export class Search<Result> {
  /** The fraction done, while a search that takes more than one slice is under way. */
  progress: number | undefined;

  private latest: { question: string; answer: Promise<Result | undefined>; controller: AbortController } | undefined;

  constructor(private readonly onProgress?: () => void) {}

  /** Questions are compared as JSON. Resolves to undefined if a later one has cancelled this one. */
  ask(asked: unknown[], work: () => Work<Result>): Promise<Result | undefined> {
    const question = JSON.stringify(asked);
    if (this.latest?.question === question) return this.latest.answer;
    this.latest?.controller.abort();
    const controller = new AbortController();
    const { signal } = controller;
    const answer = inSlices(work(), { signal, onProgress: (fraction) => this.report(fraction) });
    this.latest = { question, controller, answer: answer.finally(() => signal.aborted || this.report(undefined)) };
    return this.latest.answer;
  }

  private report(fraction: number | undefined): void {
    const percent = fraction === undefined ? undefined : Math.floor(fraction * 100) / 100;
    if (percent === this.progress) return;
    this.progress = percent;
    this.onProgress?.();
  }
}
