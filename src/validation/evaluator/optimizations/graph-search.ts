/**
 * Recognizes a function that finds all instances reachable from one, by depth-first search:
 *
 *     FUNCTION reachable(node; visited : SET) : SET;
 *       found := [];  seen := visited + node;  next := «any expression on node»;
 *       REPEAT i := 1 TO HIINDEX(next);
 *         IF NOT (next[i] IN seen) THEN found := found + next[i] + reachable(next[i], seen); END_IF;
 *       END_REPEAT;
 *       RETURN (found);
 */
import type { Expression, FunctionDeclaration, Statement, Variable } from '../../../express/model.ts';
import { walkExpression } from '../../../express/references.ts';
import {
  isCurrentMember,
  isEmptyAggregate,
  isSetVariable,
  memberLoopOf,
  termsOf,
  variableOf,
  type MemberLoop,
} from './patterns.ts';

export interface GraphSearch {
  readonly node: Variable;
  /** Gives the successors of `node`, and reads no other variable of the function. */
  readonly successors: Expression;
}

export function graphSearchOf(declaration: FunctionDeclaration): GraphSearch | undefined {
  const { parameters, body, returns, declarations } = declaration;
  const [node, visited] = parameters;
  const last = body.at(-1);
  const loop = memberLoopOf(body.at(-2));
  const found = last?.kind === 'return' ? variableOf(last.value) : undefined;
  const values = initialValuesOf(declaration, body.slice(0, -2));
  if (parameters.length !== 2 || declarations.length > 0 || !loop || !values || values.size !== 3) return undefined;
  if (returns?.kind !== 'aggregate' || returns.aggregation !== 'SET') return undefined;
  if (!isSetVariable(found) || !isSetVariable(visited) || !isEmptyAggregate(values.get(found))) return undefined;

  const seen = seenSetOf(loop, found, declaration);
  const terms = seen && values.has(seen) ? termsOf(values.get(seen)!).map(variableOf) : [];
  const successors = values.get(loop.list);
  if (!isSetVariable(seen) || terms.length !== 2 || terms[0] !== visited || terms[1] !== node) return undefined;
  return successors && readsOnly(successors, node!) ? { node: node!, successors } : undefined;
}

/** The expression that each local is given, if the statements only assign to locals, and to each at most once. */
function initialValuesOf(
  { locals }: FunctionDeclaration,
  statements: readonly Statement[],
): Map<Variable, Expression> | undefined {
  const values = new Map(locals.flatMap((local) => (local.initial ? [[local, local.initial] as const] : [])));
  for (const statement of statements) {
    if (statement.kind !== 'assignment') return undefined;
    const local = variableOf(statement.target);
    if (local?.role !== 'local' || values.has(local)) return undefined;
    values.set(local, statement.value);
  }
  return values;
}

/** The variable `seen`, if the loop's body is the IF statement shown at the top of this file. */
function seenSetOf(loop: MemberLoop, found: Variable, declaration: FunctionDeclaration): Variable | undefined {
  const [test] = loop.body;
  if (loop.body.length !== 1 || test?.kind !== 'if' || test.then.length !== 1 || test.else.length > 0) return undefined;
  const { condition } = test;
  const membership = condition.kind === 'unary' && condition.operator === 'NOT' ? condition.operand : undefined;
  if (membership?.kind !== 'operation' || membership.operator !== 'IN' || !isCurrentMember(membership.left, loop))
    return undefined;
  const seen = variableOf(membership.right);

  const [step] = test.then;
  if (step?.kind !== 'assignment' || variableOf(step.target) !== found) return undefined;
  const [before, member, call, surplus] = termsOf(step.value);
  if (variableOf(before) !== found || !isCurrentMember(member, loop) || surplus) return undefined;
  if (call?.kind !== 'call' || call.callee.target !== declaration || call.arguments.length !== 2) return undefined;
  return isCurrentMember(call.arguments[0], loop) && variableOf(call.arguments[1]) === seen ? seen : undefined;
}

function readsOnly(expression: Expression, parameter: Variable): boolean {
  let result = true;
  walkExpression(expression, {
    expression: (part) => {
      const variable = variableOf(part);
      if (variable && variable !== parameter && variable.role !== 'query') result = false;
    },
  });
  return result;
}
