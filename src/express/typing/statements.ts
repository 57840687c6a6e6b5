import type { Statement, StatementOf } from '../model.ts';
import { checkArguments, checkBuiltInProcedureCall } from './calls.ts';
import { allTyped, typed } from './expressions.ts';
import { checkEquality } from './operations.ts';
import type { TypeCheck } from './type-check.ts';
import { SIMPLE, valueTypeOf } from './value-type.ts';

export function checkStatements(statements: readonly Statement[], check: TypeCheck): void {
  for (const statement of statements) checkStatement(statement, check);
}

function checkStatement(statement: Statement, check: TypeCheck): void {
  switch (statement.kind) {
    case 'alias':
      check.variableTypes.set(statement.variable, typed(statement.for, check).type);
      return checkStatements(statement.body, check);
    case 'assignment': {
      const { target, value } = statement;
      return check.expectFit(typed(value, check), typed(target, check).type, target);
    }
    case 'case':
      return checkCase(statement, check);
    case 'compound':
      return checkStatements(statement.body, check);
    case 'if':
      check.expectKind(typed(statement.condition, check), 'logical', 'IF');
      return checkStatements([...statement.then, ...statement.else], check);
    case 'call': {
      const [callee, given] = [statement.callee.target, allTyped(statement.arguments, check)];
      if (callee && !check.compilation.damaged.has(callee))
        checkArguments(callee.name, callee.parameters, given, check);
      return;
    }
    case 'built-in-call':
      return checkBuiltInProcedureCall(statement, allTyped(statement.arguments, check), check);
    case 'repeat':
      return checkRepeat(statement, check);
    case 'return':
      return checkReturn(statement, check);
    case 'escape':
    case 'skip':
    case 'null':
    case 'broken':
      return;
  }
}

function checkCase({ selector, actions, otherwise }: StatementOf<'case'>, check: TypeCheck): void {
  const selected = typed(selector, check);
  check.selectorTypes.set(selector, selected.type);
  for (const { labels, statement } of actions) {
    for (const label of labels) checkEquality(label, selected, typed(label, check), check);
    checkStatement(statement, check);
  }
  if (otherwise) checkStatement(otherwise, check);
}

function checkRepeat(repeat: StatementOf<'repeat'>, check: TypeCheck): void {
  const { increment, until, body } = repeat;
  if (increment) check.variableTypes.set(increment.variable, SIMPLE.NUMBER);
  for (const bound of [increment?.from, increment?.to, increment?.by]) {
    if (bound) check.expectKind(typed(bound, check), 'number', 'REPEAT');
  }
  if (repeat.while) check.expectKind(typed(repeat.while, check), 'logical', 'WHILE');
  if (until) check.expectKind(typed(until, check), 'logical', 'UNTIL');
  checkStatements(body, check);
}

function checkReturn(statement: StatementOf<'return'>, check: TypeCheck): void {
  const { within } = check;
  if (within?.kind === 'rule' && !statement.value) {
    check.report(statement, 'RETURN may only stand in a function or a procedure, not in a rule');
  } else if (within?.kind === 'function' && statement.value) {
    check.expectFit(typed(statement.value, check), valueTypeOf(within.returns), 'the result');
  }
}
