import { remember } from '../collections/maps.ts';
import { hasErrors, type Diagnostic } from '../text/diagnostic.ts';
import type { Uniqueness } from './structure/uniqueness.ts';

/** Beyond this many, the instances that have diagnostics are only counted. */
export const MOST_DIAGNOSTICS = 500_000;

/** The diagnostics of a dataset as they stand, by the check that gave them. */
export class Reports {
  private readonly byInstance = new Map<number, readonly Diagnostic[]>();
  private readonly byWholeCheck: (readonly Diagnostic[])[] = [];
  /** The ids of the instances beyond the limit, each with whether it has an error. */
  private readonly unlisted = new Map<number, boolean>();
  private count = 0;
  private wholeByInstance: Map<number | undefined, Diagnostic[]> | undefined;

  constructor(private readonly uniqueness: Uniqueness) {}

  add(id: number, diagnostics: readonly Diagnostic[]): void {
    if (this.count >= MOST_DIAGNOSTICS) return void this.unlisted.set(id, hasErrors(diagnostics));
    this.byInstance.set(id, diagnostics);
    this.count += diagnostics.length;
  }

  withdraw(id: number): void {
    this.count -= this.byInstance.get(id)?.length ?? 0;
    this.byInstance.delete(id);
    this.unlisted.delete(id);
  }

  setWhole(position: number, diagnostics: readonly Diagnostic[]): void {
    this.byWholeCheck[position] = diagnostics;
    this.wholeByInstance = undefined;
  }

  of(id: number): Diagnostic[] {
    return [...(this.byInstance.get(id) ?? []), ...this.uniqueness.diagnosticsOf(id), ...(this.whole().get(id) ?? [])];
  }

  /** Those of instances in the order of their ids, then those of the whole dataset. */
  all(): Diagnostic[] {
    const whole = this.whole();
    const ids = [...this.byInstance.keys(), ...this.uniqueness.contestedIds(), ...whole.keys()];
    const all: Diagnostic[] = [];
    let previous: number | undefined;
    for (const id of Float64Array.from(ids.filter((id) => id !== undefined)).sort()) {
      if (id !== previous) all.push(...this.of(id));
      previous = id;
    }
    return all.concat(whole.get(undefined) ?? [], this.overflow());
  }

  private whole(): Map<number | undefined, Diagnostic[]> {
    if (!this.wholeByInstance) {
      this.wholeByInstance = new Map();
      for (const diagnostic of this.byWholeCheck.flat())
        remember(this.wholeByInstance, diagnostic.instance, () => []).push(diagnostic);
    }
    return this.wholeByInstance;
  }

  private overflow(): Diagnostic[] {
    if (this.unlisted.size === 0) return [];
    const [limit, more] = [MOST_DIAGNOSTICS, this.unlisted.size].map((count) => count.toLocaleString('en'));
    const severity = [...this.unlisted.values()].includes(true) ? 'error' : 'warning';
    const message = `The list ends at the limit of ${limit} diagnostics; ${more} more instances have problems`;
    return [{ severity, code: 'limit', message }];
  }
}
