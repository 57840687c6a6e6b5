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
import type { Demand, PathEvidence, Match, Matcher } from './matcher.ts';
import { PlaceMap, type AttributeLocation, type MimPopulation } from './population.ts';

/** A value that a path gives for an ARM attribute. */
export interface PathValue {
  value: Value;
  place: AttributeLocation;
  findings: PathEvidence[];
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
  demand: Demand;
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

  /** Whether the attribute must have a value, and has a path that could give one. */
  isNeeded(type: EntityType, slot: Slot): boolean {
    const { fewest, clauses } = this.planFor(type, slot);
    return fewest > 0 && clauses.some((group) => group.some(({ alternatives }) => alternatives.length > 0));
  }

  /**
   * A subtype that has an ARM entity of its own is passed over as a step, unless the attribute cannot do without it:
   * another system may well tie a loop to its element by a task_element_relationship.
   */
  read(instance: Instance, type: EntityType, slot: Slot, counterpartsOf: CounterpartsOf): Readings {
    const plan = this.planFor(type, slot);
    const plain = this.readBy(instance, plan, plan.demand, counterpartsOf);
    if (plain.taken.length >= plan.fewest) return plain;
    const wider = this.readBy(instance, plan, { ...plan.demand, isMoreThan: undefined }, counterpartsOf);
    return wider.taken.length > plain.taken.length ? wider : plain;
  }

  /** For several routes, one match whose value is the list of what each of them reaches first. */
  reach(instance: Instance, routes: readonly Route[], demand: Demand): Match[] {
    const { matcher } = this;
    if (routes.length === 1) return matcher.attribute(instance, routes[0]!, demand);
    const firsts = routes.map((route) => matcher.attribute(instance, route, demand)[0]);
    const place = firsts.findLast((match) => match)?.place;
    const findings = firsts.flatMap((match) => match?.findings ?? []);
    return place ? [{ value: firsts.map((match) => match?.value ?? null), place, findings }] : [];
  }

  private planFor(type: EntityType, slot: Slot): Plan {
    return remember(this.plans, slot, () => ({
      slot,
      clauses: clausesFor(mappingsOf(this.mapping, type), slot),
      declared: memberDomainOf(slot.type),
      fewest: fewestValuesOf(slot),
      demand: { takesOne: !aggregateOf(slot.type), isMoreThan: this.candidates.isMoreThan },
    }));
  }

  private readBy(instance: Instance, plan: Plan, demand: Demand, counterpartsOf: CounterpartsOf): Readings {
    const readings: Readings = { taken: [], refused: [] };
    for (const clauses of plan.clauses) {
      for (const clause of clauses) {
        for (const routes of clause.alternatives) {
          for (const { value, place, findings } of this.reach(instance, routes, demand)) {
            const converted = this.toArm(value, plan, clause, counterpartsOf);
            if ('value' in converted) readings.taken.push({ value: converted.value, place, findings, clause });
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
      if (!target) return { refusal: 'there is no such instance' };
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

/** By the entity that gives the attribute its type, which a subtype may narrow. */
function labelOf({ effective, name }: Slot): string {
  return `${effective.owner.name}.${name}`;
}

/** Several alternatives may reach one value. The first of them counts. */
function distinct(readings: PathValue[]): PathValue[] {
  if (readings.length < 2) return readings;
  const seen = new PlaceMap<Set<Instance | undefined>>();
  return readings.filter(({ place, findings }) => {
    // Two steps that share the instance at their end still give two values.
    const [step] = stepsIn(findings);
    const steps = seen.get(place) ?? new Set();
    seen.set(place, steps);
    return !steps.has(step) && steps.add(step);
  });
}

export function isUnmet(finding: PathEvidence): finding is Extract<PathEvidence, { kind: 'preference' }> {
  return finding.kind === 'preference' && finding.outcome !== 'met';
}

/** The steps that lack the name which a preferred constraint asks for. */
export function unnamedSteps(findings: readonly PathEvidence[]): Instance[] {
  return findings.filter(isUnmet).map(({ instance }) => instance);
}

export function stepsIn(findings: readonly PathEvidence[]): Instance[] {
  const steps: Instance[] = [];
  for (const finding of findings) if (finding.kind === 'instance' && finding.isStep) steps.push(finding.instance);
  return steps;
}
