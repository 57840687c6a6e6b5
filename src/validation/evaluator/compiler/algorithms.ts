/** Functions, procedures, the bodies of rules (9.5, 9.6) and derived attributes. */
import { remember } from '../../../collections/maps.ts';
import type {
  Algorithm,
  DerivedAttribute,
  Expression,
  FunctionDeclaration,
  ProcedureDeclaration,
} from '../../../express/model.ts';
import { compileAssignment } from './assignment.ts';
import { giveUp, stepsFor } from '../budget.ts';
import { compileCoercion, compilePassing } from './coercion.ts';
import { EntityValue, type Datum } from '../values/datum.ts';
import { compileExpression } from './expressions.ts';
import { wrongArgumentCount } from './faults.ts';
import { Frame, FrameLayout, frameAt, type Evaluate } from './frame.ts';
import { compileStatements } from './statements.ts';

/** Runs in a frame that holds the arguments in its first places. */
export type Body = (frame: Frame) => void;

export function compileBody(algorithm: Algorithm, scope: FrameLayout): Body {
  const parameters = algorithm.kind === 'rule' ? [] : algorithm.parameters;
  const declared = [...parameters, ...algorithm.locals].map((variable) => ({
    variable,
    place: scope.declare(variable),
  }));
  const variables = declared.map(({ variable: { name, initial, type }, place }, position) => ({
    place,
    initial: initial && compileExpression(initial, scope),
    coerce: (position < parameters.length ? compilePassing : compileCoercion)(
      type,
      scope,
      `${name} in ${algorithm.name}`,
    ),
  }));
  const statements = compileStatements(algorithm.body, scope);
  const coerceResult = compileCoercion(
    algorithm.kind === 'function' ? algorithm.returns : undefined,
    scope,
    `the result of ${algorithm.name}`,
  );
  const steps = stepsFor(scope.expressions + variables.length);
  return (frame) => {
    scope.evaluator.budget.spend(steps);
    for (const { place, initial, coerce } of variables)
      frame.variables[place] = coerce(initial ? initial(frame) : frame.variables[place], frame);
    if (statements(frame) !== 'return' && algorithm.kind === 'function')
      giveUp(`${algorithm.name} ends without RETURN`);
    frame.result = coerceResult(frame.result, frame);
  };
}

export function compileFunctionCall(
  callee: FunctionDeclaration,
  given: readonly Expression[],
  scope: FrameLayout,
): Evaluate {
  const call = compileCall(callee, given, scope);
  const { evaluator } = scope;
  const values = given.map((argument) => compileExpression(argument, scope));
  if (given.length !== 1 || scope.declaringScopeOf(callee))
    return (frame) => call(evaluateAll(values, frame), frame).result;

  const derivation = evaluator.derivationFor(callee, () => (instance) => call([instance], NO_CALLER).result);
  return (frame) => {
    const argument = values[0]!(frame);
    // A trace is to show what the function reads, which a kept result would hide.
    if (argument instanceof EntityValue && !evaluator.trace) return evaluator.derivations.valueOf(argument, derivation);
    return call([argument], frame).result;
  };
}

/** VAR parameters are copied back when the procedure ends. */
export function compileProcedureCall(
  callee: ProcedureDeclaration,
  given: readonly Expression[],
  scope: FrameLayout,
): Body {
  const call = compileCall(callee, given, scope);
  const values = given.map((argument) => compileExpression(argument, scope));
  const results = given.flatMap((argument, place) =>
    callee.parameters[place]?.role === 'var-parameter' ? [{ place, assign: compileAssignment(argument, scope) }] : [],
  );
  return (frame) => {
    const { variables } = call(evaluateAll(values, frame), frame);
    for (const { place, assign } of results) assign(frame, variables[place]);
  };
}

const NO_CALLER = new Frame(undefined);

function evaluateAll(values: readonly Evaluate[], frame: Frame): Datum[] {
  const data: Datum[] = [];
  for (const value of values) data.push(value(frame));
  return data;
}

/** Gives the callee's frame as it was left. The body is compiled on the first call, which also serves recursion. */
function compileCall(
  callee: FunctionDeclaration | ProcedureDeclaration,
  given: readonly Expression[],
  scope: FrameLayout,
): (data: Datum[], caller: Frame) => Frame {
  const { name, parameters } = callee;
  if (given.length !== parameters.length) return wrongArgumentCount(name, parameters.length, given.length);
  const { evaluator } = scope;
  const { budget, bodies } = evaluator;
  const home = scope.declaringScopeOf(callee);
  let body: Body | undefined;
  return (data, caller) => {
    const frame = new Frame(undefined, data, home && frameAt(caller, home.level));
    body ??= remember(bodies, callee, () => compileBody(callee, new FrameLayout(evaluator, callee, home?.scope)));
    budget.enter();
    body(frame);
    budget.leave();
    return frame;
  };
}

/** The expression of a derived attribute, as a function of the instance. */
export function compileDerived(
  { name, type, value }: DerivedAttribute,
  scope: FrameLayout,
): (instance: EntityValue) => Datum {
  const { budget } = scope.evaluator;
  const evaluate = compileExpression(value, scope);
  const coerce = compileCoercion(type, scope, name);
  return (instance) => {
    const frame = new Frame(instance);
    budget.enter();
    const datum = coerce(evaluate(frame), frame);
    budget.leave();
    return datum;
  };
}
