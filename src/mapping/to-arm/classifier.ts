import type { Instance } from '../../dataset/dataset.ts';
import type { EntityType } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import { isSubtypeOf } from '../../express/types.ts';
import { remember } from '../../collections/maps.ts';
import { identicalMappingsOf, type Mapping, type IdenticalMapping } from '../model.ts';
import type { AttributeReader, CounterpartsOf } from './attribute-reader.ts';
import type { ArmEntityFinder, Pattern } from './candidates.ts';
import type { Matcher } from './matcher.ts';
import type { MimPopulation } from './population.ts';

/** An ARM instance that a MIM instance stands for. */
export interface Classification {
  /** The MIM instance's id. A second ARM instance read from it by IDENTICAL MAPPING gets a new id. */
  id: number;
  type: EntityType;
  /** Other ARM entities that fit the instance as well. */
  rivals: Entity[];
}

/** Chooses the id of the ARM instance that `owner` refers to through an attribute with IDENTICAL MAPPING. */
export type IdenticalIdOf = (owner: number, identical: IdenticalMapping) => number;

const PREFERENCE_SCORES = { met: 1, absent: 0, contradicted: -1 };

/**
 * Decides which ARM entity a MIM instance stands for: the most specific one, and among equals the one that fits best.
 */
export class Classifier {
  private readonly classifications: (Classification[] | undefined)[];
  private readonly sound = new Map<Instance, boolean>();

  constructor(
    private readonly mapping: Mapping,
    population: MimPopulation,
    private readonly matcher: Matcher,
    private readonly candidates: ArmEntityFinder,
    private readonly attributes: AttributeReader,
    private readonly identicalIdOf: IdenticalIdOf,
  ) {
    this.classifications = population.newTable();
  }

  /** Returns the ARM instances that the MIM instance stands for. There are several only by IDENTICAL MAPPING. */
  readonly classify = (instance: Instance): readonly Classification[] =>
    (this.classifications[instance.index] ??= this.classifyWithIdentical(instance));

  /** Whether the instance gives an ARM instance that has all its mandatory attributes. */
  standsAlone(instance: Instance): boolean {
    return remember(this.sound, instance, () => {
      const type = this.classify(instance)[0]?.type;
      return type !== undefined && this.gapsOf(instance, type) === 0;
    });
  }

  private classifyWithIdentical(instance: Instance): Classification[] {
    const patterns = this.candidates.of(instance);
    const all = patterns.length > 0 ? [this.decide(instance, patterns, instance.id)] : [];
    for (const owner of all) {
      for (const identical of identicalMappingsOf(this.mapping, owner.type)) {
        const fitting = all.some(({ type }) => type.has(identical.to))
          ? []
          : this.candidates.within(identical.to, instance);
        if (fitting.length > 0) all.push(this.decide(instance, fitting, this.identicalIdOf(owner.id, identical)));
      }
    }
    return all;
  }

  private decide(instance: Instance, patterns: readonly Pattern[], id: number): Classification {
    const { arm } = this.mapping;
    if (patterns.length === 1) return { id, type: arm.typeOf(patterns[0]!.entity), rivals: [] };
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
    const type = arm.typeOf(parts.length > 1 ? parts : first!);
    return { id, type, rivals: choices.flat().filter((entity) => !type.has(entity)) };
  }

  /** How many mandatory attributes of the type get no value from the instance. */
  private gapsOf(instance: Instance, type: EntityType): number {
    // Classifying a referenced instance could lead back to this one, so any of its candidate entities is accepted.
    const counterpartsOf: CounterpartsOf = (target) =>
      this.candidates
        .of(target)
        .flatMap(({ entity, identicalEntities }) => [entity, ...identicalEntities])
        .map((entity) => ({ id: target.id, type: this.mapping.arm.typeOf(entity) }));
    const { attributes } = this;
    return type.slots.filter(
      (slot) =>
        attributes.isNeeded(type, slot) && attributes.read(instance, type, slot, counterpartsOf).taken.length === 0,
    ).length;
  }

  /** Ranks ARM entities that share a MIM element by their missing attributes, then by their `?{ }` constraints. */
  private best(instance: Instance, patterns: readonly Pattern[]): Entity[] {
    if (patterns.length === 1) return [patterns[0]!.entity];
    const ranked = patterns
      .map(({ entity, node }) => {
        const outcomes = this.matcher
          .element(instance, node)!
          .flatMap((item) => (item.kind === 'preference' ? item.outcome : []));
        const preference = outcomes.reduce((sum, outcome) => sum + PREFERENCE_SCORES[outcome], 0);
        return {
          entity,
          gaps: this.gapsOf(instance, this.mapping.arm.typeOf(entity)),
          preference,
          hints: outcomes.length,
        };
      })
      .sort((a, b) => a.gaps - b.gaps || b.preference - a.preference || b.hints - a.hints);
    const equals = ranked.filter(
      ({ gaps, preference }) => gaps === ranked[0]!.gaps && preference === ranked[0]!.preference,
    );
    const entities = [...new Set(equals.map(({ entity }) => entity))];
    return entities.filter((entity) => !entities.some((other) => other !== entity && isSubtypeOf(other, entity)));
  }
}
