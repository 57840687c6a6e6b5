/** Checks that a path ends in something that can stand for the ARM attribute's value. */
import type { Slot } from '../../express/entity-type.ts';
import type { Entity, NamedType } from '../../express/model.ts';
import { aggregateOf, isSubtypeOf } from '../../express/types.ts';
import type { Span } from '../../text/source.ts';
import type { ConvertedType, Converter } from '../converter.ts';
import { domainOf, entitiesIn, memberDomainOf, nameOfDomain, type Domain } from '../domain.ts';
import { mappingsOf, type Mapping } from '../model.ts';
import { ClauseFault } from '../notation/syntax.ts';
import type { CheckedRoute } from './path-checker.ts';

const NUMBERS = ['INTEGER', 'NUMBER', 'REAL'];

/** The MIM entities that stand for an ARM entity: those of its own clauses, or else the nearest of its relatives'. */
export function elementEntitiesOf(mapping: Mapping, entity: Entity): Entity[] {
  const leavesOf = (relative: Entity): Entity[] =>
    mapping.entities
      .get(relative)
      ?.elements.flatMap(({ alternatives }) => alternatives.flatMap(({ type }) => type.leaves)) ?? [];
  const inherited = mappingsOf(mapping, mapping.arm.typeOf(entity)).map((relative) => leavesOf(relative.entity));
  return [...new Set(inherited.find((leaves) => leaves.length > 0) ?? mapping.arm.familyOf(entity).flatMap(leavesOf))];
}

/** Returns why the route's end cannot stand for the attribute's value, or undefined if it can. */
export function faultOfEnd(
  mapping: Mapping,
  slot: Slot,
  choice: NamedType | undefined,
  { route, end }: CheckedRoute,
): string | undefined {
  const domain = choice ? domainOf(choice) : memberDomainOf(slot.type);
  if (route.hops.length === 0) return `The path for ${slot.name} follows no attribute`;
  if (aggregateOf(slot.type) && !route.hops.some((hop) => hop.direction === 'backward' || hop.member === 'each'))
    return `${slot.name} is an aggregate, but the path leads to one value only`;
  if (canStandFor(mapping, domain, end)) return undefined;
  return `${slot.name} holds ${nameOfDomain(domain)}, but the path ends at ${nameOfDomain(end)}`;
}

export function faultOfConverter(
  converter: Converter,
  slot: Slot | undefined,
  parts: readonly CheckedRoute[],
): string | undefined {
  const { name, mim } = converter;
  if (converter.kind === 'default' && slot) return `${name} computes a DEFAULT, and converts no attribute`;
  if (converter.kind === 'value') {
    if (!slot) return `${name} converts an attribute, and computes no DEFAULT`;
    if (!isOfType(domainOf(slot.type), converter.arm))
      return `${name} converts ${converter.arm}, which ${slot.name} is not`;
  }
  const fits = (part: CheckedRoute, index: number): boolean =>
    part.route.hops.length > 0 && isOfType(part.end, mim[index]!);
  if (parts.length === mim.length && parts.every(fits)) return undefined;
  return `${name} needs a path that ends at ${mim.map((type) => `[${type}]`).join(' ')}`;
}

/**
 * The ARM entity that an attribute with IDENTICAL MAPPING holds.
 * @throws ClauseFault
 */
export function identicalEntityOf(
  mapping: Mapping,
  owner: Entity,
  slot: Slot,
  choice: NamedType | undefined,
  at: Span,
): Entity {
  const domain = domainOf(choice ?? slot.type);
  if (domain.kind !== 'entity' || aggregateOf(slot.type))
    throw new ClauseFault(
      at,
      `IDENTICAL MAPPING needs one entity, but ${slot.name} holds ${nameOfDomain(domainOf(slot.type))}`,
    );
  const supertypes = elementEntitiesOf(mapping, owner).flatMap(({ lineage }) => lineage);
  if (
    elementEntitiesOf(mapping, domain.entity).some(({ lineage }) =>
      lineage.some((entity) => supertypes.includes(entity)),
    )
  )
    return domain.entity;
  throw new ClauseFault(at, `No MIM instance can be the element of both ${owner.name} and ${domain.entity.name}`);
}

function canStandFor(mapping: Mapping, arm: Domain, mim: Domain): boolean {
  if (arm.kind === 'select' && mim.kind === 'select') return true;
  if (arm.kind === 'entity' || arm.kind === 'select') {
    const types = arm.kind === 'select' ? mapping.arm.choicesOf(arm.type).types : [];
    if (mim.kind !== 'entity' && mim.kind !== 'select')
      return types.some((type) => canStandFor(mapping, domainOf(type), mim));
    const family = entitiesIn(mapping.arm, arm).flatMap((entity) => mapping.arm.familyOf(entity));
    const elements = family.flatMap((entity) => elementEntitiesOf(mapping, entity));
    // With nothing mapped in the ARM type, as in a select that other modules fill, there is nothing to compare.
    return (
      elements.length === 0 ||
      entitiesIn(mapping.mim, mim).some((end) =>
        elements.some((element) => isSubtypeOf(element, end) || isSubtypeOf(end, element)),
      )
    );
  }
  if (mim.kind === 'select')
    return mapping.mim.choicesOf(mim.type).types.some((type) => canStandFor(mapping, arm, domainOf(type)));
  if (arm.kind === 'enumeration' && mim.kind === 'enumeration') {
    const keys = mapping.mim.itemsOf(mim.type).map(({ key }) => key);
    return mapping.arm.itemsOf(arm.type).every(({ key }) => keys.includes(key));
  }
  return arm.kind === 'simple' ? isOfType(mim, arm.name) : arm.kind === mim.kind;
}

function isOfType(domain: Domain, type: ConvertedType): boolean {
  if (domain.kind !== 'simple') return domain.kind === 'enumeration' && type === 'ENUMERATION';
  return (
    domain.name === type ||
    (NUMBERS.includes(domain.name) && NUMBERS.includes(type)) ||
    (domain.name === 'LOGICAL' && type === 'BOOLEAN')
  );
}
