import { enumeration, integer, reference, typed, type Value } from '../../../dataset/value.ts';
import type { Type } from '../../../express/model.ts';
import { fundamentalTypeOf } from '../../../express/types.ts';
import { isSelectType } from '../../fitting.ts';
import { Aggregate } from '../values/aggregate.ts';
import { Bits, CONSTRUCTED, DefinedValue, ItemValue, Real, UNKNOWN, type Datum } from '../values/datum.ts';
import type { Evaluator } from '../evaluator.ts';

/** A written value takes far more memory than a member of an aggregate does. */
const STEPS_PER_VALUE = 10;

/**
 * A datum as a dataset would hold it in an attribute of this type. An entity value that an expression constructed has
 * no id, so it becomes its entity's name around the list of its values.
 */
export function valueOf(datum: Datum, type: Type | undefined, evaluator: Evaluator): Value {
  const { dataset, view, budget } = evaluator;
  budget.spend(STEPS_PER_VALUE);
  if (datum === undefined) return null;
  if (datum === UNKNOWN) return enumeration('U');
  if (typeof datum === 'boolean') return enumeration(datum ? 'T' : 'F');
  if (typeof datum === 'number') return integer(datum);
  if (typeof datum === 'string') return datum;
  if (datum instanceof Real) return datum.value;
  if (datum instanceof Bits) return { kind: 'binary', bits: datum.bits };
  if (datum instanceof ItemValue) return enumeration(datum.name);

  const fundamental = type && fundamentalTypeOf(type);
  if (datum instanceof DefinedValue) {
    const { underlying } = datum.type;
    const inner = underlying.kind === 'select' || underlying.kind === 'enumeration' ? undefined : underlying;
    const value = valueOf(datum.value, inner, evaluator);
    return fundamental && isSelectType(fundamental) ? typed(view.nameOf(datum.type), value) : value;
  }
  if (datum instanceof Aggregate) {
    const element = fundamental?.kind === 'aggregate' ? fundamental.element : undefined;
    return datum.members.map((member) => valueOf(member, element, evaluator));
  }
  if (datum.index !== CONSTRUCTED) return reference(dataset.idAt(datum.index));
  return typed(
    datum.type.name,
    datum.type.slots.map((slot) => valueOf(datum.data![slot.index], slot.type, evaluator)),
  );
}
