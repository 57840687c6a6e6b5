/** Changes to a draft that must reach every reference to an instance. */
import { isAggregate, isKind, reference, type Value } from '../../dataset/value.ts';
import type { Slot } from '../../express/entity-type.ts';
import { RefusedChange, type DatasetDraft } from './draft.ts';

/**
 * Deletes an instance and leaves no reference to it. It is taken out of each aggregate and each optional attribute. A
 * referrer that cannot exist without it, such as an assignment whose only item it was, is removed in the same way.
 */
export function removeInstance(draft: DatasetDraft, id: number): void {
  const referrers = knownReferrersOf(draft, id);
  draft.delete(id);
  for (const { id: referrer, slot } of referrers) {
    if (!draft.has(referrer)) continue;
    const value = draft.attributeOf(referrer, slot.name);
    const rest = isAggregate(value) ? value.filter((member) => !refersTo(member, id)) : undefined;
    if (rest && (rest.length > 0 || mayBeEmpty(slot))) draft.set(referrer, slot.name, rest);
    else if (slot.optional) draft.set(referrer, slot.name, null);
    else removeInstance(draft, referrer);
  }
}

/** Makes every reference to `from` refer to `to`. A set that has `to` already does not get it twice. */
export function redirectReferences(draft: DatasetDraft, from: number, to: number): void {
  for (const { id, slot } of knownReferrersOf(draft, from)) {
    const value = draft.attributeOf(id, slot.name);
    if (!isAggregate(value)) draft.set(id, slot.name, reference(to));
    else {
      const isSet = slot.type.kind === 'aggregate' && slot.type.aggregation === 'SET';
      const replacement = isSet && value.some((member) => refersTo(member, to)) ? [] : [reference(to)];
      draft.set(
        id,
        slot.name,
        value.flatMap((member) => (refersTo(member, from) ? replacement : [member])),
      );
    }
  }
}

function knownReferrersOf(draft: DatasetDraft, target: number): { id: number; slot: Slot }[] {
  return draft.referrersOf(target).map(({ id, slot }) => {
    if (slot) return { id, slot };
    throw new RefusedChange(`#${id} refers to #${target} in a way that the schema does not know. Change #${id} first.`);
  });
}

function refersTo(value: Value, id: number): boolean {
  return isKind(value, 'reference') && value.id === id;
}

function mayBeEmpty({ type }: Slot): boolean {
  const lower = type.kind === 'aggregate' ? type.bounds?.lower : undefined;
  return !lower || (lower.kind === 'integer' && lower.value === 0);
}
