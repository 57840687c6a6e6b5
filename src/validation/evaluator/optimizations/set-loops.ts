/** Runs `REPEAT i := 1 TO HIINDEX(list); set := set + list[i]; END_REPEAT;` without a statement for each member. */
import type { Statement } from '../../../express/model.ts';
import type { FrameLayout } from '../compiler/frame.ts';
import type { Execute } from '../compiler/statements.ts';
import { withMember } from '../values/aggregate-operators.ts';
import { Aggregate } from '../values/aggregate.ts';
import { EntityValue } from '../values/datum.ts';
import { isCurrentMember, isSetVariable, memberLoopOf, termsOf, variableOf } from './patterns.ts';

/** `asWritten` is run unless both variables hold aggregates and the members to add are instances. */
export function compileSetLoop(statement: Statement, scope: FrameLayout, asWritten: Execute): Execute | undefined {
  const loop = memberLoopOf(statement);
  const [step] = loop?.body ?? [];
  if (loop?.body.length !== 1 || step?.kind !== 'assignment') return undefined;
  const set = variableOf(step.target);
  const [before, added, surplus] = termsOf(step.value);
  if (
    !isSetVariable(set) ||
    set === loop.list ||
    variableOf(before) !== set ||
    !isCurrentMember(added, loop) ||
    surplus
  )
    return undefined;
  const [source, target] = [scope.find(loop.list), scope.find(set)];
  if (source?.level !== 0 || target?.level !== 0) return undefined;

  const { budget } = scope.evaluator;
  const [listAt, setAt] = [source.place, target.place];
  return (frame) => {
    const { variables } = frame;
    const list = variables[listAt];
    const initial = variables[setAt];
    if (!(list instanceof Aggregate && initial instanceof Aggregate)) return asWritten(frame);
    budget.spend(list.size);
    if (list.size === 0) return;
    if (list.size === 1 && initial.size === 0 && !initial.normalizeName && list.at(1) instanceof EntityValue)
      return void (variables[setAt] = list.withForm(initial.form));
    let result = initial;
    for (let at = 1; at <= list.size; at++) {
      const member = list.at(at);
      if (!(member instanceof EntityValue)) return asWritten(frame);
      result = withMember(result, member, budget);
    }
    variables[setAt] = result;
  };
}
