import type { Instance } from '../../dataset/dataset.ts';
import type { EntityType } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import { remember } from '../../collections/maps.ts';
import { isSubtypeOf } from '../../express/types.ts';
import { identicalMappingsOf, type Mapping, type PathNode } from '../model.ts';
import type { Matcher } from './matcher.ts';
import type { MimPopulation } from './population.ts';

/** One of the MIM patterns that stand for an ARM entity. */
export interface Pattern {
  entity: Entity;
  node: PathNode;
  type: EntityType;
  /** The ARM entities that IDENTICAL MAPPING gives the same element. */
  identicalEntities: Entity[];
}

/** Finds the ARM entities that a MIM instance can stand for, by their elements alone. */
export class ArmEntityFinder {
  private readonly patterns: Pattern[];
  private readonly byType = new Map<EntityType, Pattern[]>();
  private readonly byInstance: (Pattern[] | undefined)[];

  constructor(
    mapping: Mapping,
    population: MimPopulation,
    private readonly matcher: Matcher,
  ) {
    this.byInstance = population.newTable();
    const { arm, entities } = mapping;
    this.patterns = [...entities.values()]
      .filter(({ entity }) => !arm.isAbstract(entity))
      .flatMap(({ entity, elements }) => {
        const identicalEntities = identicalMappingsOf(mapping, arm.typeOf(entity)).map(({ to }) => to);
        return elements.flatMap(({ alternatives }) =>
          alternatives.map((alternative) => ({ entity, identicalEntities, ...alternative })),
        );
      });
  }

  /** Returns the most specific patterns that fit, without those that another one reaches by IDENTICAL MAPPING. */
  of(instance: Instance): Pattern[] {
    return (this.byInstance[instance.index] ??= this.find(instance));
  }

  /** Returns the most specific patterns that fit, among those of the ARM entity and its subtypes. */
  within(entity: Entity, instance: Instance): Pattern[] {
    return mostSpecific(this.fitting(instance).filter((pattern) => isSubtypeOf(pattern.entity, entity)));
  }

  /** Whether the instance is of a subtype of these entities that has an ARM entity of its own. */
  readonly isMappedSubtype = (instance: Instance, entities: readonly Entity[]): boolean =>
    this.of(instance).some(({ type }) =>
      type.leaves.some((leaf) => !entities.some(({ lineage }) => lineage.includes(leaf))),
    );

  private find(instance: Instance): Pattern[] {
    const fitting = this.fitting(instance);
    if (fitting.length < 2) return fitting;
    const owners = fitting.filter(
      ({ entity }) =>
        !fitting.some(({ identicalEntities }) => identicalEntities.some((identical) => isSubtypeOf(entity, identical))),
    );
    // If the entities all reach each other by IDENTICAL MAPPING, the first one is taken.
    return mostSpecific(owners.length > 0 ? owners : fitting.slice(0, 1));
  }

  private fitting(instance: Instance): Pattern[] {
    const { type } = instance;
    if (!type) return [];
    const ofType = remember(this.byType, type, () => this.patterns.filter((pattern) => type.includes(pattern.type)));
    const fitting = ofType.filter(({ node }) => node.constraints.length === 0 || this.matcher.element(instance, node));
    // Most instances can share the list of their type.
    return fitting.length === ofType.length ? ofType : fitting;
  }
}

function mostSpecific(patterns: readonly Pattern[]): Pattern[] {
  return patterns.filter((pattern) => !patterns.some((other) => isMoreSpecific(other, pattern)));
}

function isMoreSpecific(pattern: Pattern, other: Pattern): boolean {
  return pattern.type === other.type
    ? requiredConstraintCountOf(pattern) > requiredConstraintCountOf(other)
    : pattern.type.includes(other.type);
}

function requiredConstraintCountOf({ node }: Pattern): number {
  return node.constraints.filter(({ mode }) => mode === 'required').length;
}
