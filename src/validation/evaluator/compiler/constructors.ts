/** Entity constructors (9.2.6) and the `||` operator (12.10). */
import { ownSlotsOf } from '../../../dataset/shape.ts';
import type { EntityType, Slot } from '../../../express/entity-type.ts';
import { remember } from '../../../collections/maps.ts';
import type { Entity, Expression } from '../../../express/model.ts';
import { weightOf } from '../values/aggregate.ts';
import { giveUp, type Budget } from '../budget.ts';
import { compileCoercion } from './coercion.ts';
import { CONSTRUCTED, EntityValue, describeKind, plain, type Datum } from '../values/datum.ts';
import { compileExpression } from './expressions.ts';
import { wrongArgumentCount } from './faults.ts';
import { Frame, FrameLayout, type Evaluate } from './frame.ts';

/** Makes an entity value that is in no dataset. `data` has its attributes in the order of the type's slots. */
export function constructed(type: EntityType, data: Datum[], budget: Budget): EntityValue {
  const value = new EntityValue(type, CONSTRUCTED, data);
  for (const datum of data) value.weight += weightOf(datum);
  budget.allowSize(value.weight);
  budget.spend(value.weight);
  return value;
}

/** The value has the entity's supertypes too, whose attributes are `?` until `||` supplies them. */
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
  const [first, second] = [compileExpression(left, scope), compileExpression(right, scope)];
  const groups = [left, right].map((operand) => (operand.kind === 'group' ? operand.reference.target : undefined));
  const plans = new Map<EntityType, Map<EntityType, CombinationPlan>>();
  const planFor = (...types: EntityType[]): CombinationPlan => {
    const type = view.typeOf(types.flatMap((own, at) => groups[at] ?? own.leaves));
    const copies = types.map((own, at) =>
      (groups[at] ? ownSlotsOf(own, groups[at]) : own.slots).map((slot) => ({
        slot,
        to: type.slotOf(slot.origin)!.index,
      })),
    );
    return { type, copies };
  };
  return (frame) => {
    const a = entityValueOf(first(frame));
    const b = entityValueOf(second(frame));
    if (!a || !b) return undefined;
    const { type, copies } =
      plans.get(a.type)?.get(b.type) ??
      remember(
        remember(plans, a.type, () => new Map()),
        b.type,
        () => planFor(a.type, b.type),
      );
    const data = new Array<Datum>(type.slots.length);
    for (const { slot, to } of copies[0]!) data[to] = population.explicit(a, slot);
    for (const { slot, to } of copies[1]!) {
      const datum = population.explicit(b, slot);
      if (datum !== undefined) data[to] = datum;
    }
    return constructed(type, data, budget);
  };
}

/** The type that `||` gives for two types of operand, and where each operand's attributes go in it. */
interface CombinationPlan {
  readonly type: EntityType;
  readonly copies: readonly (readonly { slot: Slot; to: number }[])[];
}

function entityValueOf(datum: Datum): EntityValue | undefined {
  return datum === undefined || datum instanceof EntityValue
    ? datum
    : giveUp(`|| does not apply to ${describeKind(plain(datum))}`);
}
