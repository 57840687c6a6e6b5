import fc from 'fast-check';
import { Dataset } from '../../src/dataset/dataset.ts';
import { enumeration, integer, reference, typed, type Value } from '../../src/dataset/value.ts';
import type { EntityType, Slot } from '../../src/express/entity-type.ts';
import { aggregateOf, literalBound } from '../../src/express/types.ts';
import { entitiesIn, memberDomainOf } from '../../src/mapping/domain.ts';
import type { Mapping } from '../../src/mapping/model.ts';

const COMPLEX_TYPES = [
  ['Conversion_based_unit', 'Time_unit'],
  ['Context_dependent_unit', 'Mass_unit'],
  ['Activity_actual', 'Directed_activity'],
  ['Repeat_count', 'Start_task'],
];

const SI_NAMES: Record<string, string> = {
  Amount_of_substance_unit: 'mole',
  Electric_current_unit: 'milliampere',
  Length_unit: 'metre',
  Luminous_intensity_unit: 'candela',
  Mass_unit: 'kilogram',
  Plane_angle_unit: 'radian',
  Solid_angle_unit: 'steradian',
  Thermodynamic_temperature_unit: 'kelvin',
  Time_unit: 'second',
  Unit: 'megawatt',
};

/** Each mapped entity that can have an instance, and some complex types. */
function typesOf({ arm, entities }: Mapping) {
  const simple = [...entities.keys()].filter((entity) => !arm.isAbstract(entity)).map((entity) => arm.typeOf(entity));
  const complex = COMPLEX_TYPES.filter((names) => names.every((name) => arm.entityNamed(name)));
  let types = [...simple, ...complex.map((names) => arm.typeOf(names.map((name) => arm.entityNamed(name)!)))];
  const canFill = (slot: Slot) => {
    const domain = memberDomainOf(slot.type);
    const needsInstance =
      domain.kind === 'entity' || (domain.kind === 'select' && arm.choicesOf(domain.type).types.length === 0);
    return (
      !needsInstance ||
      slot.optional ||
      lowerBoundOf(slot) === 0 ||
      entitiesIn(arm, domain).some((entity) => types.some((type) => type.has(entity)))
    );
  };
  for (let pass = 0; pass < 3; pass++) types = types.filter((type) => type.slots.every(canFill));
  return types;
}

const lowerBoundOf = (slot: Slot) => {
  const bounds = aggregateOf(slot.type)?.bounds;
  return bounds ? literalBound(bounds.lower)! : 1;
};

/**
 * Two instances of every type, with random values and references, valid in the ARM and in the MIM.
 * @param words Strings to draw from now and then, beside those that occur only once.
 */
export function randomPopulation(
  mapping: Mapping,
  seed: number,
  { words = [] as string[], without = [] as string[] } = {},
) {
  const { arm } = mapping;
  const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 8000 });
  const below = (limit: number) => draws.pop()! % limit;
  const oneOf = <Item>(items: readonly Item[]) => items[below(items.length)]!;
  const types = typesOf(mapping)
    .filter(({ name }) => !without.includes(name))
    .flatMap((type) => [type, type]);
  const idsOf = (isWanted: (type: EntityType) => boolean) =>
    types.flatMap((type, at) => (isWanted(type) ? at + 1 : []));
  const is = (type: EntityType, name: string) => type.entities.some((entity) => entity.name === name);
  const firstOf = (name: string) => reference(idsOf((type) => type.name === name)[0]!);

  function member(slot: Slot): Value[] {
    const domain = memberDomainOf(slot.type);
    if (domain.kind === 'enumeration') return [enumeration(oneOf(['ahead', 'behind']))];
    if (domain.kind !== 'simple')
      return idsOf((type) => entitiesIn(arm, domain).some((entity) => type.has(entity))).map(reference);
    if (domain.name !== 'STRING') return [domain.name === 'INTEGER' ? integer(1 + below(12)) : 2 + below(400) / 8];
    const isUnique = slot.name === 'id' || words.length === 0 || below(2) === 0;
    return [isUnique ? `it's é ${draws.length} ${below(100)}` : oneOf(words)];
  }

  function random(slot: Slot): Value {
    const aggregate = aggregateOf(slot.type);
    if (slot.optional && below(2) === 0) return null;
    if (!aggregate) return oneOf(member(slot)) ?? null;
    const members = new Map<unknown, Value>();
    const size = Math.min(lowerBoundOf(slot) + below(3), Math.max(member(slot).length, slot.optional ? 3 : 0));
    while (members.size < size) {
      const value = oneOf(member(slot));
      members.set(aggregate.aggregation === 'SET' ? JSON.stringify(value) : members.size, value);
    }
    return [...members.values()];
  }

  /** Where the rules of either model leave little freedom. */
  function constrained(type: EntityType, id: number): Record<string, Value> {
    const number = typed('any_number_value', below(1000) / 4);
    if (is(type, 'Local_time')) return { minute_component: integer(below(60)) };
    if (is(type, 'Product_view_definition')) {
      const [initial, other] = idsOf((each) => is(each, 'View_definition_context')).map(reference);
      return { initial_context: initial!, additional_contexts: oneOf([[], [other!]]) };
    }
    if (is(type, 'Derived_unit_element'))
      return { base_unit: firstOf(oneOf(['Length_unit', 'Mass_unit', 'Time_unit'])) };
    if (is(type, 'Duration'))
      return {
        unit: firstOf(oneOf(['Time_unit', 'Time_unit', 'Conversion_based_unit & Time_unit'])),
        value_component: number,
      };
    if (is(type, 'Value_with_unit')) {
      const value = oneOf([number, typed('any_string_value', 'a lot'), typed('length_measure', 2.5)]);
      return { unit: firstOf('Length_unit'), value_component: value };
    }
    if (!is(type, 'Unit')) return {};
    const name = id === (firstOf(type.name) as { id: number }).id ? SI_NAMES[type.name] : undefined;
    const factor = firstOf(is(type, 'Time_unit') ? 'Duration' : 'Value_with_unit');
    return { si_unit: enumeration(name ? 'T' : 'F'), conversion_factor: factor, ...(name && { name }) };
  }

  const dataset = new Dataset(arm);
  types.forEach((type, at) => {
    const fixed = constrained(type, at + 1);
    // The factor of a converted time unit must not be given in that unit.
    if (type.name === 'Duration' && types[at + 1] === type) fixed.unit = firstOf('Time_unit');
    dataset.add(
      type,
      type.slots.map((slot) => fixed[slot.name] ?? random(slot)),
      at + 1,
    );
  });
  return dataset;
}
