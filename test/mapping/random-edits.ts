/** Random edits of an ARM view, and the two laws of writing back. */
import fc from 'fast-check';
import { expect } from 'vitest';
import type { Dataset } from '../../src/dataset/dataset.ts';
import { enumeration, forEachReference, integer, isAggregate, reference, type Value } from '../../src/dataset/value.ts';
import { finish } from '../../src/dataset/work.ts';
import type { Slot } from '../../src/express/entity-type.ts';
import { aggregateOf } from '../../src/express/types.ts';
import type { SchemaView } from '../../src/express/view.ts';
import { writeBack } from '../../src/library/views.ts';
import { entitiesIn, fewestValuesOf, memberDomainOf, textOf } from '../../src/mapping/domain.ts';
import { bytesOf, combined, open, viewOfFile } from './files.ts';

/** Above all ids of the files, so that new instances keep theirs and can be compared. */
const FIRST_NEW_ID = 5_000_000;

/** What a CAD file's view is usually given. */
export const SIGN_OFF_ENTITIES = `Approval Approval_status Approval_assignment Approving_person_organization
  Approval_relationship Person Organization Person_in_organization Calendar_date Date_time Local_time Time_offset
  Date_or_date_time_assignment Organization_or_person_in_organization_assignment Security_classification
  Security_classification_assignment Product Product_version Product_view_definition View_definition_context Event
  Product_concept Market Identification_assignment`.split(/\s+/);

/** Adds, changes and deletes instances, so that every reference stays of the right type. */
function editAtRandom(view: Dataset, seed: number, count: number, entities: readonly string[]) {
  const arm = view.view!;
  const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 2000 });
  const below = (limit: number) => draws.pop()! % limit;
  const oneOf = <Item>(items: readonly Item[]) => items[below(items.length)];
  let nextId = FIRST_NEW_ID;

  function member(slot: Slot, depth: number): Value {
    const domain = memberDomainOf(slot.type);
    if (domain.kind === 'enumeration') return enumeration(oneOf(['ahead', 'behind'])!);
    if (domain.kind === 'simple')
      return domain.name === 'STRING'
        ? `it's é ${draws.length} ${below(9)}`
        : domain.name === 'INTEGER'
          ? integer(1 + below(12))
          : below(400) / 8;
    const allowed = entitiesIn(arm, domain);
    const ids = allowed.flatMap((entity) => view.idsOf(entity));
    const creatable = allowed.filter(({ name }) => entities.includes(name));
    const isNew = depth < 3 && creatable.length > 0 && (ids.length === 0 || below(3) === 0);
    const id = isNew ? create(oneOf(creatable)!.name, depth + 1) : oneOf(ids);
    return id === undefined ? null : reference(id);
  }

  function random(slot: Slot, depth: number, old: Value = null): Value {
    if (slot.optional && below(3) === 0) return null;
    if (!aggregateOf(slot.type)) return member(slot, depth);
    const members = [...(isAggregate(old) ? old : []).filter(() => below(3) > 0), member(slot, depth)];
    const distinct = [...new Map(members.filter((each) => each !== null).map((each) => [textOf(each), each])).values()];
    return distinct.length >= Math.max(1, fewestValuesOf(slot)) ? distinct : null;
  }

  function create(name: string, depth: number) {
    const type = arm.typeOf(arm.entityNamed(name)!);
    const values = type.slots.map((slot) => random(slot, depth));
    return type.slots.some((slot) => !slot.optional && values[slot.index] === null)
      ? undefined
      : view.add(type, values, nextId++);
  }

  function remove(id: number) {
    view.put(id, undefined);
    for (const { id: user, slot } of view.referrersOf(id)) {
      const instance = view.get(user);
      if (!instance) continue;
      const held = instance.values[slot!.index]!;
      const rest = isAggregate(held) ? held.filter((each) => textOf(each) !== `#${id}`) : null;
      if ((rest?.length ?? 0) < fewestValuesOf(slot!)) remove(user);
      else view.add(instance.type!, instance.values.with(slot!.index, rest), user);
    }
  }

  for (let done = 0; done < count; done++) {
    const instance = oneOf([...view.instances()].filter(({ name }) => entities.includes(name)));
    const kind = below(5);
    if (kind === 0 || !instance) create(oneOf(entities)!, 0);
    else if (kind === 1) remove(instance.id);
    else {
      const slot = oneOf(instance.type!.slots)!;
      const value = random(slot, 0, instance.values[slot.index]);
      if (value !== null || slot.optional)
        view.add(instance.type!, instance.values.with(slot.index, value), instance.id);
    }
  }
}

/** By `id.attribute`, with the members of a set in order. */
function valuesOf(view: Dataset) {
  const values = new Map<string, string>();
  for (const { id, type, name, values: row } of view.instances()) {
    values.set(`${id}.`, name);
    for (const slot of type!.slots) {
      const value = row[slot.index]!;
      const isSet = aggregateOf(slot.type)?.aggregation === 'SET' && isAggregate(value);
      values.set(`${id}.${slot.name}`, isSet ? value.map(textOf).sort().join() : textOf(value));
    }
  }
  return values;
}

export function expectUnchangedViewKeepsBytes(bytes: Uint8Array, schema?: SchemaView) {
  const file = open(bytes, schema);
  const { diagnostics } = finish(writeBack(file, viewOfFile(open(bytes, schema)).dataset, combined));
  expect(diagnostics).toEqual([]);
  expect(bytesOf(file).equals(bytes)).toBe(true);
}

/**
 * Edits the file's view at random, writes it back, and reads the bytes of the result. Their view must equal the edited
 * one but for reported losses, no reference may be left dangling, and no record outside the view may change.
 * @returns The messages on losses.
 */
export function expectEditsComeBack(
  bytes: Uint8Array,
  seed: number,
  { schema = undefined as SchemaView | undefined, count = 6, entities = SIGN_OFF_ENTITIES } = {},
) {
  const file = open(bytes, schema);
  const { dataset: view, counterparts } = viewOfFile(file);
  editAtRandom(view, seed, count, entities);
  const { diagnostics, records } = finish(writeBack(file, view, combined));
  const losses = diagnostics.filter(({ code }) => code === 'not-carried' || code === 'round-trip');
  const result = open(bytesOf(file), schema);

  const [wanted, got] = [valuesOf(view), valuesOf(viewOfFile(result).dataset)];
  const reported = new Set(losses.map(({ instance, attribute }) => `${instance}.${attribute ?? ''}`));
  const differing = [...new Set([...wanted.keys(), ...got.keys()])].filter((key) => wanted.get(key) !== got.get(key));
  expect(
    differing.filter((key) => !reported.has(key) && !reported.has(key.replace(/\..*/, '.'))),
    `seed ${seed}`,
  ).toEqual([]);

  const dangling = records.deleted.filter((id) => result.referrersOf(id).length > 0);
  for (const id of [...records.added, ...records.changed])
    forEachReference(result.get(id)!.values, (target) => result.has(target) || dangling.push(target));
  expect(dangling, `seed ${seed}`).toEqual([]);
  const inView = new Set([...counterparts.values()].flat());
  expect(
    [...records.changed, ...records.deleted].filter((id) => !inView.has(id)),
    `seed ${seed}`,
  ).toEqual([]);
  return { losses: losses.map(({ message }) => message), result, records };
}
