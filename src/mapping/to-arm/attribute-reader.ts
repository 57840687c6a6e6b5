import type { Instance } from '../../dataset/dataset.ts';
import { isKind, reference, typed, type Value } from '../../dataset/value.ts';
import type { EntityType, Slot } from '../../express/entity-type.ts';
import { aggregateOf } from '../../express/types.ts';
import { remember } from '../../collections/maps.ts';
import { withArticle } from '../../validation/wording.ts';
import type { Converted } from '../converter.ts';
import { coerce, domainOf, entitiesIn, fewestValuesOf, memberDomainOf, nameOfDomain, type Domain } from '../domain.ts';
import { clausesFor, mappingsOf, type AttributeMapping, type Mapping, type Route } from '../model.ts';
import type { ArmEntityFinder } from './candidates.ts';
import type { SearchOptions, PathEvidence, Match, Matcher } from './matcher.ts';
import { LocationMap, type AttributeLocation, type MimPopulation } from './population.ts';

/** A value that a path gives for an ARM attribute. */
export interface PathValue {
  value: Value;
  place: AttributeLocation;
  evidence: PathEvidence[];
  clause: AttributeMapping;
}

export interface Readings {
  taken: PathValue[];
  /** The values that a path reaches, but that the attribute cannot hold. */
  refused: { place: AttributeLocation; reason: string }[];
}

/** The ARM instances that a MIM instance stands for, or may stand for. */
export type CounterpartsOf = (instance: Instance) => readonly { id: number; type: EntityType }[];

/** What holds of an ARM attribute, whichever instance it is read from. */
interface Plan {
  slot: Slot;
  clauses: AttributeMapping[][];
  declared: Domain;
  fewest: number;
  options: SearchOptions;
}

/** Runs an attribute's paths from one MIM instance, and makes ARM values of what they reach. */
export class AttributeReader {
  private readonly plans = new Map<Slot, Plan>();

  constructor(
    private readonly mapping: Mapping,
    private readonly population: MimPopulation,
    private readonly matcher: Matcher,
    private readonly candidates: ArmEntityFinder,
  ) {}

  /** Whether the attribute is a mandatory string. */
  needsString(type: EntityType, slot: Slot): boolean {
    const { fewest, declared } = this.planFor(type, slot);
    return fewest > 0 && declared.kind === 'simple' && declared.name === 'STRING' && !aggregateOf(slot.type);
  }

  /** Whether the attribute must have a value, and has a path that could give one. */
  isNeeded(type: EntityType, slot: Slot): boolean {
    const { fewest, clauses } = this.planFor(type, slot);
    return fewest > 0 && clauses.some((group) => group.some(({ alternatives }) => alternatives.length > 0));
  }

  /**
   * An instance of a subtype that has an ARM entity of its own is used as a step only if the attribute would otherwise
   * lack a value. For example, another system may join a loop to its element by a task_element_relationship.
   */
  read(instance: Instance, type: EntityType, slot: Slot, counterpartsOf: CounterpartsOf): Readings {
    const plan = this.planFor(type, slot);
    const plain = this.readBy(instance, plan, plan.options, counterpartsOf);
    if (plain.taken.length >= plan.fewest) return plain;
    const wider = this.readBy(instance, plan, { ...plan.options, isMappedSubtype: undefined }, counterpartsOf);
    return wider.taken.length > plain.taken.length ? wider : plain;
  }

  /** For several routes, one match whose value is the list of what each of them reaches first. */
  reach(instance: Instance, routes: readonly Route[], options: SearchOptions): Match[] {
    const { matcher } = this;
    if (routes.length === 1) return matcher.attribute(instance, routes[0]!, options);
    const firsts = routes.map((route) => matcher.attribute(instance, route, options)[0]);
    const place = firsts.findLast((match) => match)?.place;
    const evidence = firsts.flatMap((match) => match?.evidence ?? []);
    return place ? [{ value: firsts.map((match) => match?.value ?? null), place, evidence }] : [];
  }

