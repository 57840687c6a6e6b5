import type { Dataset } from '../../../../dataset/dataset.ts';
import type { AppliedEdit } from '../../../../dataset/edit.ts';
import { schemalessDiagnostics } from '../../../../overview/info.ts';
import { validationOptionsFor } from '../../../../report/checking.ts';
import type { Diagnostic } from '../../../../text/diagnostic.ts';
import { Validator } from '../../../../validation/index.ts';
import { inSlices } from './slices.ts';

export type CheckState =
  | { kind: 'done' | 'cancelled' | 'no-schema' }
  | { kind: 'running'; fraction: number }
  /** A check threw an exception. That is a bug, and must not look like a dataset without problems. */
  | { kind: 'failed'; message: string };

/** How often a long check shows what it has found so far. */
const REPORT_INTERVAL_MS = 300;

/** Keeps a dataset's diagnostics current, in the background. */
export class Checking {
  state: CheckState = { kind: 'cancelled' };
  /** Changes whenever the diagnostics may have. */
  version = 0;

  private validator: Validator | undefined;
  /** What was found without a schema. */
  private schemaless: Diagnostic[] = [];
  private controller: AbortController | undefined;
  private lastReport = 0;

  constructor(
    private readonly dataset: Dataset,
    private readonly onReport: () => void,
  ) {}

  /** Checks everything anew, under the dataset's present schema. */
  restart(): void {
    const { view } = this.dataset;
    this.controller?.abort();
    this.validator = view && new Validator(this.dataset, validationOptionsFor(this.dataset));
    this.resume();
  }

  resume(): void {
    this.run();
    this.report(this.state);
  }

  cancel(): void {
    this.controller?.abort();
    if (this.state.kind === 'running') this.report({ kind: 'cancelled' });
  }

  /** After the user has cancelled, an edit is checked for one slice of time, and the whole check is not resumed. */
  update(change: AppliedEdit): void {
    const cancelled = this.state.kind === 'cancelled';
    this.validator?.update(change);
    this.run();
    if (cancelled) this.cancel();
  }

  diagnostics(): Diagnostic[] {
    return this.validator?.diagnostics() ?? this.schemaless;
  }

  diagnosticsOf(id: number): Diagnostic[] {
    return this.validator?.diagnosticsOf(id) ?? this.schemaless.filter(({ instance }) => instance === id);
  }

  /** Goes on with what is left to check. The first slice, which is all that most edits need, is done on return. */
  private run(): void {
    this.controller?.abort();
    const { signal } = (this.controller = new AbortController());
    const { validator } = this;
    if (!validator) return this.runWithoutSchema(signal);
    const progress = (fraction: number): void => {
      if (this.state.kind !== 'running' || performance.now() - this.lastReport > REPORT_INTERVAL_MS)
        this.report({ kind: 'running', fraction });
    };
    this.version++;
    inSlices(validator.run(), { signal, onProgress: progress }).then(
      () => signal.aborted || this.state.kind === 'done' || this.report({ kind: 'done' }),
      (error: unknown) => this.report({ kind: 'failed', message: String(error) }),
    );
    if (validator.isCurrent) this.state = { kind: 'done' };
  }

  private runWithoutSchema(signal: AbortSignal): void {
    this.report({ kind: 'no-schema' });
    inSlices(schemalessDiagnostics(this.dataset), { signal }).then(
      (found) => {
        if (signal.aborted || !found) return;
        this.schemaless = found;
        this.report({ kind: 'no-schema' });
      },
      (error: unknown) => signal.aborted || this.report({ kind: 'failed', message: String(error) }),
    );
  }

  private report(state: CheckState): void {
    this.state = state;
    this.version++;
    this.lastReport = performance.now();
    this.onReport();
  }
}
