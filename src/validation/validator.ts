import type { Dataset } from '../dataset/dataset.ts';
import type { AppliedEdit } from '../dataset/edit.ts';
import { finish, partOf, type Work } from '../dataset/work.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import { Checks, type ValidationOptions } from './checks.ts';
import { DERIVED_VALUES, Dependencies, checksOf, decodeReader, wholeCheck, type Reader } from './dependencies.ts';
import { effectsOf } from './effects.ts';
import { diagnosticOf } from './finding.ts';
import { Reports } from './reports.ts';

const MILLISECONDS_PER_SLICE = 10;
const CHECKS_BETWEEN_LOOKS_AT_THE_CLOCK = 32;
/** The fraction of the progress that is given to indexing the references. */
const INDEXING = 0.1;

/** A first-in, first-out queue that holds each number at most once. */
class Queue extends Set<number> {
  private readonly order = this.values();

  /** The queue must not be empty. */
  take(): number {
    const first = this.order.next().value!;
    this.delete(first);
    return first;
  }
}

/**
 * Checks a dataset once, in slices.
 * @throws if the dataset has no schema.
 */
export function* validation(dataset: Dataset, options: ValidationOptions = {}): Work<Diagnostic[]> {
  const validator = new Validator(dataset, { ...options, followsEdits: false });
  yield* validator.run();
  return validator.diagnostics();
}

/** Runs `validation` to its end. */
export function validate(dataset: Dataset, options: ValidationOptions = {}): Diagnostic[] {
  return finish(validation(dataset, options));
}

/**
 * Keeps the diagnostics of a dataset that is being edited. Each check notes what it reads, and after an edit only the
 * checks that read something changed are run again. After `Dataset.rebind`, make a new one.
 */
export class Validator {
  private readonly dependencies: Dependencies | undefined;
  private readonly checks: Checks;
  private readonly reports: Reports;
  /** Instances from this index on have never been checked. */
  private next = 0;
  private readonly staleIndexes = new Queue();
  private readonly staleWholeChecks: Queue;

  /** @throws if the dataset has no schema. */
  constructor(
    private readonly dataset: Dataset,
    { followsEdits = true, ...options }: ValidationOptions & { followsEdits?: boolean } = {},
  ) {
    if (!dataset.view) throw new Error(`The schema ${dataset.schemaName} is not loaded`);
    this.dependencies = followsEdits ? new Dependencies() : undefined;
    this.checks = new Checks(dataset.view, dataset, options, this.dependencies, (position) =>
      this.staleWholeChecks.add(position),
    );
    this.reports = new Reports(this.checks.uniqueness);
    this.staleWholeChecks = new Queue(this.checks.ofWhole.keys());
  }

  /** Whether `run` has nothing left to do, so that the diagnostics are those of a full check. */
  get isCurrent(): boolean {
    return this.pending === 0;
  }

  /** Does all that is left to do. Edits may come between its slices, and it may be dropped and started anew. */
  *run(): Work<void> {
    yield* partOf(this.dataset.indexReferrers(), 0, INDEXING);
    let deadline = performance.now() + MILLISECONDS_PER_SLICE;
    for (let done = 1; !this.isCurrent; done++) {
      this.checkNext();
      if (done % CHECKS_BETWEEN_LOOKS_AT_THE_CLOCK !== 0 || performance.now() < deadline) continue;
      yield INDEXING + ((1 - INDEXING) * done) / (done + this.pending);
      deadline = performance.now() + MILLISECONDS_PER_SLICE;
    }
  }

  /** Takes note of an edit, right after `applyEdit`. Then `run` again. */
  update(change: AppliedEdit): void {
    const { dataset, dependencies } = this;
    if (!dependencies) throw new Error('This validator was made not to follow edits');
    const { instances, populations } = effectsOf(change, dataset);
    this.checks.forget();
    for (const entity of populations) this.markStale(dependencies.takeReadersOfPopulation(entity), dependencies);
    for (const [id, facets] of instances) {
      const index = dataset.indexOf(id);
      if (index < 0) this.withdraw(id);
      else this.markStale([checksOf(index), ...dependencies.takeReadersOf(index, facets)], dependencies);
    }
  }

  /** Those of instances in the order of their ids, then those of the whole dataset. */
  diagnostics(): Diagnostic[] {
    return this.reports.all();
  }

  diagnosticsOf(id: number): Diagnostic[] {
    return this.reports.of(id);
  }

  private get pending(): number {
    return this.dataset.indexLimit - this.next + this.staleIndexes.size + this.staleWholeChecks.size;
  }

  private withdraw(id: number): void {
    this.reports.withdraw(id);
    this.checks.withdraw(id);
  }

  private markStale(readers: Iterable<Reader>, dependencies: Dependencies): void {
    const waiting = [...readers];
    for (const reader of waiting) {
      const { kind, at } = decodeReader(reader);
      if (kind === 'whole') this.staleWholeChecks.add(at);
      else if (at < this.next) this.staleIndexes.add(at);
      if (kind === 'derivation') for (const user of dependencies.takeReadersOf(at, DERIVED_VALUES)) waiting.push(user);
    }
  }

  /** What an edit touched comes first, since somebody is waiting to see it. */
  private checkNext(): void {
    if (this.staleIndexes.size > 0) {
      const index = this.staleIndexes.take();
      this.withdraw(this.dataset.idAt(index));
      this.checkInstance(index);
    } else if (this.next < this.dataset.indexLimit) {
      this.checkInstance(this.next++);
    } else {
      const position = this.staleWholeChecks.take();
      this.dependencies?.readAs(wholeCheck(position));
      this.reports.setWhole(position, this.checks.ofWhole[position]!());
    }
  }

  private checkInstance(index: number): void {
    const { dataset } = this;
    if (!dataset.existsAt(index)) return;
    this.dependencies?.readAs(checksOf(index));
    const findings = this.checks.findingsAt(index);
    if (findings.length > 0)
      this.reports.add(
        dataset.idAt(index),
        findings.map((finding) => diagnosticOf(finding, dataset, index)),
      );
  }
}
