import type { Expression } from './model.ts';

/**
 * The value of a string literal or of a sum of them. Long names are often split over lines: `'MEASURE_' +
 * 'SCHEMA.UNIT'`.
 * @param followsConstants Whether the name of a constant stands for the literal that it is declared as.
 */
export function constantString(expression: Expression, followsConstants = true): string | undefined {
  if (expression.kind === 'string') return expression.value;
  if (expression.kind === 'name' && followsConstants) {
    const { target } = expression.reference;
    return target?.kind === 'constant' && target.value.kind === 'string' ? target.value.value : undefined;
  }
  if (expression.kind !== 'operation' || expression.operator !== '+') return undefined;
  const right = constantString(expression.right, followsConstants);
  const left = right === undefined ? undefined : constantString(expression.left, followsConstants);
  return left === undefined ? undefined : left + right;
}
