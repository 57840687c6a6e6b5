/** The statements of clause 13. */
import { BUILT_IN_PROCEDURES } from '../../../express/model.ts';
import type { IncrementControl, Statement, StatementOf } from '../../../express/model.ts';
import { compileReachableUnion } from '../optimizations/reachable-unions.ts';
import { compileSetLoop } from '../optimizations/set-loops.ts';
import { compileProcedureCall } from './algorithms.ts';
import { compileAssignment } from './assignment.ts';
import { giveUp, stepsFor } from '../budget.ts';
import { PROCEDURES } from './built-ins.ts';
import { compileBlankAggregate } from './blanks.ts';
import { Real } from '../values/datum.ts';
import { compileExpression, compileNumber } from './expressions.ts';
import { broken, wrongArgumentCount, unresolved } from './faults.ts';
import { logicalOf } from './operations.ts';
import { equality } from './relations.ts';
import type { Evaluate, Frame, FrameLayout } from './frame.ts';

/** The jump by which a statement ended. It is void if the statement ran to its end. */
type Jump = 'return' | 'escape' | 'skip' | void;
export type Execute = Evaluate<Jump>;

export function compileStatements(statements: readonly Statement[], scope: FrameLayout): Execute {
  const compiled = statements.map((statement) => {
    const asWritten = compileStatement(statement, scope);
    return (scope.evaluator.isOptimized && compileSetLoop(statement, scope, asWritten)) || asWritten;
  });
  if (scope.evaluator.isOptimized && statements.length >= 3 && statements === scope.algorithm?.body) {
    const optimized = compileReachableUnion(statements.slice(-3), scope, inSequence(compiled.slice(-3, -1)));
    if (optimized) compiled.splice(-3, 2, optimized);
  }
  return inSequence(compiled);
}

function inSequence(compiled: readonly Execute[]): Execute {
  if (compiled.length === 1) return compiled[0]!;
  return (frame) => {
    for (let at = 0; at < compiled.length; at++) {
      const jump = compiled[at]!(frame);
      if (jump) return jump;
    }
  };
}

function compileStatement(statement: Statement, scope: FrameLayout): Execute {
  switch (statement.kind) {
    case 'alias':
      scope.aliases.set(statement.variable, statement.for);
      return compileStatements(statement.body, scope);
    case 'assignment': {
      const assign = compileAssignment(statement.target, scope);
      const value = compileExpression(statement.value, scope);
      return (frame) => assign(frame, value(frame));
    }
    case 'case':
      return compileCase(statement, scope);
    case 'compound':
      return compileStatements(statement.body, scope);
    case 'if':
      return compileIf(statement, scope);
    case 'call': {
      const { callee } = statement;
      return callee.target ? compileProcedureCall(callee.target, statement.arguments, scope) : unresolved(callee);
    }
    case 'built-in-call':
      return compileBuiltInCall(statement, scope);
    case 'repeat':
      return compileRepeat(statement, scope);
    case 'return':
      return compileReturn(statement, scope);
    case 'escape':
    case 'skip': {
      const { kind } = statement;
      return () => kind;
    }
    case 'null':
      return () => {};
    case 'broken':
      return broken;
  }
}

function compileIf(statement: StatementOf<'if'>, scope: FrameLayout): Execute {
  const condition = compileExpression(statement.condition, scope);
  const then = compileStatements(statement.then, scope);
  const otherwise = compileStatements(statement.else, scope);
  return (frame) => (logicalOf(condition(frame)) === true ? then(frame) : otherwise(frame));
}

function compileReturn(statement: StatementOf<'return'>, scope: FrameLayout): Execute {
  const value = statement.value && compileExpression(statement.value, scope);
  return (frame) => {
    frame.result = value?.(frame);
    return 'return';
  };
}

function compileCase(statement: StatementOf<'case'>, scope: FrameLayout): Execute {
  const { evaluator } = scope;
  const selector = compileExpression(statement.selector, scope);
  const otherwise = statement.otherwise && compileStatement(statement.otherwise, scope);
  const cases = statement.actions.flatMap(({ labels, statement: action }) => {
    const execute = compileStatement(action, scope);
    return labels.map((label) => ({
      label: compileExpression(label, scope),
      equal: equality('=', statement.selector, label, evaluator),
      execute,
    }));
  });
  return (frame) => {
    const value = selector(frame);
    for (const { label, equal, execute } of cases) if (equal(value, label(frame)) === true) return execute(frame);
    return otherwise?.(frame);
  };
}

function compileBuiltInCall({ name, arguments: given }: StatementOf<'built-in-call'>, scope: FrameLayout): Execute {
  if (given.length !== BUILT_IN_PROCEDURES[name])
    return wrongArgumentCount(name, BUILT_IN_PROCEDURES[name], given.length);
  const { budget } = scope.evaluator;
  const [list, second, third] = given.map((argument) => compileExpression(argument, scope));
  const assign = compileAssignment(given[0]!, scope);
  const blank = compileBlankAggregate(given[0]!, scope);
  return (frame) =>
    assign(frame, PROCEDURES[name](list!(frame) ?? blank?.(frame), second!(frame), third?.(frame), budget));
}

function compileRepeat(statement: StatementOf<'repeat'>, scope: FrameLayout): Execute {
  const { budget } = scope.evaluator;
  const { increment } = statement;
  if (increment) scope.declare(increment.variable);
  const before = scope.expressions;
  const whileCondition = statement.while && compileExpression(statement.while, scope);
  const untilCondition = statement.until && compileExpression(statement.until, scope);
  const body = compileStatements(statement.body, scope);
  const steps = stepsFor(scope.expressions - before);
  const turn = (frame: Frame): Jump => {
    budget.spend(steps);
    if (whileCondition && logicalOf(whileCondition(frame)) !== true) return 'escape';
    const jump = body(frame);
    if (jump === 'return' || jump === 'escape') return jump;
    if (untilCondition && logicalOf(untilCondition(frame)) === true) return 'escape';
  };
  if (increment) return compileCounting(increment, turn, scope);
  return (frame) => {
    for (;;) {
      const jump = turn(frame);
      if (jump) return jump === 'return' ? jump : undefined;
    }
  };
}

/** The bounds are evaluated once. If one is `?`, the body is not run (13.9.1). */
function compileCounting(control: IncrementControl, turn: Execute, scope: FrameLayout): Execute {
  const place = scope.declare(control.variable);
  const from = compileNumber(control.from, 'REPEAT', scope);
  const to = compileNumber(control.to, 'REPEAT', scope);
  const by = control.by && compileNumber(control.by, 'REPEAT', scope);
  return (frame) => {
    const first = from(frame);
    const last = to(frame);
    const step = by ? by(frame) : 1;
    if (first === undefined || last === undefined || step === undefined) return;
    if (step === 0) giveUp('a REPEAT statement counts in steps of zero');
    for (let count = first; step > 0 ? count <= last : count >= last; count += step) {
      frame.variables[place] = Number.isInteger(count) ? count : new Real(count);
      const jump = turn(frame);
      if (jump) return jump === 'return' ? jump : undefined;
    }
  };
}
