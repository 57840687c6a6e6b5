import type { Instance } from '../../dataset/dataset.ts';
import type { EntityType } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import { isSubtypeOf } from '../../express/types.ts';
import type { SchemaView } from '../../express/view.ts';
import { remember } from '../../express/maps.ts';
import type { AttributeReader } from './attribute-reader.ts';
import type { Candidates, Pattern } from './candidates.ts';
import type { Matcher } from './matcher.ts';
import type { Population } from './population.ts';

export interface Classification {
  type: EntityType;
  /** Other ARM entities that fit the instance as well. */
  rivals: Entity[];
}

const PREFERENCE_SCORES = { met: 1, absent: 0, contradicted: -1 };

/** Decides which ARM entity a MIM instance stands for: the most specific one, and among equals the one that fits best. */
export class Classifier {
  private readonly classifications: (Classification | null | undefined)[];
  private readonly sound = new Map<Instance, boolean>();

  constructor(
    private readonly arm: SchemaView,
    population: Population,
    private readonly matcher: Matcher,
    private readonly candidates: Candidates,
    private readonly attributes: AttributeReader,
  ) {
    this.classifications = population.newTable();
  }

  /** Null if it stands for nothing in the ARM. */
  classify(instance: Instance): Classification | null {
    return (this.classifications[instance.index] ??= this.decide(instance));
  }

  /** Whether the instance gives an ARM instance that has all its mandatory attributes. */
  standsAlone(instance: Instance): boolean {
    return remember(this.sound, instance, () => {
      const type = this.classify(instance)?.type;
      return type !== undefined && this.gapsOf(instance, type) === 0;
    });
  }

  private decide(instance: Instance): Classification | null {
    const patterns = this.candidates.of(instance);
    if (patterns.length < 2) return patterns[0] ? { type: this.arm.typeOf(patterns[0].entity), rivals: [] } : null;
    const types = [...new Set(patterns.map(({ type }) => type))].sort((a, b) => b.entities.length - a.entities.length);
    const choices = types.map((type) =>
      this.best(
        instance,
        patterns.filter((pattern) => pattern.type === type),
      ),
    );
    // A complex MIM instance is a complex ARM instance, as far as its entities have a supertype in common there.
    const [first] = choices[0]!;
    const parts = choices
      .map(([entity]) => entity!)
      .filter(({ lineage }) => lineage.some((shared) => isSubtypeOf(first!, shared)));
    const type = this.arm.typeOf(parts.length > 1 ? parts : first!);
    return { type, rivals: choices.flat().filter((entity) => !type.has(entity)) };
  }

  /** How many mandatory attributes of the type get no value from the instance. */
  private gapsOf(instance: Instance, type: EntityType): number {
    // What the instances referred to stand for may depend on this one, so their candidates have to do.
    const entitiesOf = (target: Instance): Entity[] => this.candidates.of(target).map(({ entity }) => entity);
    const { attributes } = this;
    return type.slots.filter(
      (slot) => attributes.isNeeded(type, slot) && attributes.read(instance, type, slot, entitiesOf).taken.length === 0,
    ).length;
  }

  /** Of entities with one MIM pattern, those that fit best, the likeliest first. */
  private best(instance: Instance, patterns: readonly Pattern[]): Entity[] {
    if (patterns.length === 1) return [patterns[0]!.entity];
    const ranked = patterns
      .map(({ entity, station }) => {
        const outcomes = this.matcher
          .element(instance, station)!
          .flatMap((finding) => (finding.kind === 'preference' ? finding.outcome : []));
        const preference = outcomes.reduce((sum, outcome) => sum + PREFERENCE_SCORES[outcome], 0);
        return { entity, gaps: this.gapsOf(instance, this.arm.typeOf(entity)), preference, hints: outcomes.length };
      })
      .sort((a, b) => a.gaps - b.gaps || b.preference - a.preference || b.hints - a.hints);
    const equals = ranked.filter(
      ({ gaps, preference }) => gaps === ranked[0]!.gaps && preference === ranked[0]!.preference,
    );
    const entities = [...new Set(equals.map(({ entity }) => entity))];
    return entities.filter((entity) => !entities.some((other) => other !== entity && isSubtypeOf(other, entity)));
  }
}
