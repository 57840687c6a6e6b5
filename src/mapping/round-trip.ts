import type { Dataset, Instance } from '../dataset/dataset.ts';
import { isKind } from '../dataset/value.ts';
import { partOf, type Work } from '../dataset/work.ts';
import { describeValue, isSameAttributeValue } from './domain.ts';
import type { Mapping } from './model.ts';
import { freshIds, inSlices, type MappingResult, type MappingReport } from './outcome.ts';
import type { IdenticalIdOf } from './to-arm/classifier.ts';
import { readArmValues, type ArmValues } from './to-arm/reader.ts';

/**
 * Reads the written MIM back, and reports where the result differs from the ARM data. This finds the losses of any
 * mapping, such as a fixed value that displaces an attribute, or two ARM entities with the same MIM element.
 */
export function* reportChanges(mapping: Mapping, arm: Dataset, written: MappingResult): Work<void> {
  const readBack = yield* partOf(readArmValues(mapping, written.dataset, originalIdenticalIds(arm, written)), 0, 0.9);
  yield* inSlices([...written.counterparts.keys()], 0.9, 1, (id) =>
    compare(arm.get(id)!, readBack.get(id), written.report),
  );
}

/** An instance that shares another's MIM element loses its id there. This gives the id back, for the comparison. */
function originalIdenticalIds(arm: Dataset, { dataset, counterparts }: MappingResult): IdenticalIdOf {
  const freshId = freshIds(arm.nextId > dataset.nextId ? arm : dataset);
  return (owner, { attribute }) => {
    const instance = arm.get(owner);
    const slot = instance?.type?.slotOf(attribute);
    const value = slot && instance!.values[slot.index];
    return isKind(value, 'reference') && counterparts.get(value.id) === counterparts.get(owner) ? value.id : freshId();
  };
}

function compare({ id, type, values }: Instance, back: ArmValues | undefined, report: MappingReport): void {
  if (!back) {
    report.add('round-trip', id, undefined, 'does not read back: in the MIM it passes for a part of another instance');
    return;
  }
  if (back.type !== type)
    report.add('round-trip', id, undefined, `reads back as ${back.type.name}: the MIM does not tell them apart`);
  for (const slot of type!.slots) {
    const value = values[slot.index]!;
    const other = back.type.slotOf(slot.origin);
    if (!other || slot.derivedBy || report.mentions(id, slot.name)) continue;
    const returned = back.rows[0]![other.index]!;
    if (isSameAttributeValue(slot, value, returned)) continue;
    const message = `${slot.name} ${describeValue(value)} reads back as ${describeValue(returned)}: the MIM cannot keep the difference`;
    report.add('round-trip', id, slot.name, message);
  }
}
