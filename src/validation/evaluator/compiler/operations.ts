import { remember } from '../../../collections/maps.ts';
import type { Expression, ExpressionOf } from '../../../express/model.ts';
import { difference, intersection, isSubset, membership, union } from '../values/aggregate-operators.ts';
import { Aggregate } from '../values/aggregate.ts';
import { calculate, type ArithmeticOperator } from '../values/arithmetic.ts';
import { giveUp, type Budget } from '../budget.ts';
import { instanceEqual, order, valueEqual } from '../values/comparison.ts';
import { compileCombination } from './constructors.ts';
import { Bits, Chosen, EntityValue, UNKNOWN, and, isLogical, kindOf, not, or, plain, xor } from '../values/datum.ts';
import type { Datum, LogicalValue, Plain } from '../values/datum.ts';
import type { Evaluator } from '../evaluator.ts';
import { compileExpression, literalOf } from './expressions.ts';
import { compileInverseIntersection } from './joins.ts';
import { isLike } from '../values/like.ts';
import type { Evaluate, FrameLayout } from './frame.ts';

type OrderOperator = '<' | '<=' | '>' | '>=';

/** `?` counts as UNKNOWN (12.4). */
export function logicalOf(datum: Datum): LogicalValue {
  if (typeof datum === 'boolean') return datum;
  const value = plain(datum) ?? UNKNOWN;
  return isLogical(value) ? value : giveUp(`${kindOf(value)} stands where a LOGICAL is needed`);
}

export function compileUnary({ operator, operand }: ExpressionOf<'unary'>, scope: FrameLayout): Evaluate {
  const value = compileExpression(operand, scope);
  if (operator === 'NOT') return (frame) => not(logicalOf(value(frame)));
  return operator === '-' ? (frame) => operate('-', 0, value(frame), scope.evaluator) : value;
}

export function compileOperation(expression: ExpressionOf<'operation'>, scope: FrameLayout): Evaluate {
  const { operator } = expression;
  if (operator === '||') return compileCombination(expression.left, expression.right, scope);
  const shortcut = compileTypeTest(expression, scope) ?? compileInverseIntersection(expression, scope);
  if (shortcut) return shortcut;

  const { evaluator } = scope;
  const { budget } = evaluator;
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
      return (frame) => valueEqual(plain(left(frame)), plain(right(frame)), evaluator);
    case '<>':
      return (frame) => not(valueEqual(plain(left(frame)), plain(right(frame)), evaluator));
    case ':=:':
      return (frame) => instanceEqual(plain(left(frame)), plain(right(frame)), budget);
    case ':<>:':
      return (frame) => not(instanceEqual(plain(left(frame)), plain(right(frame)), budget));
    case '<':
    case '<=':
    case '>':
    case '>=':
      return (frame) => compare(operator, left(frame), right(frame), evaluator);
    case 'IN':
      return (frame) => isIn(left(frame), plain(right(frame)), budget);
    case 'LIKE':
      return (frame) => like(plain(left(frame)), plain(right(frame)), budget);
    default:
      return (frame) => operate(operator, left(frame), right(frame), evaluator);
  }
}

/** `'SCHEMA.NAME' IN TYPEOF(x)`, the commonest test of all, is answered once for each set of types. */
function compileTypeTest(
  { operator, left, right }: ExpressionOf<'operation'>,
  scope: FrameLayout,
): Evaluate | undefined {
  const name = operator === 'IN' ? literalOf(left) : undefined;
  if (typeof name !== 'string' || right.kind !== 'built-in-call' || right.name !== 'TYPEOF') return undefined;
  const [argument, surplus] = right.arguments;
  if (!argument || surplus) return undefined;
  const { names, budget } = scope.evaluator;
  const value = compileExpression(argument, scope);
  const answers = new Map<object, LogicalValue>();
  return (frame) => {
    const datum = value(frame);
    const kind = datum instanceof EntityValue ? datum.type : names.typeOf(datum);
    return answers.get(kind) ?? remember(answers, kind, () => membership(name, names.typeOf(datum), budget));
  };
}

export function compileInterval(interval: ExpressionOf<'interval'>, scope: FrameLayout): Evaluate {
  const { lowOperator, highOperator } = interval;
  const { evaluator } = scope;
  const compile = (operand: Expression): Evaluate => compileExpression(operand, scope);
  const [low, item, high] = [compile(interval.low), compile(interval.item), compile(interval.high)];
  return (frame) => {
    const least = low(frame);
    const value = item(frame);
    const most = high(frame);
    if (least === undefined || value === undefined || most === undefined) return UNKNOWN;
    return and(compare(lowOperator, least, value, evaluator), compare(highOperator, value, most, evaluator));
  };
}

/** `+`, `-` and `*` apply to aggregates too, and `+` to strings and binaries. */
function operate(operator: ArithmeticOperator, left: Datum, right: Datum, { budget }: Evaluator): Datum {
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
  if (result !== undefined || mayBeOfAnyKind(left) || mayBeOfAnyKind(right)) return result;
  return giveUp(`${operator} does not apply to ${kindOf(a)} and ${kindOf(b)}`);
}

function joined(a: string, b: string, budget: Budget): string {
  budget.allowSize(a.length + b.length);
  budget.spend(b.length);
  return a + b;
}

function compare(operator: OrderOperator, left: Datum, right: Datum, evaluator: Evaluator): LogicalValue {
  const { budget } = evaluator;
  const a = plain(left);
  const b = plain(right);
  if (a === undefined || b === undefined) return UNKNOWN;
  if (a instanceof Aggregate && b instanceof Aggregate) {
    if (operator === '<=') return isSubset(a, b, budget);
    if (operator === '>=') return isSubset(b, a, budget);
  }
  const sign = order(a, b, evaluator);
  if (sign === undefined)
    return mayBeOfAnyKind(left) || mayBeOfAnyKind(right)
      ? UNKNOWN
      : giveUp(`${kindOf(a)} and ${kindOf(b)} have no order`);
  return sign === 0 ? operator === '<=' || operator === '>=' : sign < 0 === (operator === '<' || operator === '<=');
}

/** Rules apply operators to what a select holds, and test its type beside that. The wrong kind is no fault then. */
function mayBeOfAnyKind(datum: Datum): boolean {
  return datum instanceof Chosen || datum instanceof EntityValue;
}

function isIn(member: Datum, aggregate: Plain, budget: Budget): LogicalValue {
  return member !== undefined && aggregate instanceof Aggregate ? membership(member, aggregate, budget) : UNKNOWN;
}

function like(text: Plain, pattern: Plain, budget: Budget): LogicalValue {
  return typeof text === 'string' && typeof pattern === 'string' ? isLike(text, pattern, budget) : UNKNOWN;
}
