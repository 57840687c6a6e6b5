import type { Instance } from '../../dataset/dataset.ts';
import type { EntityType } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import { remember } from '../../collections/maps.ts';
import { isSubtypeOf } from '../../express/types.ts';
import { tiesOf, type Mapping, type Station } from '../model.ts';
import type { Matcher } from './matcher.ts';
import type { MimPopulation } from './population.ts';

/** One of the MIM patterns that stand for an ARM entity. */
export interface Pattern {
  entity: Entity;
  station: Station;
  type: EntityType;
  /** The ARM entities that IDENTICAL MAPPING gives the same element. */
  twins: Entity[];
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
        const twins = tiesOf(mapping, arm.typeOf(entity)).map(({ to }) => to);
        return elements.flatMap(({ alternatives }) =>
          alternatives.map((alternative) => ({ entity, twins, ...alternative })),
        );
      });
  }

  /** The patterns that fit the instance, less the twins of another one and those that another one says more than. */
  of(instance: Instance): Pattern[] {
    return (this.byInstance[instance.index] ??= this.find(instance));
  }

  /** The same among those of the entity and its subtypes. */
  within(entity: Entity, instance: Instance): Pattern[] {
    return mostTelling(this.fitting(instance).filter((pattern) => isSubtypeOf(pattern.entity, entity)));
  }

  /** A subtype that has an ARM entity of its own is no mere step in a path that names only its supertype. */
  readonly isMoreThan = (instance: Instance, entities: readonly Entity[]): boolean =>
    this.of(instance).some(({ type }) =>
      type.leaves.some((leaf) => !entities.some(({ lineage }) => lineage.includes(leaf))),
    );

  private find(instance: Instance): Pattern[] {
    const fitting = this.fitting(instance);
    if (fitting.length < 2) return fitting;
    const hosts = fitting.filter(
      ({ entity }) => !fitting.some(({ twins }) => twins.some((twin) => isSubtypeOf(entity, twin))),
    );
    // Entities that are each other's twins have no host.
    return mostTelling(hosts.length > 0 ? hosts : fitting.slice(0, 1));
  }

  private fitting(instance: Instance): Pattern[] {
    const { type } = instance;
    if (!type) return [];
    const ofType = remember(this.byType, type, () => this.patterns.filter((pattern) => type.includes(pattern.type)));
    const fitting = ofType.filter(
      ({ station }) => station.constraints.length === 0 || this.matcher.element(instance, station),
    );
    // Most instances can share the list of their type.
    return fitting.length === ofType.length ? ofType : fitting;
  }
}

function mostTelling(patterns: readonly Pattern[]): Pattern[] {
  return patterns.filter((pattern) => !patterns.some((other) => saysMore(other, pattern)));
}

function saysMore(pattern: Pattern, other: Pattern): boolean {
  return pattern.type === other.type ? demandsOf(pattern) > demandsOf(other) : pattern.type.includes(other.type);
}

function demandsOf({ station }: Pattern): number {
  return station.constraints.filter(({ mode }) => mode === 'required').length;
}
