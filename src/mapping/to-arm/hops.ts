/** Where one hop leads from a MIM instance. */
import type { Instance } from '../../dataset/dataset.ts';
import { isAggregate, isKind, type Value } from '../../dataset/value.ts';
import type { Slot } from '../../express/entity-type.ts';
import type { ExplicitAttribute } from '../../express/model.ts';
import type { Hop, PathNode } from '../model.ts';
import type { AttributeLocation, MimPopulation } from './population.ts';

/** A hop that leads to more locations than this is cached or looked up in an index, so that reading stays linear. */
export const WIDE = 16;

export function widthOf(population: MimPopulation, from: Instance, { direction, attribute }: Hop): number {
  if (direction === 'backward') return population.placesOf(from.id, attribute).length;
  const slot = from.type?.slotOf(attribute);
  const held = slot && from.values[slot.index];
  return isAggregate(held) ? held.length : 1;
}

/** @param self The instance that the whole path starts from. */
export function placesAlong(
  population: MimPopulation,
  from: Instance,
  hop: Hop,
  self: Instance,
): readonly AttributeLocation[] {
  const { direction, attribute, member } = hop;
  const places =
    direction === 'backward' ? population.placesOf(from.id, attribute) : placesForward(population, from, hop, self);
  return typeof member === 'number' ? places.filter((place) => place.member === member - 1) : places;
}

export function valueAt({ instance, slot, member }: AttributeLocation): Value {
  const held = valueOf(instance, slot);
  return isAggregate(held) ? held[member]! : held;
}

function placesForward(
  population: MimPopulation,
  instance: Instance,
  { attribute, member, to }: Hop,
  self: Instance,
): AttributeLocation[] {
  const slot = instance.type?.slotOf(attribute);
  const held = slot ? valueOf(instance, slot) : null;
  if (!slot || held === null || isAggregate(held) !== (member !== undefined)) return [];
  if (!isAggregate(held)) return [{ kind: 'place', instance, slot, member: 0 }];
  const toSelf = held.length > WIDE && attributeEqualToSelf(to);
  if (!toSelf) return held.map((_, at) => ({ kind: 'place', instance, slot, member: at }));
  // The members must refer to SELF, so it is faster to start from the referrers of SELF and keep this aggregate's.
  return population
    .placesOf(self.id, toSelf)
    .flatMap((referrer) => population.placesOf(referrer.instance.id, attribute))
    .filter((place) => place.instance === instance);
}

/** The attribute that a constraint `{a.x = SELF}` at the node names. */
function attributeEqualToSelf({ constraints }: PathNode): ExplicitAttribute | undefined {
  return constraints
    .flatMap(({ mode, routes }) => (mode === 'required' && routes.length === 1 ? routes[0]!.hops.slice(0, 1) : []))
    .find(({ to }) => to.equals === 'self')?.attribute;
}

/** An attribute that a subtype derives as a plain string or number has that value, unless the file gives one. */
function valueOf({ values }: Instance, { index, derivedBy }: Slot): Value {
  const held = values[index]!;
  if (!derivedBy || (held !== null && !isKind(held, 'derived'))) return held;
  const { value } = derivedBy;
  return value.kind === 'string' || value.kind === 'integer' || value.kind === 'real' ? value.value : null;
}
