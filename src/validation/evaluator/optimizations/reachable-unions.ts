/**
 * Dynamic programming for a union over all instances that are reachable from one. Schemas write it as a search (see
 * graph-search.ts) followed by a loop:
 *
 *     ancestors := reachable(item, []);
 *     REPEAT i := 1 TO HIINDEX(ancestors);  result := result + «something of ancestors[i]»;  END_REPEAT;
 *
 * Run as written for each point of a solid, it visits the same edges, faces and shells over and over. But the union
 * for an instance is just what its direct successors contribute, together with their own unions. So each instance's
 * union is computed once and kept, and an instance with one successor mostly shares that one's set. The members come
 * in the same order as by the search. Where the instances form a cycle, the statements are run as written.
 */
import type { Expression, FunctionDeclaration, Statement, Variable } from '../../../express/model.ts';
import { operandsOf } from '../../../express/references.ts';
import { hasComputedBounds } from '../compiler/coercion.ts';
import { compileExpression } from '../compiler/expressions.ts';
import { Frame, FrameLayout } from '../compiler/frame.ts';
import { compileStatements, type Execute } from '../compiler/statements.ts';
import { Derivation } from '../population/derivations.ts';
import { union } from '../values/aggregate-operators.ts';
import { Aggregate, LIST, SET, emptyAggregate, keyOf } from '../values/aggregate.ts';
import { CONSTRUCTED, EntityValue, type Datum } from '../values/datum.ts';
import { graphSearchOf, type GraphSearch } from './graph-search.ts';
import {
  isCurrentMember,
  isEmptyAggregate,
  isSetVariable,
  memberLoopOf,
  termsOf,
  variableOf,
  type MemberLoop,
} from './patterns.ts';

/**
 * Compiles the last statements of a function, if they are the search, the loop and `RETURN (result)`. `asWritten` runs
 * the first two without the optimization.
 */
export function compileReachableUnion(
  [assignment, repeat, last]: readonly Statement[],
  scope: FrameLayout,
  asWritten: Execute,
): Execute | undefined {
  const { algorithm, evaluator } = scope;
  const loop = memberLoopOf(repeat);
  const result = last?.kind === 'return' ? variableOf(last.value) : undefined;
  if (algorithm?.kind !== 'function' || algorithm.declarations.length > 0 || scope.isNested) return undefined;
  // The bounds of a local could depend on a parameter.
  if (algorithm.locals.some(({ type }) => type && hasComputedBounds(type))) return undefined;
  if (!loop || !isSetVariable(result) || result === loop.list || !isSetVariable(loop.list)) return undefined;
  if (assignment?.kind !== 'assignment' || variableOf(assignment.target) !== loop.list) return undefined;
  const call = assignment.value;
  if (call.kind !== 'call' || call.callee.target?.kind !== 'function' || call.arguments.length !== 2) return undefined;
  const search = isEmptyAggregate(call.arguments[1]) ? graphSearchOf(call.callee.target) : undefined;
  if (!search || !onlyAdds(loop.body, { loop, result }, new Set())) return undefined;

  const unions = unionsOf(
    compileSuccessors(search, call.callee.target, scope),
    compileTurn(loop, result, algorithm, scope),
    scope,
  );
  const start = compileExpression(call.arguments[0]!, scope);
  const index = scope.declare(result);
  return (frame) => {
    const node = start(frame);
    const before = frame.variables[index];
    if (evaluator.trace || !(node instanceof EntityValue) || !isInstanceSet(before)) return asWritten(frame);
    const added = evaluator.derivations.valueOf(node, unions);
    if (!(added instanceof Aggregate)) return asWritten(frame);
    frame.variables[index] = merged(before, added, scope);
  };
}

/** A union is `?` where it must be computed as written. */
function unionsOf(
  successorsOf: (node: EntityValue) => Datum,
  contributionOf: (node: EntityValue) => Datum,
  scope: FrameLayout,
): Derivation {
  const { derivations, budget } = scope.evaluator;
  const unions: Derivation = new Derivation(scope.algorithm!.name, (node) => {
    const successors = successorsOf(node);
    if (!(successors instanceof Aggregate) || successors.form.aggregation === 'ARRAY') return undefined;
    budget.spend(successors.size);
    let all = emptyAggregate(SET);
    for (let at = 1; at <= successors.size; at++) {
      const next = successors.at(at);
      if (!(next instanceof EntityValue) || next.index === CONSTRUCTED || derivations.isPending(next, unions))
        return undefined;
      const own = contributionOf(next);
      const further = derivations.valueOf(next, unions);
      if (!isInstanceSet(own) || !(further instanceof Aggregate)) return undefined;
      all = merged(merged(all, own, scope), further, scope);
    }
    return all.markShared();
  });
  return unions;
}

