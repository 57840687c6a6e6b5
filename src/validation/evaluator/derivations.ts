import { DERIVED_VALUES, derivationOf, type Dependencies } from '../dependencies.ts';
import { giveUp } from './budget.ts';
import { CONSTRUCTED, type Datum, type EntityValue } from './datum.ts';
import type { Evaluator } from './evaluator.ts';

/** How many derivations may wait for each other on the stack. */
const MOST_NESTED = 32;
/** How many values are kept from one evaluation to the next, unless a single evaluation needed more. */
const MOST_KEPT = 5_000;

const UNDER_WAY = Symbol('under way');

/** What follows from one instance alone: a derived attribute, or the result of a function of one argument. */
export class Derivation {
  /** By the instance's index. */
  readonly values = new Map<number, Datum | typeof UNDER_WAY>();

  constructor(
    readonly name: string,
    readonly evaluate: (instance: EntityValue) => Datum,
  ) {}
}

/** One value to derive. It is thrown when the stack is too deep for that. */
class Request {
  constructor(
    readonly instance: EntityValue,
    readonly derivation: Derivation,
  ) {}
}

/**
 * Computes derivations and keeps their values. Where one needs another along a chain of any length, the far end is
 * computed first and the rest is tried again, so the stack stays shallow.
 */
export class Derivations {
  private readonly filled = new Set<Derivation>();
  private kept = 0;
  private room = MOST_KEPT;
  private nested = 0;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly dependencies: Dependencies | undefined,
  ) {}

  forget(): void {
    for (const { values } of this.filled) values.clear();
    this.filled.clear();
    this.kept = 0;
  }

  /** To be called between evaluations. */
  trim(): void {
    if (this.kept > this.room) this.forget();
  }

  valueOf(instance: EntityValue, derivation: Derivation): Datum {
    if (instance.index === CONSTRUCTED) return derivation.evaluate(instance);
    this.dependencies?.noteInstance(instance.index, DERIVED_VALUES);
    const known = derivation.values.get(instance.index);
    if (known === UNDER_WAY) giveUp(`${derivation.name} recurses without end`);
    if (known !== undefined || derivation.values.has(instance.index)) return known;
    if (this.nested >= MOST_NESTED) throw new Request(instance, derivation);
    return this.nested === 0 ? this.deriveChain(new Request(instance, derivation)) : this.derive(instance, derivation);
  }

  private deriveChain(first: Request): Datum {
    const { budget } = this.evaluator;
    const { depth } = budget;
    const keptBefore = this.kept;
    const waiting = [first];
    for (;;) {
      const { instance, derivation } = waiting.at(-1)!;
      try {
        const datum = this.derive(instance, derivation);
        waiting.pop();
        this.room = Math.max(this.room, 2 * (this.kept - keptBefore));
        if (waiting.length === 0) return datum;
      } catch (thrown) {
        if (!(thrown instanceof Request)) {
          for (const request of waiting) request.derivation.values.delete(request.instance.index);
          throw thrown;
        }
        derivation.values.set(instance.index, UNDER_WAY);
        budget.depth = depth;
        waiting.push(thrown);
      }
    }
  }

  private derive(instance: EntityValue, derivation: Derivation): Datum {
    const { evaluator, dependencies } = this;
    const { trace } = evaluator;
    const reader = dependencies?.readAs(derivationOf(instance.index));
    derivation.values.set(instance.index, UNDER_WAY);
    evaluator.trace = undefined;
    this.nested++;
    try {
      const datum = derivation.evaluate(instance);
      derivation.values.set(instance.index, datum);
      this.filled.add(derivation);
      this.kept++;
      return datum;
    } catch (thrown) {
      derivation.values.delete(instance.index);
      throw thrown;
    } finally {
      this.nested--;
      evaluator.trace = trace;
      dependencies?.readAs(reader!);
    }
  }
}
