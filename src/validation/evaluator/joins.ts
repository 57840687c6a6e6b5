import type { Expression, ExpressionOf } from '../../express/model.ts';
import type { Evaluate, Scope } from './scope.ts';

export function compileCandidates(_query: ExpressionOf<'query'>, _scope: Scope): Evaluate | undefined {
  return undefined;
}
export function compileInverseIntersection(_e: ExpressionOf<'operation'>, _scope: Scope): Evaluate | undefined {
  return undefined;
}
export function conjunctsOf(expression: Expression): Expression[] {
  if (expression.kind !== 'operation' || expression.operator !== 'AND') return [expression];
  return [...conjunctsOf(expression.left), ...conjunctsOf(expression.right)];
}
