import type { Expression, ExpressionOf } from '../../../express/model.ts';
import { stepsFor } from '../budget.ts';
import { compileCandidates } from '../optimizations/joins.ts';
import { Aggregate, emptyAggregate, formOf, type Form } from '../values/aggregate.ts';
import { plain, type Datum } from '../values/datum.ts';
import { compileExpression } from './expressions.ts';
import type { Evaluate, FrameLayout } from './frame.ts';
import { requireKind } from './operand-kinds.ts';
import { logicalOf } from './operations.ts';

/** QUERY (12.6.7). Of an ARRAY it keeps the indexes, and leaves `?` at those that it does not select. */
export function compileQuery(query: ExpressionOf<'query'>, scope: FrameLayout): Evaluate {
  const { budget } = scope.evaluator;
  const { index, source, condition, steps } = compileParts(query, scope);
  return (frame) => {
    const datum = source(frame);
    const aggregate = plain(datum);
    if (!(aggregate instanceof Aggregate)) return requireKind(datum, 'aggregate', 'QUERY', query.source);
    const { members, size, form, normalizeName } = aggregate;
    budget.spend(size * steps);
    // Nothing is copied as long as every member is selected.
    let selected: Datum[] | undefined;
    for (let at = 0; at < size; at++) {
      const member = (frame.variables[index] = members[at]);
      if (member !== undefined && logicalOf(condition(frame)) === true) selected?.push(member);
      else {
        if (size === 1 && form.aggregation !== 'ARRAY' && !normalizeName) return emptyAggregate(selectionForm(form));
        selected ??= members.slice(0, at);
        if (form.aggregation === 'ARRAY') selected.push(undefined);
      }
    }
    const resultForm = selectionForm(form);
    if (!selected) return resultForm === form ? aggregate : aggregate.withForm(resultForm);
    return selected.length === 0 && !normalizeName
      ? emptyAggregate(resultForm)
      : new Aggregate(resultForm, selected, normalizeName);
  };
}

/** `SIZEOF(QUERY(…))`, which counts the members without building their aggregate. */
export function compileCount(query: ExpressionOf<'query'>, scope: FrameLayout): Evaluate {
  const { budget } = scope.evaluator;
  const { index, source, condition, steps } = compileParts(query, scope);
  // This is the form that a global rule takes on each instance.
  if (isOnlySelf(query.source))
    return (frame) => {
      budget.spend(steps);
      frame.variables[index] = frame.self;
      return frame.self !== undefined && logicalOf(condition(frame)) === true ? 1 : 0;
    };
  return (frame) => {
    const datum = source(frame);
    const aggregate = plain(datum);
    if (!(aggregate instanceof Aggregate)) return requireKind(datum, 'aggregate', 'QUERY', query.source);
    const { members, size } = aggregate;
    budget.spend(size * steps);
    let count = 0;
    for (let at = 0; at < size; at++) {
      const member = (frame.variables[index] = members[at]);
      if (member !== undefined && logicalOf(condition(frame)) === true) count++;
    }
    return aggregate.form.aggregation === 'ARRAY' ? size : count;
  };
}

function isOnlySelf(source: Expression): boolean {
  const [element, other] = source.kind === 'aggregate' ? source.elements : [];
  return element?.value.kind === 'built-in-constant' && element.value.name === 'SELF' && !element.repetition && !other;
}

/** `index` is the variable's place in the frame, and `steps` is the cost of trying one member. */
function compileParts(
  query: ExpressionOf<'query'>,
  scope: FrameLayout,
): { index: number; source: Evaluate; condition: Evaluate; steps: number } {
  const index = scope.declare(query.variable);
  const candidates = scope.evaluator.usesJoins ? compileCandidates(query, scope) : undefined;
  const source = candidates ?? compileExpression(query.source, scope);
  const before = scope.expressions;
  const condition = compileExpression(query.condition, scope);
  return { index, source, condition, steps: stepsFor(scope.expressions - before) };
}

/** A selection may be empty, so its lower bound is zero. */
function selectionForm(form: Form): Form {
  if (form.lower === 0 || form.aggregation === 'ARRAY') return form;
  return formOf({ ...form, lower: 0 });
}
