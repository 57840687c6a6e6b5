/** Tests on TYPEOF depend only on a value's type, so each is answered once for each type. */
import type { Expression, ExpressionOf } from '../../../express/model.ts';
import { compileExpression, literalOf } from '../compiler/expressions.ts';
import type { Evaluate, FrameLayout } from '../compiler/frame.ts';
import { intersection, membership } from '../values/aggregate-operators.ts';
import { Aggregate } from '../values/aggregate.ts';
import { EntityValue, type Datum } from '../values/datum.ts';
import { argumentOf } from './patterns.ts';

/** Compiles `'S.A' IN TYPEOF(x)`, `['S.A', 'S.B'] * TYPEOF(x)` and `TYPEOF(x) * ['S.A', 'S.B']`. */
export function compileTypeTest(
  { operator, left, right }: ExpressionOf<'operation'>,
  scope: FrameLayout,
): Evaluate | undefined {
  if (operator !== 'IN' && operator !== '*') return undefined;
  const { budget } = scope.evaluator;
  const isSwapped = operator === '*' && argumentOf(left, 'TYPEOF') !== undefined;
  const subject = argumentOf(isSwapped ? left : right, 'TYPEOF');
  const literal = subject && literalOf(isSwapped ? right : left);
  if (!subject) return undefined;
  if (operator === 'IN')
    return typeof literal === 'string'
      ? byType(subject, (types) => membership(literal, types, budget), scope)
      : undefined;
  if (!(literal instanceof Aggregate)) return undefined;
  return byType(
    subject,
    (types) => (isSwapped ? intersection(types, literal, budget) : intersection(literal, types, budget)),
    scope,
  );
}

function byType(subject: Expression, answerFor: (types: Aggregate) => Datum, scope: FrameLayout): Evaluate {
  const { names } = scope.evaluator;
  const value = compileExpression(subject, scope);
  const answers = new Map<object, Datum>();
  let lastType: object | undefined;
  let lastAnswer: Datum;
  return (frame) => {
    const datum = value(frame);
    const type = datum instanceof EntityValue ? datum.type : names.typeOf(datum);
    if (type === lastType) return lastAnswer;
    let answer = answers.get(type);
    if (answer === undefined) answers.set(type, (answer = answerFor(names.typeOf(datum))));
    lastType = type;
    return (lastAnswer = answer);
  };
}
