import type { Instance } from '../../dataset/dataset.ts';
import type { EntityType } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import { remember } from '../../express/maps.ts';
import type { Mapping, Station } from '../model.ts';
import type { Matcher } from './matcher.ts';
import type { Population } from './population.ts';

/** One of the MIM patterns that stand for an ARM entity. */
export interface Pattern {
  entity: Entity;
  station: Station;
  type: EntityType;
}

/** Finds the ARM entities that a MIM instance can stand for, by their elements alone. */
export class Candidates {
  private readonly patterns: Pattern[];
  private readonly byType = new Map<EntityType, Pattern[]>();
  private readonly byInstance: (Pattern[] | undefined)[];

  constructor(
    { arm, entities }: Mapping,
    population: Population,
    private readonly matcher: Matcher,
  ) {
    this.byInstance = population.newTable();
    this.patterns = [...entities.values()]
      .filter(({ entity }) => !arm.isAbstract(entity))
      .flatMap(({ entity, elements }) =>
        elements.flatMap(({ alternatives }) => alternatives.map((alternative) => ({ entity, ...alternative }))),
      );
  }

  /** The patterns that fit the instance, less those that another one says more than. */
  of(instance: Instance): Pattern[] {
    return (this.byInstance[instance.index] ??= this.find(instance));
  }

  /** A subtype that has an ARM entity of its own is no mere step in a path that names only its supertype. */
  readonly isMoreThan = (instance: Instance, entities: readonly Entity[]): boolean =>
    this.of(instance).some(({ type }) =>
      type.leaves.some((leaf) => !entities.some(({ lineage }) => lineage.includes(leaf))),
    );

  private find(instance: Instance): Pattern[] {
    const { type } = instance;
    if (!type) return [];
    const ofType = remember(this.byType, type, () => this.patterns.filter((pattern) => type.includes(pattern.type)));
    const fitting = ofType.filter(
      ({ station }) => station.constraints.length === 0 || this.matcher.element(instance, station),
    );
    const kept = fitting.filter((pattern) => !fitting.some((other) => saysMore(other, pattern)));
    // Most instances can share the list of their type.
    return kept.length === ofType.length ? ofType : kept;
  }
}

function saysMore(pattern: Pattern, other: Pattern): boolean {
  return pattern.type === other.type ? demandsOf(pattern) > demandsOf(other) : pattern.type.includes(other.type);
}

function demandsOf({ station }: Pattern): number {
  return station.constraints.filter(({ mode }) => mode === 'required').length;
}
