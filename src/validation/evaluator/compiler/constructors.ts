/** Entity constructors (9.2.6) and the `||` operator (12.10). */
import { ownSlotsOf } from '../../../dataset/shape.ts';
import type { EntityType } from '../../../express/entity-type.ts';
import { remember } from '../../../collections/maps.ts';
import type { Entity, Expression } from '../../../express/model.ts';
import { weightOf } from '../values/aggregate.ts';
import { giveUp, type Budget } from '../budget.ts';
import { compileCoercion } from './coercion.ts';
import { CONSTRUCTED, EntityValue, describeKind, plain, type Datum } from '../values/datum.ts';
import { compileExpression } from './expressions.ts';
import { wrongArgumentCount } from './faults.ts';
import { Frame, FrameLayout, type Evaluate } from './frame.ts';

/** An entity value that is in no dataset. `data` is by slot. */
export function constructed(type: EntityType, data: Datum[], budget: Budget): EntityValue {
  const value = new EntityValue(type, CONSTRUCTED, data);
  for (const datum of data) value.weight += weightOf(datum);
  budget.allowSize(value.weight);
  budget.spend(value.weight);
  return value;
}

/** The value has the entity's supertypes too, with their attributes `?` until `||` brings them. */
export function compileConstructor(entity: Entity, given: readonly Expression[], scope: FrameLayout): Evaluate {
  const { view, budget } = scope.evaluator;
  const type = view.typeOf(entity);
  const own = ownSlotsOf(type, entity);
  // Some published schemas pass the inherited attributes as well.
  const slots = given.length === type.slots.length ? type.slots : own;
  if (given.length !== slots.length) return wrongArgumentCount(entity.name, own.length, given.length);
  const parts = slots.map((slot, position) => ({
    index: slot.index,
    value: compileExpression(given[position]!, scope),
    coerce: compileCoercion(slot.type, new FrameLayout(scope.evaluator), `${entity.name}.${slot.name}`),
  }));
  return (frame) => {
    const data = new Array<Datum>(type.slots.length);
    const inside = new Frame(new EntityValue(type, CONSTRUCTED, data));
    for (const { index, value } of parts) data[index] = value(frame);
    for (const { index, coerce } of parts) data[index] = coerce(data[index], inside);
    return constructed(type, data, budget);
  };
}

export function compileCombination(left: Expression, right: Expression, scope: FrameLayout): Evaluate {
  const { view, population, budget } = scope.evaluator;
  const operands = [left, right].map((operand) => ({
    value: compileExpression(operand, scope),
    group: operand.kind === 'group' ? operand.reference.target : undefined,
  }));
  const combined = new Map<EntityType, Map<EntityType, EntityType>>();
  return (frame) => {
    const values = operands.map(({ value }) => entityValueOf(value(frame)));
    if (values.includes(undefined)) return undefined;
    const [first, second] = operands.map(({ group }, at) => (group ? view.typeOf(group) : values[at]!.type));
    const withFirst = remember(combined, first!, () => new Map<EntityType, EntityType>());
    const type = remember(withFirst, second!, () => view.typeOf([...first!.leaves, ...second!.leaves]));
    const data = new Array<Datum>(type.slots.length);
    operands.forEach(({ group }, at) => {
      const part = values[at]!;
      for (const slot of group ? ownSlotsOf(part.type, group) : part.type.slots) {
        const datum = population.explicit(part, slot);
        if (datum !== undefined) data[type.slotOf(slot.origin)!.index] = datum;
      }
    });
    return constructed(type, data, budget);
  };
}

function entityValueOf(datum: Datum): EntityValue | undefined {
  return datum === undefined || datum instanceof EntityValue
    ? datum
    : giveUp(`|| does not apply to ${describeKind(plain(datum))}`);
}
