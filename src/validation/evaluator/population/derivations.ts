/**
 * Memoizes what follows from one instance alone: a derived attribute, or a function of one argument.
 *
 * One value may need another along a chain of any length, as `depth := next.depth + 1` does. When too many wait for
 * each other on the stack, the newest request is thrown to the outermost one. That computes the thrown request first
 * and then starts the others again, which now find its value. So the stack stays shallow.
 */
import { DERIVED_VALUES, derivationOf, type Dependencies } from '../../dependencies.ts';
import { EVALUATION_LIMITS, NotEvaluated } from '../budget.ts';
import type { Evaluator } from '../evaluator.ts';
import { Aggregate, weightOf } from '../values/aggregate.ts';
import { CONSTRUCTED, Real, plain, type Datum, type EntityValue } from '../values/datum.ts';

/** How many derivations may wait for each other on the stack. */
const MOST_NESTED = 32;
/** How many large values are kept from one evaluation to the next, unless a single evaluation needed more. */
const MOST_LARGE_VALUES = 200;
/** A large value that took this many steps is kept until the large values together weigh too much. */
const MANY_STEPS = 5_000;
const PAGE_BITS = 7;
const PAGE_SIZE = 1 << PAGE_BITS;
/** All values are dropped when their pages have this many entries in all, which take eight bytes each. */
const MOST_ENTRIES = 8_000_000;

/** Marks an entry that has no value yet. `undefined` is the value `?`. */
const ABSENT = new NotEvaluated('it is not derived yet');
/** Marks a value that is being derived, so that whatever needs it meanwhile fails. */
const PENDING = new NotEvaluated('it recurses without end');

type Entry = Datum | NotEvaluated;

/** A function of one instance, and its values by the instance's index. */
export class Derivation {
  /** A page is allocated when one of its entries is first set. */
  pages: (Entry[] | undefined)[] = [];

  constructor(
    readonly name: string,
    readonly evaluate: (instance: EntityValue) => Datum,
  ) {}

  entryAt(index: number): Entry {
    const page = index >> PAGE_BITS < this.pages.length ? this.pages[index >> PAGE_BITS] : undefined;
    return page ? page[index & (PAGE_SIZE - 1)] : ABSENT;
  }
}

/** One value to derive. It is thrown when the stack is too deep for that. */
class Request {
  constructor(
    readonly instance: EntityValue,
    readonly derivation: Derivation,
  ) {}
}

