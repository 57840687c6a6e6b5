/**
 * A mapping once it is checked against its two schemas. The signs of a reference path are gone: what is left is a route
 * from instance to instance, which the engine follows to read and builds to write.
 */
import type { Value } from '../dataset/value.ts';
import type { EntityType, Slot } from '../express/entity-type.ts';
import type { DefinedType, Entity, ExplicitAttribute, NamedType, SubtypeConstraint } from '../express/model.ts';
import { remember } from '../collections/maps.ts';
import type { SchemaView } from '../express/view.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import type { Converter } from './converter.ts';
import type { MappingNote } from './notation/syntax.ts';

export interface Mapping {
  arm: SchemaView;
  mim: SchemaView;
  entities: ReadonlyMap<Entity, EntityMapping>;
  /** The cache of `mappingsOf`. */
  inherited: Map<EntityType, readonly EntityMapping[]>;
  /** The MIM's subtype constraint for one of the ARM. It is only shown, and has no effect on data. */
  constraints: ReadonlyMap<SubtypeConstraint, SubtypeConstraint>;
  /** MIM entities whose instances are written once where a path makes several equal ones. */
  shared: ReadonlySet<Entity>;
  /** The faults of its files. A clause with an error is left out, and the rest works. */
  diagnostics: Diagnostic[];
}

export interface EntityMapping {
  entity: Entity;
  elements: ElementMapping[];
  /** Elements with REJECT. A MIM instance that fits one of them best is not read, and the report gives the reason. */
  rejected: { element: ElementMapping; reason: string }[];
  attributes: AttributeMapping[];
  identicalMappings: IdenticalMapping[];
}

/** The parts of a clause that are shown to the user. */
export interface Clause {
  entity: Entity;
  /** As in `Event.planned_start_date`. */
  label: string;
  /** The path with all calls expanded, one step a line. */
  text: string;
  notes: MappingNote[];
  file: string;
  line: number;
  footprint: Footprint;
}

/** The part of the MIM that a path runs over. */
export interface Footprint {
  declarations: Set<NamedType>;
  attributes: Set<ExplicitAttribute>;
  /** The selects at which it ends. A route does not have them, since they demand nothing of a value. */
  openEnds: Set<DefinedType>;
}

/** The MIM instance that stands for an ARM instance. */
export interface ElementMapping extends Clause {
  when: Condition | undefined;
  /** None for `/SUBTYPE(…)/`. */
  alternatives: { node: PathNode; type: EntityType }[];
}

/** Holds an ARM attribute to one of its select's types, or to a value. */
export type Condition = { attribute: ExplicitAttribute; text: string } & ({ type: NamedType } | { value: Value });

export interface AttributeMapping extends Clause {
  /** Undefined for DEFAULT. */
  attribute: ExplicitAttribute | undefined;
  /** The clause is only for values of this type. */
  choice: NamedType | undefined;
  /** Each alternative is one route, or one for each of the converter's MIM values. IDENTICAL MAPPING has none. */
  alternatives: Route[][];
  converter: Converter | undefined;
  /** The text after ASSUME. Such a clause is used only where no other one can be, and reading by it is reported. */
  assumption: string | undefined;
}

export interface Route {
  start: PathNode;
  hops: readonly Hop[];
}

/** A forward hop follows an attribute of the current instance. A backward hop goes to an instance that refers to it. */
export interface Hop {
  direction: 'forward' | 'backward';
  attribute: ExplicitAttribute;
  /** For an aggregate: each member, or the one at this position from 1. */
  member: 'each' | number | undefined;
  to: PathNode;
  /**
   * On the first hop of a section with `*`: the section, which reading may take any number of times before this hop.
   */
  repeats: readonly Route[] | undefined;
}

/** What must hold of an instance or value on a route. */
export interface PathNode {
  entities: readonly Entity[];
  constraints: readonly Constraint[];
  /** The defined type that the value takes in a select. */
  typed: DefinedType | undefined;
  /** `self` is the instance that the whole path starts from; `index` is the position in the ARM aggregate, from 1. */
  equals: { value: Value } | 'self' | 'index' | undefined;
}

export interface Constraint {
  mode: 'required' | 'forbidden' | 'preferred';
  /** Alternatives. The first is the one that is written. */
  routes: readonly Route[];
  /** The values that the first route fixes, as in `role.name = 'planned'`. A constraint without any is only tested. */
  fixedValues: readonly string[];
}

export function endOf({ start, hops }: Route): PathNode {
  return hops.at(-1)?.to ?? start;
}

/** Whether what the route finds can depend on the instance that the whole path starts from. */
export function mentionsSelf({ start, hops }: Route): boolean {
  const nodes = [start, ...hops.map(({ to }) => to)];
  return (
    nodes.some(
      ({ equals, constraints }) => equals === 'self' || constraints.some(({ routes }) => routes.some(mentionsSelf)),
    ) || hops.some(({ repeats }) => repeats?.some(mentionsSelf))
  );
}

export function fixedValuesOf({ constraints }: PathNode): string[] {
  return constraints.flatMap(({ fixedValues }) => fixedValues);
}

/** An attribute with IDENTICAL MAPPING, and the ARM entity that it holds. */
export interface IdenticalMapping {
  attribute: ExplicitAttribute;
  to: Entity;
}

/** The mappings of an ARM type's entities, each subtype before its supertypes. */
export function mappingsOf(mapping: Mapping, type: EntityType): readonly EntityMapping[] {
  return remember(mapping.inherited, type, () =>
    type.entities.flatMap((entity) => mapping.entities.get(entity) ?? []).reverse(),
  );
}

export function identicalMappingsOf(mapping: Mapping, type: EntityType): IdenticalMapping[] {
  return mappingsOf(mapping, type).flatMap(({ identicalMappings }) => identicalMappings);
}

/**
 * The clauses for an attribute, in groups that are tried in turn: a subtype's own, then those that it inherits, and last
 * those with ASSUME.
 */
export function clausesFor(mappings: readonly EntityMapping[], slot: Slot): AttributeMapping[][] {
  const groups = mappings.map(({ attributes }) => attributes.filter(({ attribute }) => attribute === slot.origin));
  const isAssumed = ({ assumption }: AttributeMapping): boolean => assumption !== undefined;
  return [
    ...groups.map((clauses) => clauses.filter((clause) => !isAssumed(clause))),
    groups.flat().filter(isAssumed),
  ].filter((clauses) => clauses.length > 0);
}

/** Whether a WHEN decides the attribute's value, so that it needs no path. */
export function isDecidedByElement(mappings: readonly EntityMapping[], slot: Slot): boolean {
  return mappings.some(({ elements }) =>
    elements.some(({ when }) => when?.attribute === slot.origin && 'value' in when),
  );
}
