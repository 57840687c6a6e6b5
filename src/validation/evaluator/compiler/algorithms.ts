/** Functions, procedures, the bodies of rules (9.5, 9.6) and derived attributes. */
import { remember } from '../../../collections/maps.ts';
import type {
  Algorithm,
  DerivedAttribute,
  Expression,
  FunctionDeclaration,
  ProcedureDeclaration,
} from '../../../express/model.ts';
import { giveUp, stepsFor } from '../budget.ts';
import { Placeholder, PlaceholderCalls } from '../optimizations/placeholders.ts';
import { CONSTRUCTED, EntityValue, type Datum } from '../values/datum.ts';
import { compileAssignment } from './assignment.ts';
import { compileCoercion, compilePassing } from './coercion.ts';
import { compileExpression } from './expressions.ts';
import { wrongArgumentCount } from './faults.ts';
import { Frame, FrameLayout, frameAt, type Evaluate } from './frame.ts';
import { compileStatements } from './statements.ts';

export interface CompiledBody {
  /** How many variables its frame needs. */
  readonly size: number;
  /** Takes a frame whose first variables are the arguments. */
  readonly run: (frame: Frame) => void;
}

export function compileBody(algorithm: Algorithm, scope: FrameLayout): CompiledBody {
  const { name, locals } = algorithm;
  const { budget } = scope.evaluator;
  const parameters = algorithm.kind === 'rule' ? [] : algorithm.parameters;
  for (const variable of [...parameters, ...locals]) scope.declare(variable);
  const initialized = [...parameters, ...locals.filter(({ initial }) => initial)].map((variable) => ({
    index: scope.declare(variable),
    initial: variable.initial && compileExpression(variable.initial, scope),
    coerce: (variable.initial ? compileCoercion : compilePassing)(variable.type, scope, `${variable.name} in ${name}`),
  }));
  const statements = compileStatements(algorithm.body, scope);
  const isFunction = algorithm.kind === 'function';
  const coerceResult = compileCoercion(isFunction ? algorithm.returns : undefined, scope, `the result of ${name}`);
  const steps = stepsFor(scope.expressions + parameters.length + locals.length);
  return {
    size: scope.size,
    run: (frame) => {
      budget.spend(steps);
      const { variables } = frame;
      for (let at = 0; at < initialized.length; at++) {
        const { index, initial, coerce } = initialized[at]!;
        variables[index] = coerce(initial ? initial(frame) : variables[index], frame);
      }
      if (statements(frame) !== 'return' && isFunction) giveUp(`${name} ends without RETURN`);
      frame.result = coerceResult(frame.result, frame);
    },
  };
}

/**
 * Calls one function or procedure from one scope. The body is compiled on the first call, which also serves recursion.
 */
class Callee {
  private body: CompiledBody | undefined = undefined;
  private readonly home: ReturnType<FrameLayout['declaringScopeOf']>;

  constructor(
    private readonly declaration: FunctionDeclaration | ProcedureDeclaration,
    private readonly scope: FrameLayout,
  ) {
    this.home = scope.declaringScopeOf(declaration);
  }

  /** Whether it is declared inside an algorithm, whose variables it can read. */
  get isNested(): boolean {
    return this.home !== undefined;
  }

  /** Returns the callee's frame as the call left it. */
  call(values: readonly Evaluate[], caller: Frame): Frame {
    const frame = this.newFrame(caller);
    for (let at = 0; at < values.length; at++) frame.variables[at] = values[at]!(caller);
    return this.run(frame);
  }

  /** The result for one or two arguments that are evaluated already. The function must not be nested. */
  resultFor(first: Datum, second?: Datum): Datum {
    const frame = this.newFrame(undefined);
    frame.variables[0] = first;
    if (second !== undefined) frame.variables[1] = second;
    return this.run(frame).result;
  }

  private newFrame(caller: Frame | undefined): Frame {
    const { home } = this;
    const { size } = (this.body ??= this.compile());
    return new Frame(undefined, new Array<Datum>(size), home && frameAt(caller!, home.level));
  }

