/** Value comparison (12.2.1) and instance comparison (12.2.2). */
import { withNormalizedNames, multisetMatcher } from './aggregate-operators.ts';
import { Aggregate, keyOf, weightOf } from './aggregate.ts';
import { exactInteger } from './arithmetic.ts';
import type { Budget } from '../budget.ts';
import { Bits, EntityValue, ItemValue, UNKNOWN, and, isLogical, numberIn, plain } from './datum.ts';
import type { Datum, LogicalValue, Plain } from './datum.ts';
import type { Evaluator } from '../evaluator.ts';

export function instanceEqual(a: Plain, b: Plain, budget: Budget): LogicalValue {
  if (a === undefined || b === undefined) return UNKNOWN;
  if (a instanceof EntityValue) return keyOf(a) === keyOf(b);
  if (!(a instanceof Aggregate && b instanceof Aggregate)) return simpleEqual(a, b, budget);
  if (!haveSameIndexes(a, b)) return false;
  budget.spend(a.size);
  const [first, second] = withNormalizedNames(a, b, budget);
  if (a.isOrdered && b.isOrdered) return allPairs(first, second, (x, y) => instanceEqual(x, y, budget));
  if (a.hasKey(undefined, budget) || b.hasKey(undefined, budget)) return UNKNOWN;
  return first.members.every(multisetMatcher(second, budget));
}

export function valueEqual(a: Plain, b: Plain, evaluator: Evaluator): LogicalValue {
  if (a === undefined || b === undefined) return UNKNOWN;
  if (a instanceof EntityValue || a instanceof Aggregate) return new DeepComparison(evaluator).equal(a, b);
  return simpleEqual(a, b, evaluator.budget);
}

/** Returns a negative number, zero or a positive number, or undefined for values that have no order. */
export function order(a: Plain, b: Plain, { view, budget }: Evaluator): number | undefined {
  const x = numberIn(a);
  const y = numberIn(b);
  if (x !== undefined && y !== undefined) {
    if (typeof a === 'number' && a === b) exactInteger(a);
    return x < y ? -1 : x > y ? 1 : 0;
  }
  if (typeof a === 'string' && typeof b === 'string') return orderOfText(a, b, budget);
  if (a instanceof Bits && b instanceof Bits) return orderOfText(a.bits, b.bits, budget);
  if (isLogical(a) && isLogical(b)) return Number(a ?? 0.5) - Number(b ?? 0.5);
  if (a instanceof ItemValue && b instanceof ItemValue) {
    const names = view.itemsOf(a.enumeration).map((item) => item.key.toUpperCase());
    if (names.includes(b.name)) return names.indexOf(a.name) - names.indexOf(b.name);
  }
  return undefined;
}

/** Compares by code point, which for characters beyond U+FFFF is not the order of JavaScript's `<`. */
function orderOfText(a: string, b: string, budget: Budget): number {
  budget.spend(weightOf(a) + weightOf(b));
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

function simpleEqual(a: Plain, b: Plain, budget: Budget): boolean {
  if (a instanceof Bits && b instanceof Bits) return simpleEqual(a.bits, b.bits, budget);
  if (typeof a === 'string' && typeof b === 'string' && a.length === b.length) budget.spend(weightOf(a));
  if (typeof a === 'number' && a === b) exactInteger(a);
  if (a === b) return true;
  if (a instanceof ItemValue) return b instanceof ItemValue && a.name === b.name;
  const number = numberIn(a);
  return number !== undefined && number === numberIn(b);
}

function haveSameIndexes(a: Aggregate, b: Aggregate): boolean {
  const areArrays = a.form.aggregation === 'ARRAY' && b.form.aggregation === 'ARRAY';
  return a.size === b.size && (!areArrays || a.firstIndex === b.firstIndex);
}

function allPairs(a: Aggregate, b: Aggregate, equal: (a: Plain, b: Plain) => LogicalValue): LogicalValue {
  let result: LogicalValue = true;
  for (let at = 0; at < a.size && result !== false; at++)
    result = and(result, equal(plain(a.members[at]), plain(b.members[at])));
  return result;
}

/**
 * Compares entity values attribute by attribute. Pairs of them wait in a work list instead of on the stack, so a long chain
 * of references is no danger, and a pair that is met again counts as equal, so a cycle ends (12.2.1.7).
 */
class DeepComparison {
  private readonly waiting: [EntityValue, EntityValue][] = [];
  private readonly visited = new Map<unknown, Set<unknown>>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly outer?: DeepComparison,
  ) {}

  equal(a: Plain, b: Plain): LogicalValue {
    let result = this.compare(a, b);
    while (result !== false && this.waiting.length > 0) result = and(result, this.attributes(...this.waiting.pop()!));
    return result;
  }

  private compare(a: Plain, b: Plain): LogicalValue {
    if (a === undefined || b === undefined) return UNKNOWN;
    if (a instanceof EntityValue && b instanceof EntityValue) return this.entities(a, b);
    const { budget } = this.evaluator;
    if (!(a instanceof Aggregate && b instanceof Aggregate)) return simpleEqual(a, b, budget);
    if (!haveSameIndexes(a, b)) return false;
    budget.spend(a.size);
    const [first, second] = withNormalizedNames(a, b, budget);
    if (a.isOrdered && b.isOrdered) return allPairs(first, second, (x, y) => this.compare(x, y));
    return this.unordered(first, second);
  }

  private entities(a: EntityValue, b: EntityValue): LogicalValue {
    if (a.type !== b.type) return false;
    const first = keyOf(a);
    const second = keyOf(b);
    if (first === second || this.hasVisited(first, second)) return true;
    this.visited.set(first, (this.visited.get(first) ?? new Set()).add(second));
    this.waiting.push([a, b]);
    return true;
  }

  private hasVisited(first: unknown, second: unknown): boolean {
    return Boolean(this.visited.get(first)?.has(second) || this.outer?.hasVisited(first, second));
  }

  private attributes(a: EntityValue, b: EntityValue): LogicalValue {
    const { population, budget } = this.evaluator;
    budget.spend(1);
    let result: LogicalValue = true;
    for (const slot of a.type.slots) {
      if (slot.derivedBy) continue;
      result = and(result, this.compare(plain(population.explicit(a, slot)), plain(population.explicit(b, slot))));
      if (result === false) break;
    }
    return result;
  }

  /** Members that are instance equal are paired off first, which leaves little to search. */
  private unordered(a: Aggregate, b: Aggregate): LogicalValue {
    const unpaired = (of: Aggregate, other: Aggregate): Datum[] => {
      const take = multisetMatcher(other, this.evaluator.budget);
      return of.members.filter((member) => member === undefined || !take(member));
    };
    const candidates = unpaired(b, a);
    let result: LogicalValue = true;
    for (const member of unpaired(a, b)) {
      const verdicts = candidates.map((candidate) => this.separately(member, candidate));
      const match = verdicts.indexOf(true);
      if (match >= 0) candidates.splice(match, 1);
      else if (verdicts.includes(UNKNOWN)) result = UNKNOWN;
      else return false;
    }
    return result;
  }

  private separately(a: Datum, b: Datum): LogicalValue {
    this.evaluator.budget.enter();
    const result = new DeepComparison(this.evaluator, this).equal(plain(a), plain(b));
    this.evaluator.budget.leave();
    return result;
  }
}
