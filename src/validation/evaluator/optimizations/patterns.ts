/** Small recognizers of expressions and statements, which the optimizations share. */
import type { Expression, Statement, StatementOf, Variable } from '../../../express/model.ts';
import { operandsOf } from '../../../express/references.ts';

/** The variable, if the expression is just its name. */
export function variableOf(expression: Expression | undefined): Variable | undefined {
  const target = expression?.kind === 'name' ? expression.reference.target : undefined;
  return target?.kind === 'variable' ? target : undefined;
}

export function mentions(expression: Expression, variable: Variable): boolean {
  return variableOf(expression) === variable || operandsOf(expression).some((operand) => mentions(operand, variable));
}

/** The operands of a chain of one operator: `a`, `b` and `c` for `a AND b AND c`. */
export function chainedOperandsOf(expression: Expression, operator: 'AND' | 'OR'): Expression[] {
  if (expression.kind !== 'operation' || expression.operator !== operator) return [expression];
  return [...chainedOperandsOf(expression.left, operator), ...chainedOperandsOf(expression.right, operator)];
}

/** The terms of `a + b + c`. Parentheses on the right make one term, since union is not associative for every kind. */
export function termsOf(expression: Expression): Expression[] {
  if (expression.kind !== 'operation' || expression.operator !== '+') return [expression];
  return [...termsOf(expression.left), expression.right];
}

/** The argument, if the expression is a call of that built-in function. */
export function argumentOf(expression: Expression, name: string): Expression | undefined {
  const isCall = expression.kind === 'built-in-call' && expression.name === name && expression.arguments.length === 1;
  return isCall ? expression.arguments[0] : undefined;
}

export function isEmptyAggregate(expression: Expression | undefined): boolean {
  return expression?.kind === 'aggregate' && expression.elements.length === 0;
}

/** `REPEAT counter := 1 TO HIINDEX(list); body END_REPEAT;` */
export interface MemberLoop {
  readonly list: Variable;
  readonly counter: Variable;
  readonly body: readonly Statement[];
}

/** Recognizes a loop over the members of a SET, BAG or LIST variable, also inside `IF SIZEOF(list) > 0`. */
export function memberLoopOf(statement: Statement | undefined): MemberLoop | undefined {
  if (statement?.kind === 'if') return guardedLoopOf(statement);
  if (statement?.kind !== 'repeat' || !statement.increment || statement.while || statement.until) return undefined;
  const { variable: counter, from, to, by } = statement.increment;
  const list = variableOf(argumentOf(to, 'HIINDEX') ?? argumentOf(to, 'SIZEOF'));
  if (!isInteger(from, 1) || (by && !isInteger(by, 1)) || list?.type?.kind !== 'aggregate') return undefined;
  return ['SET', 'BAG', 'LIST'].includes(list.type.aggregation) ? { list, counter, body: statement.body } : undefined;
}

function guardedLoopOf({ condition, then, else: otherwise }: StatementOf<'if'>): MemberLoop | undefined {
  const loop = then.length === 1 && otherwise.length === 0 ? memberLoopOf(then[0]) : undefined;
  if (!loop || condition.kind !== 'operation' || condition.operator !== '>') return undefined;
  return variableOf(argumentOf(condition.left, 'SIZEOF')) === loop.list && isInteger(condition.right, 0)
    ? loop
    : undefined;
}

/** Whether the expression is `list[counter]`. */
export function isCurrentMember(expression: Expression | undefined, { list, counter }: MemberLoop): boolean {
  if (expression?.kind !== 'index' || expression.to) return false;
  return variableOf(expression.base) === list && variableOf(expression.from) === counter;
}

/** Whether the variable is declared as a SET. */
export function isSetVariable(variable: Variable | undefined): variable is Variable {
  return variable?.type?.kind === 'aggregate' && variable.type.aggregation === 'SET';
}

function isInteger(expression: Expression, value: number): boolean {
  return expression.kind === 'integer' && expression.value === value;
}
