import { DERIVED_VALUES, derivationOf, type Dependencies } from '../../dependencies.ts';
import { NotEvaluated } from '../budget.ts';
import { CONSTRUCTED, type Datum, type EntityValue } from '../values/datum.ts';
import type { Evaluator } from '../evaluator.ts';

/** How many derivations may wait for each other on the stack. */
const MOST_NESTED = 32;
/** How many values are kept from one evaluation to the next, unless a single evaluation needed more. */
const MOST_KEPT = 5_000;

/** Stands for a value while it is being derived, so that whatever needs it meanwhile fails. */
const ENDLESS = new NotEvaluated('it recurses without end');

/** What follows from one instance alone: a derived attribute, or the result of a function of one argument. */
export class Derivation {
  /** By the instance's index. */
  readonly values = new Map<number, Datum | NotEvaluated>();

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
  /** The steps that the kept values took, which bound their size. */
  private spent = 0;
  /** The requests under way, each waiting for the next. */
  private readonly chain: Request[] = [];
  /** Those from this position on are on the stack. */
  private base = 0;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly dependencies: Dependencies | undefined,
  ) {}

  forget(): void {
    for (const { values } of this.filled) values.clear();
    this.filled.clear();
    this.kept = this.spent = 0;
  }

  /** To be called between evaluations. */
  trim(): void {
    if (this.kept > this.room || this.spent > 2 * this.evaluator.allowance) this.forget();
  }

  valueOf(instance: EntityValue, derivation: Derivation): Datum {
    if (instance.index === CONSTRUCTED) return derivation.evaluate(instance);
    this.dependencies?.noteInstance(instance.index, DERIVED_VALUES);
    const known = derivation.values.get(instance.index);
    const isFirst = this.chain.length === 0;
    if (known instanceof NotEvaluated) throw isFirst ? named(known, derivation) : known;
    if (known !== undefined || derivation.values.has(instance.index)) return known;
    const request = new Request(instance, derivation);
    this.chain.push(request);
    this.filled.add(derivation);
    derivation.values.set(instance.index, ENDLESS);
    if (this.chain.length - this.base > MOST_NESTED) throw request;
    return isFirst ? this.deriveChain(derivation) : this.deriveLast();
  }

  private deriveChain(first: Derivation): Datum {
    const { evaluator, dependencies, kept } = this;
    const { trace, budget } = evaluator;
    const { spent } = budget;
    const reader = dependencies?.reader;
    evaluator.trace = undefined;
    try {
      return this.deriveAll();
    } catch (thrown) {
      this.abandon(thrown);
      throw thrown instanceof NotEvaluated ? named(thrown, first) : thrown;
    } finally {
      this.base = 0;
      this.spent += budget.spent - spent;
      this.room = Math.max(this.room, 2 * (this.kept - kept));
      evaluator.trace = trace;
      dependencies?.readAs(reader!);
    }
  }

  private deriveAll(): Datum {
    const { budget } = this.evaluator;
    const { depth } = budget;
    for (;;) {
      this.base = this.chain.length - 1;
      budget.depth = depth;
      try {
        const datum = this.deriveLast();
        if (this.chain.length === 0) return datum;
      } catch (thrown) {
        if (!(thrown instanceof Request)) throw thrown;
      }
    }
  }

  private deriveLast(): Datum {
    const { dependencies } = this;
    const { instance, derivation } = this.chain.at(-1)!;
    const reader = dependencies?.readAs(derivationOf(instance.index));
    const datum = derivation.evaluate(instance);
    dependencies?.readAs(reader!);
    derivation.values.set(instance.index, datum);
    this.chain.pop();
    this.kept++;
    return datum;
  }

  /** All that wait fail for the same reason. A limit is not kept as their outcome, since alone they might not meet it. */
  private abandon(thrown: unknown): void {
    for (const { instance, derivation } of this.chain.splice(0)) {
      if (thrown instanceof NotEvaluated && !thrown.isLimit) derivation.values.set(instance.index, thrown);
      else derivation.values.delete(instance.index);
      this.kept++;
    }
  }
}

function named(failure: NotEvaluated, { name }: Derivation): NotEvaluated {
  return failure === ENDLESS ? new NotEvaluated(`${name} recurses without end`) : failure;
}