export class Derivations {
  private readonly filled = new Set<Derivation>();
  private entries = 0;
  /** The kept values that take memory of their own. They are dropped when there are many. */
  private large: Request[] = [];
  private costly: Request[] = [];
  private costlyWeight = 0;
  private room = MOST_LARGE_VALUES;
  /** The requests under way, each waiting for the next. */
  private readonly chain: Request[] = [];
  /** The requests from this position on are on the stack. */
  private base = 0;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly dependencies: Dependencies | undefined,
  ) {}

  get pendingCount(): number {
    return this.chain.length;
  }

  forget(): void {
    for (const derivation of this.filled) derivation.pages = [];
    this.filled.clear();
    this.large = [];
    this.costly = [];
    this.entries = this.costlyWeight = 0;
  }

  /** Limits the memory that kept values take. To be called between evaluations. */
  trim(): void {
    if (this.entries > MOST_ENTRIES) return this.forget();
    if (this.large.length > this.room) this.drop(this.large);
    if (this.costlyWeight <= EVALUATION_LIMITS.size) return;
    this.drop(this.costly);
    this.costlyWeight = 0;
  }

  isPending(instance: EntityValue, derivation: Derivation): boolean {
    return derivation.entryAt(instance.index) === PENDING;
  }

  valueOf(instance: EntityValue, derivation: Derivation): Datum {
    if (instance.index === CONSTRUCTED) return derivation.evaluate(instance);
    this.evaluator.population.reads++;
    this.dependencies?.noteInstance(instance.index, DERIVED_VALUES);
    const known = derivation.entryAt(instance.index);
    if (!(known instanceof NotEvaluated)) return known;
    const isFirst = this.chain.length === 0;
    if (known !== ABSENT) throw isFirst ? named(known, derivation) : known;
    const request = new Request(instance, derivation);
    this.chain.push(request);
    this.set(request, PENDING);
    if (this.chain.length - this.base > MOST_NESTED) throw request;
    return isFirst ? this.deriveChain(derivation) : this.deriveLast();
  }

  /**
   * Ends the requests from a position in the chain on, which all fail for the same reason. A limit is not kept as their
   * outcome, since alone they might not reach it.
   */
  abandonFrom(position: number, thrown: unknown): void {
    const outcome =
      thrown instanceof NotEvaluated && !thrown.isLimit ? (thrown === PENDING ? ENDLESS : thrown) : ABSENT;
    for (const request of this.chain.splice(position)) this.set(request, outcome);
    const waiting = this.chain.at(-1);
    if (waiting) this.dependencies?.readAs(derivationOf(waiting.instance.index));
  }

  private deriveChain(first: Derivation): Datum {
    const { evaluator, dependencies } = this;
    const { trace, budget } = evaluator;
    const { depth } = budget;
    const largeBefore = this.large.length;
    const reader = dependencies?.reader;
    evaluator.trace = undefined;
    for (;;) {
      this.base = this.chain.length - 1;
      budget.depth = depth;
      let datum: Datum;
      try {
        datum = this.deriveLast();
        if (this.chain.length > 0) continue;
      } catch (thrown) {
        if (thrown instanceof Request) continue;
        this.abandonFrom(0, thrown);
        this.base = 0;
        evaluator.trace = trace;
        dependencies?.readAs(reader!);
        throw thrown instanceof NotEvaluated ? named(thrown, first) : thrown;
      }
      this.room = Math.max(this.room, 2 * (this.large.length - largeBefore));
      evaluator.trace = trace;
      dependencies?.readAs(reader!);
      return datum;
    }
  }

  private deriveLast(): Datum {
    const { dependencies, chain } = this;
    const request = chain[chain.length - 1]!;
    const reader = dependencies?.readAs(derivationOf(request.instance.index));
    const { budget } = this.evaluator;
    const { spent } = budget;
    const datum = request.derivation.evaluate(request.instance);
    dependencies?.readAs(reader!);
    this.set(request, datum);
    chain.pop();
    if (isSmall(datum)) return datum;
    if (budget.spent - spent < MANY_STEPS) this.large.push(request);
    else {
      this.costly.push(request);
      this.costlyWeight += weightOf(datum);
    }
    return datum;
  }

  private drop(requests: Request[]): void {
    for (const request of requests) this.set(request, ABSENT);
    requests.length = 0;
  }

  private set({ instance: { index }, derivation }: Request, entry: Entry): void {
    const { pages } = derivation;
    while (pages.length <= index >> PAGE_BITS) pages.push(undefined);
    (pages[index >> PAGE_BITS] ??= this.newPage(derivation))[index & (PAGE_SIZE - 1)] = entry;
  }

  private newPage(derivation: Derivation): Entry[] {
    this.filled.add(derivation);
    this.entries += PAGE_SIZE;
    return EMPTY_PAGE.slice();
  }
}

const EMPTY_PAGE = Array.from({ length: PAGE_SIZE }, (): Entry => ABSENT);

/** The outcome of the values that were pending when one of them was needed again. */
const ENDLESS = new NotEvaluated(PENDING.reason);

function isSmall(datum: Datum): boolean {
  if (datum instanceof Aggregate) return datum.isShared;
  const value = plain(datum);
  return value === null || value instanceof Real || (typeof value !== 'object' && typeof value !== 'string');
}

function named(failure: NotEvaluated, { name }: Derivation): NotEvaluated {
  return failure === PENDING || failure === ENDLESS ? new NotEvaluated(`${name} recurses without end`) : failure;
}
