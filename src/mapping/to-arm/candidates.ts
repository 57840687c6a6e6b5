import type { Instance } from '../../dataset/dataset.ts';
import type { EntityType } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import { remember } from '../../collections/maps.ts';
import { isSubtypeOf } from '../../express/types.ts';
import { identicalMappingsOf, type ElementMapping, type Mapping, type PathNode } from '../model.ts';
import type { Matcher } from './matcher.ts';
import type { MimPopulation } from './population.ts';

/** One of the MIM patterns that stand for an ARM entity. */
export interface Pattern {
  entity: Entity;
  node: PathNode;
  type: EntityType;
  /** The ARM entities that IDENTICAL MAPPING gives the same element. */
  identicalEntities: Entity[];
  /** The type of the clause's first alternative, which is the one that is written. */
  written: EntityType;
  /** Why instances of this pattern are not read, if its clause has REJECT. */
  rejection: string | undefined;
}

/** Finds the ARM entities that a MIM instance can stand for, by their elements alone. */
export class ArmEntityFinder {
  private readonly patterns: Pattern[];
  private readonly byType = new Map<EntityType, Pattern[]>();
  private readonly rejections = new Map<Instance, string>();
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
      .flatMap(({ entity, elements, rejected }) => {
        const identicalEntities = identicalMappingsOf(mapping, arm.typeOf(entity)).map(({ to }) => to);
        const patternsOf = ({ alternatives }: ElementMapping, rejection?: string): Pattern[] =>
          alternatives.map(({ node, type }) => {
            return { entity, node, type, identicalEntities, written: alternatives[0]!.type, rejection };
          });
        return [
          ...elements.flatMap((element) => patternsOf(element)),
          ...rejected.flatMap(({ element, reason }) => patternsOf(element, reason)),
        ];
      });
  }

  /** Returns the most specific patterns that fit, without those that another one reaches by IDENTICAL MAPPING. */
  of(instance: Instance): Pattern[] {
    return (this.byInstance[instance.index] ??= this.unlessRejected(instance, this.find(instance)));
  }

  /** Why the instance is not read, if a clause with REJECT fits it best. */
  rejectionOf(instance: Instance): string | undefined {
    return this.rejections.get(instance);
  }

  /**
   * Whether the instance would be of the MIM entity had we written it. A mapping may write a complex instance where the
   * standard prints a plain one, and a path that ends at the complex instance must reach the plain one too.
   */
  readonly isWrittenAs = (instance: Instance, entity: Entity): boolean =>
    this.of(instance).some(({ type, written }) => written.has(entity) && written.includes(type));

  /** Returns the most specific patterns that fit, among those of the ARM entity and its subtypes. */
  within(entity: Entity, instance: Instance): Pattern[] {
    return mostSpecific(this.fitting(instance).filter((pattern) => isSubtypeOf(pattern.entity, entity)));
  }

  /** Whether the instance is of a subtype of these entities that has an ARM entity of its own. */
  readonly isMappedSubtype = (instance: Instance, entities: readonly Entity[]): boolean =>
    this.of(instance).some(({ type }) =>
      type.leaves.some((leaf) => !entities.some(({ lineage }) => lineage.includes(leaf))),
    );

  private unlessRejected(instance: Instance, patterns: Pattern[]): Pattern[] {
    const reason = patterns.find(({ rejection }) => rejection !== undefined)?.rejection;
    if (reason === undefined) return patterns;
    this.rejections.set(instance, reason);
    return [];
  }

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
