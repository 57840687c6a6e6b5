/** The operators of 12.1. */
import { giveUp } from '../budget.ts';
import { Real, numberIn, type Plain } from './datum.ts';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '**' | 'DIV' | 'MOD';

/** Returns undefined unless both operands are numbers. */
export function calculate(operator: ArithmeticOperator, a: Plain, b: Plain): number | Real | undefined {
  const x = numberIn(a);
  const y = numberIn(b);
  if (x === undefined || y === undefined) return undefined;
  const integers = typeof a === 'number' && typeof b === 'number';
  if (integers && operator !== '/') exactInteger(Math.max(Math.abs(x), Math.abs(y)));
  switch (operator) {
    case '+':
      return result(x + y, integers);
    case '-':
      return result(x - y, integers);
    case '*':
      return result(x * y, integers);
    case '/':
      return result(x / divisor(y), false);
    case '**':
      return result(x ** y, integers && y >= 0);
    case 'DIV':
      return divide(Math.trunc(x), divisor(Math.trunc(y))).quotient;
    case 'MOD':
      return divide(Math.trunc(x), divisor(Math.trunc(y))).remainder;
  }
}

function result(value: number, isInteger: boolean): number | Real {
  if (!Number.isFinite(value)) giveUp('a calculation has no finite result');
  return isInteger ? exactInteger(value) : new Real(value);
}

/** Ends the evaluation if the integer is so large that a double may hold its neighbour instead. */
export function exactInteger(value: number): number {
  return Math.abs(value) > Number.MAX_SAFE_INTEGER
    ? giveUp('it needs the exact value of an integer beyond 2^53')
    : value;
}

function divisor(value: number): number {
  return value === 0 ? giveUp('it divides by zero') : value;
}

/** The remainder has the sign of `y`, and `quotient * y + ABS(remainder) = x`. */
function divide(x: number, y: number): { quotient: number; remainder: number } {
  const rest = x % y < 0 ? (x % y) + Math.abs(y) : x % y;
  return { quotient: (x - rest) / y, remainder: rest * Math.sign(y) };
}