function compileSuccessors(
  { node, successors }: GraphSearch,
  search: FunctionDeclaration,
  { evaluator }: FrameLayout,
): (node: EntityValue) => Datum {
  const scope = new FrameLayout(evaluator, search);
  scope.declare(node);
  const evaluate = compileExpression(successors, scope);
  return (instance) => {
    const frame = new Frame(undefined, new Array<Datum>(scope.size));
    frame.variables[0] = instance;
    return evaluate(frame);
  };
}

/** Runs the loop's body for one member, starting from an empty result, and returns what it added. */
function compileTurn(
  { list, counter, body }: MemberLoop,
  result: Variable,
  owner: FunctionDeclaration,
  { evaluator }: FrameLayout,
): (member: EntityValue) => Datum {
  const scope = new FrameLayout(evaluator, owner);
  for (const variable of [result, list, counter, ...owner.locals]) scope.declare(variable);
  const execute = compileStatements(body, scope);
  return (member) => {
    const variables = new Array<Datum>(scope.size);
    variables[0] = emptyAggregate(SET);
    variables[1] = new Aggregate(LIST, [member]);
    variables[2] = 1;
    execute(new Frame(undefined, variables));
    return variables[0];
  };
}

/** The union of two sets. It is one of the two wherever it can be, so that equal sets share their memory. */
function merged(first: Aggregate, second: Aggregate, { evaluator }: FrameLayout): Aggregate {
  if (second.size === 0 || first === second) return first;
  if (first.size === 1 && second.size === 1 && keyOf(first.at(1)) === keyOf(second.at(1))) return first;
  if (first.size > 0) return union(first, second, evaluator.budget);
  return first.form.lower === second.form.lower && first.form.upper === second.form.upper
    ? second
    : second.withForm(first.form);
}

function isInstanceSet(datum: Datum): datum is Aggregate {
  if (!(datum instanceof Aggregate) || datum.form.aggregation !== 'SET' || datum.normalizeName) return false;
  for (let at = 1; at <= datum.size; at++) if (!(datum.at(at) instanceof EntityValue)) return false;
  return true;
}

interface UnionLoop {
  readonly loop: MemberLoop;
  readonly result: Variable;
}

/**
 * Whether the statements only add to the result, by values that depend on nothing but the current member. `known` has
 * the variables that have been given such a value in this turn of the loop.
 */
function onlyAdds(statements: readonly Statement[], union: UnionLoop, known: Set<Variable>): boolean {
  const isOwn = (expression: Expression | undefined): boolean =>
    !expression || dependsOnMember(expression, union, known);
  return statements.every((statement) => {
    switch (statement.kind) {
      case 'assignment': {
        const target = variableOf(statement.target);
        const [first, ...added] = termsOf(statement.value);
        if (target === union.result) return variableOf(first) === target && added.every(isOwn);
        if (target?.role !== 'local' || target === union.loop.list || !isOwn(statement.value)) return false;
        known.add(target);
        return true;
      }
      case 'if':
        return (
          isOwn(statement.condition) &&
          [statement.then, statement.else].every((branch) => onlyAdds(branch, union, new Set(known)))
        );
      case 'repeat': {
        const { increment, body } = statement;
        if (!increment || statement.while || statement.until) return false;
        return (
          [increment.from, increment.to, increment.by].every(isOwn) &&
          onlyAdds(body, union, new Set(known).add(increment.variable))
        );
      }
      default:
        return false;
    }
  });
}

function dependsOnMember(expression: Expression, union: UnionLoop, known: Set<Variable>): boolean {
  if (isCurrentMember(expression, union.loop)) return true;
  const variable = variableOf(expression);
  if (variable) return variable.role === 'query' || known.has(variable);
  return operandsOf(expression).every((operand) => dependsOnMember(operand, union, known));
}