  private planFor(type: EntityType, slot: Slot): Plan {
    return remember(this.plans, slot, () => ({
      slot,
      clauses: clausesFor(mappingsOf(this.mapping, type), slot),
      declared: memberDomainOf(slot.type),
      fewest: fewestValuesOf(slot),
      options: {
        takesOne: !aggregateOf(slot.type),
        isMappedSubtype: this.candidates.isMappedSubtype,
        isWrittenAs: this.candidates.isWrittenAs,
      },
    }));
  }

  private readBy(instance: Instance, plan: Plan, options: SearchOptions, counterpartsOf: CounterpartsOf): Readings {
    const readings: Readings = { taken: [], refused: [] };
    for (const clauses of plan.clauses) {
      for (const clause of clauses) {
        for (const routes of clause.alternatives) {
          for (const { value, place, evidence } of this.reach(instance, routes, options)) {
            const converted = this.toArm(value, plan, clause, counterpartsOf);
            if ('value' in converted) readings.taken.push({ value: converted.value, place, evidence, clause });
            else readings.refused.push({ place, reason: converted.refusal });
          }
        }
      }
      if (readings.taken.length > 0) break;
    }
    readings.taken = distinct(readings.taken);
    return readings;
  }

  private toArm(value: Value, plan: Plan, clause: AttributeMapping, counterpartsOf: CounterpartsOf): Converted<Value> {
    const { arm } = this.mapping;
    const { converter, choice } = clause;
    if (converter?.kind === 'value') return converter.toArm(converter.mim.length > 1 ? (value as Value[]) : [value]);
    const { slot, declared } = plan;
    const domain = choice ? domainOf(choice) : declared;
    const refusal = (more = ''): Converted<Value> => ({
      refusal: `${labelOf(slot)} holds ${nameOfDomain(declared)}${more}`,
    });

    if (isKind(value, 'reference')) {
      const target = this.population.get(value.id);
      if (!target) return { refusal: this.population.whyAbsent(value.id) };
      const counterparts = counterpartsOf(target);
      if (counterparts.length === 0) return { refusal: `that ${target.name} has no counterpart in the ARM` };
      const fitting = counterparts.find(({ type }) => entitiesIn(arm, domain).some((wanted) => type.has(wanted)));
      return fitting
        ? { value: reference(fitting.id) }
        : refusal(`, but that is ${withArticle(counterparts[0]!.type.name)}`);
    }
    const bare = isKind(value, 'typed') ? value.value : value;
    if (declared.kind !== 'select') {
      const coerced = coerce(arm, domain, bare);
      return coerced === undefined ? refusal() : { value: coerced };
    }
    const type =
      choice ??
      arm.choicesOf(declared.type).types.find(({ key }) => isKind(value, 'typed') && key === value.type.toLowerCase());
    const coerced = type && coerce(arm, domainOf(type), bare);
    return type && coerced !== undefined ? { value: typed(arm.nameOf(type), coerced) } : refusal();
  }
}

/** Names the attribute with the entity that last declares its type, since a subtype may narrow the type. */
function labelOf({ effective, name }: Slot): string {
  return `${effective.owner.name}.${name}`;
}

/** Several alternatives may reach one value. The first of them counts. */
function distinct(readings: PathValue[]): PathValue[] {
  if (readings.length < 2) return readings;
  const seen = new LocationMap<Set<Instance | undefined>>();
  return readings.filter(({ place, evidence }) => {
    // Two steps that share the instance at their end still give two values.
    const [step] = stepsIn(evidence);
    const steps = seen.get(place) ?? new Set();
    seen.set(place, steps);
    return !steps.has(step) && steps.add(step);
  });
}

export function isUnmet(item: PathEvidence): item is Extract<PathEvidence, { kind: 'preference' }> {
  return item.kind === 'preference' && item.outcome !== 'met';
}

/** The steps that lack the name which a preferred constraint asks for. */
export function unnamedSteps(evidence: readonly PathEvidence[]): Instance[] {
  return evidence.filter(isUnmet).map(({ instance }) => instance);
}

export function stepsIn(evidence: readonly PathEvidence[]): Instance[] {
  const steps: Instance[] = [];
  for (const item of evidence) if (item.kind === 'instance' && item.isStep) steps.push(item.instance);
  return steps;
}