  private compile(): CompiledBody {
    const { declaration, home } = this;
    const { evaluator } = this.scope;
    return remember(evaluator.bodies, declaration, () =>
      compileBody(declaration, new FrameLayout(evaluator, declaration, home?.scope)),
    );
  }

  private run(frame: Frame): Frame {
    const { budget } = this.scope.evaluator;
    budget.enter();
    this.body!.run(frame);
    budget.leave();
    return frame;
  }
}

/** A function of one instance is memoized, except while a trace is to show what the function reads. */
export function compileFunctionCall(
  declaration: FunctionDeclaration,
  given: readonly Expression[],
  scope: FrameLayout,
): Evaluate {
  const { name, parameters } = declaration;
  if (given.length !== parameters.length) return wrongArgumentCount(name, parameters.length, given.length);
  const { evaluator } = scope;
  const callee = new Callee(declaration, scope);
  const values = given.map((argument) => compileExpression(argument, scope));
  const [first, second] = values as [Evaluate, Evaluate];

  if (values.length === 1 && !callee.isNested) {
    const derivation = evaluator.derivationFor(declaration, () => (instance) => callee.resultFor(instance));
    return (frame) => {
      const argument = first(frame);
      const isMemoized = argument instanceof EntityValue && !evaluator.trace;
      return isMemoized ? evaluator.derivations.valueOf(argument, derivation) : callee.resultFor(argument);
    };
  }
  if (values.length === 2 && !callee.isNested && evaluator.isOptimized) {
    const calls = remember(
      evaluator.placeholderCalls,
      declaration,
      () => new PlaceholderCalls(name, (a, b) => callee.resultFor(a, b), evaluator),
    );
    return (frame) => {
      const a = first(frame);
      const b = second(frame);
      const isMemoized =
        b instanceof Placeholder && a instanceof EntityValue && a.index !== CONSTRUCTED && !evaluator.trace;
      return isMemoized ? calls.resultOf(a, b) : callee.resultFor(a, b);
    };
  }
  return (frame) => callee.call(values, frame).result;
}

/** VAR parameters are copied back when the procedure ends. */
export function compileProcedureCall(
  declaration: ProcedureDeclaration,
  given: readonly Expression[],
  scope: FrameLayout,
): (frame: Frame) => void {
  const { name, parameters } = declaration;
  if (given.length !== parameters.length) return wrongArgumentCount(name, parameters.length, given.length);
  const callee = new Callee(declaration, scope);
  const values = given.map((argument) => compileExpression(argument, scope));
  const results = given.flatMap((argument, index) =>
    parameters[index]!.role === 'var-parameter' ? [{ index, assign: compileAssignment(argument, scope) }] : [],
  );
  return (frame) => {
    const { variables } = callee.call(values, frame);
    for (const { index, assign } of results) assign(frame, variables[index]);
  };
}

/** The expression of a derived attribute, as a function of the instance. */
export function compileDerived(
  { name, type, value }: DerivedAttribute,
  scope: FrameLayout,
): (instance: EntityValue) => Datum {
  const { budget } = scope.evaluator;
  const evaluate = compileCallOnSelf(value, scope) ?? compileExpression(value, scope);
  const coerce = compileCoercion(type, scope, name);
  return (instance) => {
    const frame = new Frame(instance, new Array<Datum>(scope.size));
    budget.enter();
    const datum = coerce(evaluate(frame), frame);
    budget.leave();
    return datum;
  };
}

/** In `DERIVE d := f(SELF)` the attribute's value is kept, so the function's result need not be kept as well. */
function compileCallOnSelf(value: Expression, scope: FrameLayout): Evaluate | undefined {
  if (value.kind !== 'call' || value.callee.target?.kind !== 'function') return undefined;
  const [argument, other] = value.arguments;
  const isOnSelf = argument?.kind === 'built-in-constant' && argument.name === 'SELF' && !other;
  if (!isOnSelf || value.callee.target.parameters.length !== 1) return undefined;
  const callee = new Callee(value.callee.target, scope);
  return ({ self }) => callee.resultFor(self);
}
