import { BUILT_IN_PROCEDURES, type Expression, type Statement, type StatementOf } from '../model.ts';
import { bindExpression, checkArgumentCount, withVariable } from './expressions.ts';
import type { Scope } from './scope.ts';

export function bindStatements(statements: readonly Statement[], scope: Scope, inLoop = false): void {
  for (const statement of statements) bindStatement(statement, scope, inLoop);
}

function bindAll(expressions: readonly (Expression | undefined)[], scope: Scope): void {
  for (const expression of expressions) if (expression) bindExpression(expression, scope);
}

function bindStatement(statement: Statement, scope: Scope, inLoop: boolean): void {
  switch (statement.kind) {
    case 'alias':
      return bindStatements(
        statement.body,
        withVariable(scope, statement.variable, bindExpression(statement.for, scope)),
        inLoop,
      );
    case 'assignment':
      bindAll([statement.target, statement.value], scope);
      return checkAssignable(statement.target, scope);
    case 'case':
      bindExpression(statement.selector, scope);
      for (const action of statement.actions) {
        bindAll(action.labels, scope);
        bindStatement(action.statement, scope, inLoop);
      }
      return statement.otherwise && bindStatement(statement.otherwise, scope, inLoop);
    case 'compound':
      return bindStatements(statement.body, scope, inLoop);
    case 'if':
      bindExpression(statement.condition, scope);
      return bindStatements([...statement.then, ...statement.else], scope, inLoop);
    case 'call': {
      const callee = scope.bind(statement.callee, ['procedure']);
      if (callee && !scope.resolution.damaged.has(callee))
        checkArgumentCount(statement, callee.name, callee.parameters.length, scope);
      return bindAll(statement.arguments, scope);
    }
    case 'built-in-call':
      checkArgumentCount(statement, statement.name, BUILT_IN_PROCEDURES[statement.name], scope);
      return bindAll(statement.arguments, scope);
    case 'repeat':
      return bindRepeat(statement, scope);
    case 'return':
      checkReturn(statement, scope);
      return bindAll([statement.value], scope);
    case 'escape':
    case 'skip':
      if (!inLoop) scope.report(statement, 'syntax', `${statement.kind.toUpperCase()} may only stand inside a REPEAT`);
      return;
    case 'null':
    case 'broken':
      return;
  }
}

function bindRepeat(repeat: StatementOf<'repeat'>, outer: Scope): void {
  const { increment } = repeat;
  bindAll([increment?.from, increment?.to, increment?.by], outer);
  const scope = increment ? withVariable(outer, increment.variable, undefined) : outer;
  bindAll([repeat.while, repeat.until], scope);
  bindStatements(repeat.body, scope, true);
}

function checkAssignable(target: Expression, scope: Scope): void {
  let root = target;
  while ('base' in root) root = root.base;
  if (root.kind !== 'name' || !root.reference.target) return;
  const { text, target: named } = root.reference;
  if (named.kind !== 'variable')
    scope.report(root, 'type', `${text} is no variable or parameter, so nothing can be assigned to it`);
  else if (named.role === 'repeat')
    scope.report(root, 'type', `${text} counts the REPEAT, so nothing may be assigned to it`, 'warning');
}

function checkReturn(statement: StatementOf<'return'>, scope: Scope): void {
  const inFunction = scope.within?.kind === 'function';
  if (inFunction === (statement.value !== undefined)) return;
  scope.report(
    statement,
    'type',
    inFunction ? 'RETURN in a function needs a value' : 'only a function can RETURN a value',
  );
}
