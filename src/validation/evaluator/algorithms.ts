/** Functions, procedures and the bodies of rules (9.5, 9.6). */
import type { Algorithm, Expression, FunctionDeclaration, ProcedureDeclaration } from '../../express/model.ts';
import { remember } from '../remember.ts';
import { compileAssignment } from './assignment.ts';
import { compileCoercion } from './coercion.ts';
import { compileExpression } from './expressions.ts';
import { miscounted } from './faults.ts';
import { Frame, Scope, frameAt, type Evaluate } from './scope.ts';
import { compileStatements } from './statements.ts';

/** Runs in a frame that holds the arguments in its first places. */
export type Body = (frame: Frame) => void;

export function compileBody(algorithm: Algorithm, scope: Scope): Body {
  const parameters = algorithm.kind === 'rule' ? [] : algorithm.parameters;
  const declared = [...parameters, ...algorithm.locals].map((variable) => ({
    variable,
    place: scope.declare(variable),
  }));
  const variables = declared.map(({ variable: { initial, type }, place }) => ({
    place,
    initial: initial && compileExpression(initial, scope),
    coerce: compileCoercion(type, scope),
  }));
  const statements = compileStatements(algorithm.body, scope);
  const coerceResult = compileCoercion(algorithm.kind === 'function' ? algorithm.returns : undefined, scope);
  return (frame) => {
    for (const { place, initial, coerce } of variables)
      frame.variables[place] = coerce(initial ? initial(frame) : frame.variables[place], frame);
    statements(frame);
    frame.result = coerceResult(frame.result, frame);
  };
}

export function compileFunctionCall(callee: FunctionDeclaration, given: readonly Expression[], scope: Scope): Evaluate {
  const call = compileCall(callee, given, scope);
  return (frame) => call(frame).result;
}

/** VAR parameters are copied back when the procedure ends. */
export function compileProcedureCall(callee: ProcedureDeclaration, given: readonly Expression[], scope: Scope): Body {
  const call = compileCall(callee, given, scope);
  const results = given.flatMap((argument, place) =>
    callee.parameters[place]?.role === 'var-parameter' ? [{ place, assign: compileAssignment(argument, scope) }] : [],
  );
  return (frame) => {
    const { variables } = call(frame);
    for (const { place, assign } of results) assign(frame, variables[place]);
  };
}

/** Gives the callee's frame as it was left. The body is compiled on the first call, which also serves recursion. */
function compileCall(
  callee: FunctionDeclaration | ProcedureDeclaration,
  given: readonly Expression[],
  scope: Scope,
): Evaluate<Frame> {
  const { name, parameters } = callee;
  if (given.length !== parameters.length) return miscounted(name, parameters.length, given.length);
  const { evaluator } = scope;
  const { budget, bodies } = evaluator;
  const values = given.map((argument) => compileExpression(argument, scope));
  const home = scope.homeOf(callee);
  let body: Body | undefined;
  return (caller) => {
    const frame = new Frame(undefined, home && frameAt(caller, home.level));
    for (const value of values) frame.variables.push(value(caller));
    body ??= remember(bodies, callee, () => compileBody(callee, new Scope(evaluator, callee, home?.scope)));
    budget.enter(name);
    body(frame);
    budget.leave();
    return frame;
  };
}
