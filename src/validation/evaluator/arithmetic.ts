/** The operators of 12.1. */
import { giveUp } from './budget.ts';
import { Real, numberIn, type Plain } from './datum.ts';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '**' | 'DIV' | 'MOD';

/** Gives nothing unless both operands are numbers. */
export function calculate(operator: ArithmeticOperator, a: Plain, b: Plain): number | Real | undefined {
  const x = numberIn(a);
  const y = numberIn(b);
  if (x === undefined || y === undefined) return undefined;
  const integers = typeof a === 'number' && typeof b === 'number';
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
      return Math.floor(Math.trunc(x) / divisor(Math.trunc(y)));
    case 'MOD':
      return modulo(Math.trunc(x), divisor(Math.trunc(y)));
  }
}

function result(value: number, isInteger: boolean): number | Real {
  if (!Number.isFinite(value)) giveUp('a calculation has no finite result');
  return isInteger ? value : new Real(value);
}

function divisor(value: number): number {
  return value === 0 ? giveUp('it divides by zero') : value;
}

/** The result has the sign of the divisor. */
function modulo(x: number, y: number): number {
  return ((x % y) + y) % y;
}
