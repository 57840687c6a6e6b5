/**
 * Finds the functions that can reach their end without a RETURN.
 *
 * Authors often leave out the last ELSE or OTHERWISE of a case analysis that they know to be complete:
 *
 *     IF x < 0 THEN RETURN (-1); END_IF;
 *     IF x >= 0 THEN RETURN (1); END_IF;
 *
 * Whether it is complete cannot be decided here. So an IF or CASE counts as complete if an earlier condition on the
 * same path tests the same thing, as `x` is tested above.
 */
import type { Expression, Statement, StatementOf } from '../model.ts';
import { RELATIONAL_OPERATORS } from '../operators.ts';
import { printExpression } from '../print-expression.ts';
import { operandsOf } from '../references.ts';
import type { TypeCheck } from './type-check.ts';
import type { ValueType } from './value-type.ts';

/** `earlier` holds the conditions that were tested on the way to the statements. */
export function mayReachEnd(
  statements: readonly Statement[],
  earlier: readonly Expression[],
  check: TypeCheck,
): boolean {
  if (statements.some(({ kind }) => kind === 'return')) return false;
  const conditions = [...earlier];
  for (const statement of statements) {
    if (!mayComplete(statement, conditions, statement === statements.at(-1), check)) return false;
    if (statement.kind === 'if') conditions.push(statement.condition);
  }
  return true;
}

function mayComplete(statement: Statement, earlier: readonly Expression[], isLast: boolean, check: TypeCheck): boolean {
  switch (statement.kind) {
    case 'alias':
    case 'compound':
      return mayReachEnd(statement.body, earlier, check);
    case 'if': {
      const inside = [...earlier, statement.condition];
      if (mayReachEnd(statement.then, inside, check)) return true;
      if (statement.else.length > 0) return mayReachEnd(statement.else, inside, check);
      return !isLast || !isTestedIn(earlier, statement.condition);
    }
    case 'case': {
      const { actions, otherwise } = statement;
      const branches = [...actions.map((action) => action.statement), ...(otherwise ? [otherwise] : [])];
      if (branches.some((branch) => mayReachEnd([branch], earlier, check))) return true;
      return !otherwise && missesValue(statement, check) && !isTestedIn(earlier, statement.selector);
    }
    case 'repeat': {
      const isEndless = !statement.increment && isAlways(statement.while, 'TRUE') && isAlways(statement.until, 'FALSE');
      return !isEndless || statement.body.some(escapes);
    }
    default:
      return true;
  }
}

function isTestedIn(conditions: readonly Expression[], test: Expression): boolean {
  const tested = new Set(conditions.flatMap(subjectsOf));
  return subjectsOf(test).some((subject) => tested.has(subject));
}

/** What a condition tests, as text: `x` and `y` for `NOT (x < y)`, and `typeof(x)` for `'S.A' IN TYPEOF(x)`. */
function subjectsOf(test: Expression): string[] {
  const isCompound =
    test.kind === 'unary' ||
    test.kind === 'interval' ||
    test.kind === 'aggregate' ||
    (test.kind === 'operation' && (RELATIONAL_OPERATORS.has(test.operator) || /^(AND|X?OR)$/.test(test.operator)));
  if (isCompound) return operandsOf(test).flatMap(subjectsOf);
  return 'value' in test ? [] : [printExpression(test).toLowerCase()];
}

/**
 * Whether the selector can have a value that no label has. `CASE TRUE OF` is a chain of conditions, which may be
 * complete.
 */
function missesValue({ selector, actions }: StatementOf<'case'>, check: TypeCheck): boolean {
  const type = check.selectorTypes.get(selector);
  if (!type || selector.kind === 'logical') return false;
  const labels = actions.flatMap((action) => action.labels);
  const covered = new Set(
    labels.map((label) => (label.kind === 'logical' ? label.value : 'reference' in label ? label.reference.key : '')),
  );
  const values = valuesOf(type);
  // A rule of a defined type may limit its numbers or strings to those of the labels.
  if (!values) return (type.kind === 'number' || type.kind === 'string') && !type.declared && selector.kind === 'name';
  return values.some((value) => !covered.has(value));
}

function valuesOf(type: ValueType): string[] | undefined {
  if (type.kind === 'logical') return ['TRUE', 'FALSE'];
  const underlying = type.kind === 'enumeration' ? type.type.underlying : undefined;
  return underlying?.kind === 'enumeration' ? underlying.items.map(({ key }) => key) : undefined;
}

function isAlways(condition: Expression | undefined, value: 'TRUE' | 'FALSE'): boolean {
  return !condition || (condition.kind === 'logical' && condition.value === value);
}

/** Whether the statement holds an ESCAPE that belongs to the loop around it. */
function escapes(statement: Statement | undefined): boolean {
  switch (statement?.kind) {
    case 'alias':
    case 'compound':
      return statement.body.some(escapes);
    case 'if':
      return statement.then.some(escapes) || statement.else.some(escapes);
    case 'case':
      return statement.actions.some((action) => escapes(action.statement)) || escapes(statement.otherwise);
    default:
      return statement?.kind === 'escape';
  }
}
