/** The relational operators (12.2): comparisons, intervals, IN and LIKE. */
import type { Expression, ExpressionOf } from '../../../express/model.ts';
import { giveUp } from '../budget.ts';
import type { Evaluator } from '../evaluator.ts';
import { isSubset, membership } from '../values/aggregate-operators.ts';
import { Aggregate } from '../values/aggregate.ts';
import { instanceEqual, order, valueEqual } from '../values/comparison.ts';
import { ItemValue, UNKNOWN, and, describeKind, kindOf, plain } from '../values/datum.ts';
import type { Datum, LogicalValue, Plain } from '../values/datum.ts';
import { isLike } from '../values/like.ts';
import { compileExpression } from './expressions.ts';
import type { Evaluate, FrameLayout } from './frame.ts';
import { mayBeFromSelect, requireKind } from './operand-kinds.ts';

/** An operator applied to the values of its two operands. */
type Relation = (left: Datum, right: Datum) => LogicalValue;

export function equality(operator: '=' | ':=:', left: Expression, right: Expression, evaluator: Evaluator): Relation {
  return (first, second) => {
    if (typeof first === 'number' && typeof second === 'number' && Number.isSafeInteger(first)) return first === second;
    const a = plain(first);
    const b = plain(second);
    const result = operator === '=' ? valueEqual(a, b, evaluator) : instanceEqual(a, b, evaluator.budget);
    if (result !== false || areComparable(a, b, evaluator)) return result;
    return mayBeFromSelect(first, left) || mayBeFromSelect(second, right) ? false : incomparable(a, b);
  };
}

export function ordering(
  operator: '<' | '<=' | '>' | '>=',
  left: Expression,
  right: Expression,
  evaluator: Evaluator,
): Relation {
  const ifEqual = operator === '<=' || operator === '>=';
  const ifLess = operator === '<' || operator === '<=';
  return (first, second) => {
    if (typeof first === 'number' && typeof second === 'number' && Number.isSafeInteger(first))
      return first === second ? ifEqual : first < second === ifLess;
    const a = plain(first);
    const b = plain(second);
    if (a === undefined || b === undefined) return UNKNOWN;
    const sign = order(a, b, evaluator);
    if (sign !== undefined) return sign === 0 ? ifEqual : sign < 0 === ifLess;
    if (ifEqual && a instanceof Aggregate && b instanceof Aggregate)
      return ifLess ? isSubset(a, b, evaluator.budget) : isSubset(b, a, evaluator.budget);
    if (mayBeFromSelect(first, left) || mayBeFromSelect(second, right)) return UNKNOWN;
    return giveUp(`${describeKind(a)} and ${describeKind(b)} have no order`);
  };
}

export function inclusion(left: Expression, right: Expression, evaluator: Evaluator): Relation {
  return (member, datum) => {
    const aggregate = plain(datum);
    if (!(aggregate instanceof Aggregate)) return requireKind(datum, 'aggregate', 'IN', right) ?? UNKNOWN;
    if (member === undefined) return UNKNOWN;
    const result = membership(member, aggregate, evaluator.budget);
    if (result !== false || aggregate.size === 0 || aggregate.hasSelectValues) return result;
    const value = plain(member);
    const { members } = aggregate;
    for (const other of members)
      if (areComparable(value, plain(other), evaluator) || mayBeFromSelect(other, memberOf(right))) return false;
    return mayBeFromSelect(member, left) ? false : incomparable(value, plain(members[0]));
  };
}

export function likeness(left: Expression, right: Expression, { budget }: Evaluator): Relation {
  return (first, second) => {
    const text = plain(first);
    const pattern = plain(second);
    if (typeof text === 'string' && typeof pattern === 'string') return isLike(text, pattern, budget);
    requireKind(first, 'string', 'LIKE', left);
    requireKind(second, 'string', 'LIKE', right);
    return UNKNOWN;
  };
}

export function compileInterval(interval: ExpressionOf<'interval'>, scope: FrameLayout): Evaluate {
  const isAbove = ordering(interval.lowOperator, interval.low, interval.item, scope.evaluator);
  const isBelow = ordering(interval.highOperator, interval.item, interval.high, scope.evaluator);
  const compile = (operand: Expression): Evaluate => compileExpression(operand, scope);
  const [low, item, high] = [compile(interval.low), compile(interval.item), compile(interval.high)];
  return (frame) => {
    const least = low(frame);
    const value = item(frame);
    const most = high(frame);
    if (least === undefined || value === undefined || most === undefined) return UNKNOWN;
    return and(isAbove(least, value), isBelow(value, most));
  };
}

/** Two enumeration items are comparable if the enumeration of one has an item with the other's name. */
function areComparable(a: Plain, b: Plain, { view }: Evaluator): boolean {
  if (a === undefined || b === undefined) return true;
  if (!(a instanceof ItemValue && b instanceof ItemValue)) return kindOf(a) === kindOf(b);
  const has = ({ enumeration }: ItemValue, { name }: ItemValue): boolean =>
    view.itemsOf(enumeration).some(({ key }) => key.toUpperCase() === name);
  return a.enumeration === b.enumeration || has(a, b) || has(b, a);
}

function incomparable(a: Plain, b: Plain): never {
  const describe = (value: Plain): string =>
    value instanceof ItemValue ? `an item of ${value.enumeration.name}` : describeKind(value);
  return giveUp(`it compares ${describe(a)} with ${describe(b)}`);
}

/** An expression that has the declared type of the aggregate's members. */
function memberOf(base: Expression): Expression {
  return { kind: 'index', base, from: base, to: undefined, start: base.start, end: base.end };
}
