import type { Instance } from '../../dataset/dataset.ts';
import { isKind, type Value } from '../../dataset/value.ts';
import type { EntityType, Slot } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import { remember } from '../../collections/maps.ts';
import { series, withArticle } from '../../validation/wording.ts';
import { describeValue } from '../domain.ts';
import { mappingsOf, fixedValuesOf, type Mapping, type PathNode } from '../model.ts';
import { reportUnreadable, type MappingReport } from '../outcome.ts';
import { stepsIn } from './attribute-reader.ts';
import type { InstanceReading } from './instance-reader.ts';
import type { PathEvidence } from './matcher.ts';
import { keyOf, membersOf, LocationMap, type AttributeLocation, type MimPopulation } from './population.ts';

interface Use {
  /** The type of the first ARM instance whose paths used the MIM instance. */
  serves: EntityType;
  entities: Entity[];
}

/** Keeps count of what the ARM instances took from the MIM, and reports all the rest. */
export class Leftovers {
  private readonly uses: (Use | undefined)[];
  /** For each instance, the places that were read, by their keys. */
  private readonly read: (boolean[] | undefined)[];
  private readonly refusals = new LocationMap<string>();
  private readonly blanks = new Set<Instance>();
  private readonly reasons = new Map<EntityType, string>();

  constructor(
    private readonly mapping: Mapping,
    private readonly population: MimPopulation,
    private readonly report: MappingReport,
  ) {
    this.uses = population.newTable();
    this.read = population.newTable();
  }

  /** @returns The instances that the reading used. */
  take({ instance, type, evidence, blanks, refused }: InstanceReading): Instance[] {
    for (const { place, reason } of refused) this.refusals.set(place, reason);
    for (const blank of blanks) this.blanks.add(blank);
    return [instance, ...this.takeFindings(instance, type, evidence), ...blanks];
  }

  takeFindings(element: Instance, serves: EntityType, evidence: readonly PathEvidence[]): Instance[] {
    const used = new Set([element, ...stepsIn(evidence)]);
    for (const item of evidence) {
      if (item.kind === 'place') (this.read[item.instance.index] ??= [])[keyOf(item)] = true;
      if (item.kind !== 'instance' || !used.has(item.instance)) continue;
      const { entities } = (this.uses[item.instance.index] ??= { serves, entities: [] });
      for (const entity of item.entities) if (!entities.includes(entity)) entities.push(entity);
    }
    return [...used];
  }

  /** Call this for every instance before `reportInstance`, since it finds more of the blank instances. */
  reportValues(instance: Instance): void {
    reportUnreadable(this.report, instance);
    const use = this.uses[instance.index];
    if (!use || !instance.type) return;
    for (const leaf of instance.type.leaves) {
      if (use.entities.includes(leaf)) continue;
      const message = `that it is ${withArticle(leaf.name)} is not carried over: the mapping of ${use.serves.name} does not say so`;
      this.report.addUnread(leaf.name, instance.id, undefined, message);
    }
    for (const slot of instance.type.slots)
      membersOf(instance.values[slot.index]!).forEach((value, member) =>
        this.reportValue({ kind: 'place', instance, slot, member }, value, use),
      );
  }

  /** @param reason Why the instance was not read, if that is known already. */
  reportInstance(instance: Instance, reason: string | undefined): void {
    const { id, type } = instance;
    if (!type || this.uses[instance.index] || this.blanks.has(instance)) return;
    if (reason !== undefined) return this.report.add('not-carried', id, undefined, `not carried over: ${reason}`);
    const message = `not carried over: ${remember(this.reasons, type, () => this.whyUnused(type))}`;
    this.report.addUnread(type.name, id, undefined, message);
  }

  private reportValue(place: AttributeLocation, value: Value, { serves }: Use): void {
    if (this.read[place.instance.index]?.[keyOf(place)]) return;
    const refusal = this.refusals.get(place);
    if (!refusal && this.population.isBlank(value)) {
      for (const blank of this.population.blanksIn(value)) this.blanks.add(blank);
      return;
    }
    const { instance, slot } = place;
    const reason = refusal ?? this.whyUnread(slot, value, serves);
    const message = `${slot.name} ${describeValue(value)} is not carried over: ${reason ?? `no path of ${serves.name} takes it`}`;
    if (reason !== undefined) this.report.add('not-carried', instance.id, slot.name, message);
    else this.report.addUnread(`${instance.name}.${slot.name}`, instance.id, slot.name, message);
  }

  /** Returns undefined if the reason is only that no path takes the value. */
  private whyUnread({ origin }: Slot, value: Value, serves: EntityType): string | undefined {
    if (!isKind(value, 'reference')) return undefined;
    const target = this.population.get(value.id);
    if (!target) return this.population.file?.has(value.id) ? undefined : this.population.whyAbsent(value.id);
    const { type } = target;
    if (!type) return `that ${target.name} is not carried over`;
    const ends = mappingsOf(this.mapping, serves)
      .flatMap(({ attributes }) => attributes.flatMap(({ alternatives }) => alternatives.flat()))
      .map(({ hops }) => hops.at(-1)!)
      .filter(({ direction, attribute }) => direction === 'forward' && attribute === origin)
      .map(({ to }) => to.entities);
    if (ends.length === 0 || ends.some((entities) => entities.every((entity) => type.has(entity)))) return undefined;
    const wanted = [...new Set(ends.map((entities) => withArticle(entities.at(-1)!.name)))];
    return `the path of ${serves.name} leads to ${series(wanted, 'or')}, but that is ${withArticle(target.name)}`;
  }

  /** Names the paths that could have used an instance of this type, with what each asks of it. */
  private whyUnused(type: EntityType): string {
    const demands = new Map<string, string>();
    const consider = (label: string, node: PathNode): void => {
      if (node.entities.length > 0 && node.entities.every((entity) => type.has(entity)) && !demands.has(label))
        demands.set(label, fixedValuesOf(node).join(' and '));
    };
    for (const { elements, attributes } of this.mapping.entities.values()) {
      for (const { label, alternatives } of elements) for (const { node } of alternatives) consider(label, node);
      for (const { label, alternatives } of attributes)
        for (const { hops } of alternatives.flat()) for (const { to } of hops.slice(0, -1)) consider(label, to);
    }
    if (demands.size === 0)
      return `nothing in ${this.mapping.arm.name} maps to it, and no complete path runs through it`;
    const paths = [...demands]
      .slice(0, 4)
      .map(([label, fixedValues]) => (fixedValues ? `${label} (${fixedValues})` : label));
    return `it completes none of the paths that could use it: ${paths.join(', ')}${demands.size > 4 ? ', …' : ''}`;
  }
}
