import { BUILT_IN_FUNCTIONS, type ExpressionOf } from '../../../express/model.ts';
import { compileStoredSize } from '../optimizations/sizes.ts';
import { Aggregate } from '../values/aggregate.ts';
import { EntityValue, type Datum } from '../values/datum.ts';
import { compileMeasuredBlank } from './blanks.ts';
import { BUILT_INS, PARAMETER_KINDS } from './built-ins.ts';
import { compileExpression, literalOf } from './expressions.ts';
import { wrongArgumentCount } from './faults.ts';
import type { Evaluate, FrameLayout } from './frame.ts';
import { requireKind } from './operand-kinds.ts';
import { compileCount } from './query.ts';

export function compileBuiltInCall(
  { name, arguments: given }: ExpressionOf<'built-in-call'>,
  scope: FrameLayout,
): Evaluate {
  if (given.length !== BUILT_IN_FUNCTIONS[name])
    return wrongArgumentCount(name, BUILT_IN_FUNCTIONS[name], given.length);
  const { evaluator } = scope;
  if (name === 'SIZEOF' && given[0]!.kind === 'query' && evaluator.isOptimized) return compileCount(given[0]!, scope);
  const builtIn = BUILT_INS[name];
  const [first, second] = given.map((argument) => compileExpression(argument, scope)) as [Evaluate, Evaluate?];
  const blank = compileMeasuredBlank(name, given[0]!, scope);
  const [firstKind, secondKind] = PARAMETER_KINDS[name];
  const apply = (a: Datum, b: Datum): Datum => {
    if (firstKind) requireKind(a, firstKind, name, given[0]);
    if (secondKind) requireKind(b, secondKind, name, given[1]);
    return builtIn(a, b, evaluator);
  };
  const measured: Evaluate = blank ? (frame) => first(frame) ?? blank(frame) : first;
  // The commonest calls each have a closure of their own, which the engine can optimize for them.
  if (name === 'EXISTS') return (frame) => first(frame) !== undefined;
  if (name === 'SIZEOF' || name === 'HIINDEX') {
    const size: Evaluate = (frame) => {
      const datum = measured(frame);
      return datum instanceof Aggregate && datum.form.aggregation !== 'ARRAY' ? datum.size : apply(datum, undefined);
    };
    return (evaluator.isOptimized && compileStoredSize(given[0]!, scope, size)) || size;
  }
  const roleName = name === 'USEDIN' ? literalOf(given[1]!) : undefined;
  if (typeof roleName === 'string') {
    const role = roleName === '' ? undefined : evaluator.names.roleNamed(roleName);
    if (role || roleName === '')
      return (frame) => {
        const datum = first(frame);
        return datum instanceof EntityValue ? evaluator.population.usedIn(datum, role) : apply(datum, roleName);
      };
  }
  return (frame) => apply(measured(frame), second?.(frame));
}
