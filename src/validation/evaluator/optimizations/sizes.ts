/** `SIZEOF(point.coordinates)` counts a list of numbers as the dataset has it, without converting its members. */
import { isAggregate } from '../../../dataset/value.ts';
import type { EntityType, Slot } from '../../../express/entity-type.ts';
import type { Expression } from '../../../express/model.ts';
import { aggregateOf, fundamentalTypeOf } from '../../../express/types.ts';
import { writtenTypeOf } from '../../fitting.ts';
import { hasComputedBounds } from '../compiler/coercion.ts';
import { compileExpression } from '../compiler/expressions.ts';
import type { Evaluate, FrameLayout } from '../compiler/frame.ts';
import { CONSTRUCTED, EntityValue } from '../values/datum.ts';

/** `asWritten` evaluates the whole call. It is used for anything but a stored list of reals. */
export function compileStoredSize(argument: Expression, scope: FrameLayout, asWritten: Evaluate): Evaluate | undefined {
  if (argument.kind !== 'name' && argument.kind !== 'attribute') return undefined;
  const attribute = argument.reference.target;
  if (attribute?.kind !== 'explicit' || !isListOfSimpleValues(attribute.type)) return undefined;
  if (argument.kind === 'attribute' && !isCheap(argument.base)) return undefined;
  const { evaluator } = scope;
  const ownerIn: Evaluate = argument.kind === 'name' ? ({ self }) => self : compileExpression(argument.base, scope);
  let lastType: EntityType | undefined;
  let slot: Slot | undefined;
  return (frame) => {
    const owner = ownerIn(frame);
    if (!(owner instanceof EntityValue) || owner.index === CONSTRUCTED || evaluator.trace) return asWritten(frame);
    if (owner.type !== lastType) {
      slot = (lastType = owner.type).slotOf(attribute);
      if (slot && (slot.derivedBy || !isListOfSimpleValues(writtenTypeOf(slot)))) slot = undefined;
    }
    const value = slot && evaluator.population.stored(owner, slot);
    if (!isAggregate(value)) return asWritten(frame);
    for (let at = 0; at < value.length; at++) if (typeof value[at] !== 'number') return asWritten(frame);
    return value.length;
  };
}

function isListOfSimpleValues(type: Slot['type']): boolean {
  const aggregate = aggregateOf(type);
  return (
    aggregate?.aggregation === 'LIST' &&
    !hasComputedBounds(type) &&
    fundamentalTypeOf(aggregate.element).kind === 'simple'
  );
}

/** Whether evaluating the expression a second time costs next to nothing. */
function isCheap(expression: Expression): boolean {
  if (expression.kind === 'group') return isCheap(expression.base);
  return (
    expression.kind === 'built-in-constant' ||
    (expression.kind === 'name' && expression.reference.target?.kind !== 'function')
  );
}
