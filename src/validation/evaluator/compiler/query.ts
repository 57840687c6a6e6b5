import type { ExpressionOf } from '../../../express/model.ts';
import { Aggregate, BAG, LIST, SET, type Form } from '../values/aggregate.ts';
import { stepsFor } from '../budget.ts';
import { plain, type Datum } from '../values/datum.ts';
import { compileExpression } from './expressions.ts';
import { compileCandidates } from './joins.ts';
import { requireKind } from './operand-kinds.ts';
import { logicalOf } from './operations.ts';
import type { Evaluate, FrameLayout } from './frame.ts';

/** QUERY (12.6.7). Of an ARRAY it keeps the places, and leaves `?` in those that it does not select. */
export function compileQuery(query: ExpressionOf<'query'>, scope: FrameLayout): Evaluate {
  const { budget } = scope.evaluator;
  const place = scope.declare(query.variable);
  const source = compileCandidates(query, scope) ?? compileExpression(query.source, scope);
  const before = scope.expressions;
  const condition = compileExpression(query.condition, scope);
  const steps = stepsFor(scope.expressions - before);
  return (frame) => {
    const datum = source(frame);
    const aggregate = plain(datum);
    if (!(aggregate instanceof Aggregate)) return requireKind(datum, 'aggregate', 'QUERY', query.source);
    const { members, size, form, normalizeName: spelling } = aggregate;
    budget.spend(size * steps);
    const selected: Datum[] = [];
    for (let at = 0; at < size; at++) {
      const member = (frame.variables[place] = members[at]);
      if (member !== undefined && logicalOf(condition(frame)) === true) selected.push(member);
      else if (form.aggregation === 'ARRAY') selected.push(undefined);
    }
    return new Aggregate(selectionForm(form), selected, spelling);
  };
}

const UNBOUNDED: Partial<Record<Form['aggregation'], Form>> = { BAG, LIST, SET };

/** The lower bound falls to zero. */
function selectionForm(form: Form): Form {
  if (form.lower === 0 || form.aggregation === 'ARRAY') return form;
  return (form.upper === Infinity && !form.inner && UNBOUNDED[form.aggregation]) || { ...form, lower: 0 };
}
