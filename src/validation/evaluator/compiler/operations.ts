/** The unary and binary operators of clause 12. */
import type { Expression, ExpressionOf } from '../../../express/model.ts';
import { giveUp, type Budget } from '../budget.ts';
import { difference, intersection, union } from '../values/aggregate-operators.ts';
import { Aggregate } from '../values/aggregate.ts';
import { calculate, type ArithmeticOperator } from '../values/arithmetic.ts';
import { Bits, Real, UNKNOWN, and, describeKind, isLogical, not, or, plain, xor } from '../values/datum.ts';
import type { Datum, LogicalValue } from '../values/datum.ts';
import { compileCombination } from './constructors.ts';
import { compileExpression } from './expressions.ts';
import type { Evaluate, FrameLayout } from './frame.ts';
import { compileInverseIntersection } from '../optimizations/placeholders.ts';
import { compileTypeTest } from '../optimizations/type-tests.ts';
import { mayBeFromSelect, requireKind } from './operand-kinds.ts';
import { equality, inclusion, likeness, ordering } from './relations.ts';

/** `?` counts as UNKNOWN (12.4). */
export function logicalOf(datum: Datum): LogicalValue {
  if (typeof datum === 'boolean') return datum;
  const value = plain(datum) ?? UNKNOWN;
  return isLogical(value) ? value : giveUp(`${describeKind(value)} stands where a LOGICAL is needed`);
}

export function compileUnary({ operator, operand }: ExpressionOf<'unary'>, scope: FrameLayout): Evaluate {
  const value = compileExpression(operand, scope);
  if (operator === 'NOT') return (frame) => not(logicalOf(value(frame)));
  return (frame) => {
    const datum = value(frame);
    const number = plain(datum);
    if (typeof number !== 'number' && !(number instanceof Real)) return requireKind(datum, 'number', operator, operand);
    if (operator === '+') return datum;
    return typeof number === 'number' ? 0 - number : new Real(0 - number.value);
  };
}

export function compileOperation(expression: ExpressionOf<'operation'>, scope: FrameLayout): Evaluate {
  const { operator } = expression;
  if (operator === '||') return compileCombination(expression.left, expression.right, scope);
  const { evaluator } = scope;
  const optimized =
    (evaluator.isOptimized && compileTypeTest(expression, scope)) ||
    (evaluator.usesJoins && compileInverseIntersection(expression, scope));
  if (optimized) return optimized;

  const left = compileExpression(expression.left, scope);
  const right = compileExpression(expression.right, scope);
  switch (operator) {
    case 'AND':
      return (frame) => {
        const first = logicalOf(left(frame));
        return first === false ? false : and(first, logicalOf(right(frame)));
      };
    case 'OR':
      return (frame) => {
        const first = logicalOf(left(frame));
        return first === true ? true : or(first, logicalOf(right(frame)));
      };
    case 'XOR':
      return (frame) => xor(logicalOf(left(frame)), logicalOf(right(frame)));
    case '=':
    case ':=:': {
      const equal = equality(operator, expression.left, expression.right, evaluator);
      return (frame) => equal(left(frame), right(frame));
    }
    case '<>':
    case ':<>:': {
      const equal = equality(operator === '<>' ? '=' : ':=:', expression.left, expression.right, evaluator);
      return (frame) => not(equal(left(frame), right(frame)));
    }
    case '<':
    case '<=':
    case '>':
    case '>=': {
      const compare = ordering(operator, expression.left, expression.right, evaluator);
      return (frame) => compare(left(frame), right(frame));
    }
    case 'IN':
    case 'LIKE': {
      const test = (operator === 'IN' ? inclusion : likeness)(expression.left, expression.right, evaluator);
      return (frame) => test(left(frame), right(frame));
    }
    default:
      return (frame) => operate(operator, left(frame), right(frame), expression, evaluator.budget);
  }
}

/** `+`, `-` and `*` apply to aggregates too, and `+` to strings and binaries. */
function operate(
  operator: ArithmeticOperator,
  left: Datum,
  right: Datum,
  operands: { left: Expression; right: Expression },
  budget: Budget,
): Datum {
  if (left === undefined || right === undefined) return undefined;
  const a = plain(left);
  const b = plain(right);
  if (a instanceof Aggregate || b instanceof Aggregate) {
    if (operator === '+') return union(left, right, budget);
    if (operator === '-') return difference(left, right, budget);
    if (operator === '*' && a instanceof Aggregate && b instanceof Aggregate) return intersection(a, b, budget);
  } else if (operator === '+' && typeof a === 'string' && typeof b === 'string') {
    return joined(a, b, budget);
  } else if (operator === '+' && a instanceof Bits && b instanceof Bits) {
    return new Bits(joined(a.bits, b.bits, budget));
  }
  const result = calculate(operator, a, b);
  if (result !== undefined || mayBeFromSelect(left, operands.left) || mayBeFromSelect(right, operands.right))
    return result;
  return giveUp(`${operator} does not apply to ${describeKind(a)} and ${describeKind(b)}`);
}

function joined(a: string, b: string, budget: Budget): string {
  budget.allowSize(a.length + b.length);
  budget.spend(b.length);
  return a + b;
}
