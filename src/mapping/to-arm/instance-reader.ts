import type { Instance } from '../../dataset/dataset.ts';
import { DERIVED, isKind, reference, type Value } from '../../dataset/value.ts';
import type { EntityType, Slot } from '../../express/entity-type.ts';
import type { ExplicitAttribute } from '../../express/model.ts';
import { remember } from '../../collections/maps.ts';
import { aggregateOf } from '../../express/types.ts';
import { series } from '../../validation/wording.ts';
import { describeValue, fewestValuesOf, isSameValue, textOf } from '../domain.ts';
import { clausesFor, endOf, mappingsOf, type Mapping, type Route } from '../model.ts';
import { type ReportCode } from '../outcome.ts';
import {
  isUnmet,
  stepsIn,
  unnamedSteps,
  type AttributeReader,
  type PathValue,
  type Readings,
} from './attribute-reader.ts';
import type { Classification, Classifier } from './classifier.ts';
import type { PathEvidence, Matcher } from './matcher.ts';
import { membersOf, LocationMap, type MimPopulation } from './population.ts';

/**
 * The ARM instance that a MIM instance gives. It is dropped if the MIM instance turns out to be only a step of a path.
 */
export interface InstanceReading {
  instance: Instance;
  id: number;
  type: EntityType;
  /** One list of slot values, or several where a MIM aggregate feeds a single-valued ARM attribute. */
  rows: Value[][];
  evidence: PathEvidence[];
  /** The blank instances that only stand in for its mandatory references. */
  blanks: Instance[];
  refused: Readings['refused'];
  remarks: { code: ReportCode; attribute: string | undefined; message: string }[];
}

export class InstanceReader {
  private readonly blankInArm = new Map<Instance, boolean>();

  constructor(
    private readonly mapping: Mapping,
    private readonly population: MimPopulation,
    private readonly matcher: Matcher,
    private readonly attributes: AttributeReader,
    private readonly classifier: Classifier,
  ) {}

  /** @param onValues Is given the values that the paths reach, for each slot. */
  read(
    instance: Instance,
    { id, type, rivals }: Classification,
    onValues?: (values: PathValue[][]) => void,
  ): InstanceReading {
    const result: InstanceReading = {
      instance,
      id,
      type,
      rows: [[]],
      evidence: [],
      blanks: [],
      refused: [],
      remarks: [],
    };
    if (rivals.length > 0) {
      const message = `is read as ${type.name}, but fits ${rivals.map(({ name }) => name).join(' and ')} as well`;
      result.remarks.push({ code: 'ambiguous', attribute: undefined, message });
    }
    const decided = this.readElements(result);
    const readings = type.slots.map((slot) => this.attributes.read(instance, type, slot, this.classifier.classify));
    const settled = this.settleUnnamed(
      readings.map(({ taken }) => taken),
      result,
    );
    onValues?.(settled);
    for (const { refused } of readings) for (const refusal of refused) result.refused.push(refusal);
    for (const slot of type.slots) {
      const values = slot.derivedBy ? [DERIVED] : this.valuesFor(slot, settled[slot.index]!, result);
      const value = values[0] ?? decided.get(slot.origin) ?? this.assumedFor(slot, result);
      if (values.length > 1) result.rows = result.rows.flatMap((row) => values.map((each) => [...row, each]));
      else for (const row of result.rows) row.push(value);
    }
    this.findBlanks(result);
    return result;
  }

  /**
   * A mandatory string that the MIM need not give, such as the role of a person in an organization, is read as empty.
   * One that the MIM demands too stays unset, so that invalid data stays invalid, except in the view of a file.
   */
  private assumedFor(slot: Slot, { instance, type, remarks }: InstanceReading): Value {
    if (!this.attributes.needsString(type, slot)) return null;
    const routes = clausesFor(mappingsOf(this.mapping, type), slot).flatMap((clauses) =>
      clauses.flatMap(({ alternatives }) => alternatives.flat()),
    );
    const isDemanded = ({ hops }: Route): boolean =>
      hops.every(({ direction, attribute }) => direction === 'forward' && !attribute.optional);
    if (!this.population.file && routes.every(isDemanded)) return null;
    const message = `${type.name}.${slot.name} must have a value, but the ${instance.name} gives none, so it is read as ''`;
    remarks.push({ code: 'assumed', attribute: undefined, message });
    return '';
  }

  /** Gives the values that a WHEN or IDENTICAL MAPPING decides. */
  private readElements({ instance, type, evidence }: InstanceReading): Map<ExplicitAttribute, Value> {
    const decided = new Map<ExplicitAttribute, Value>();
    for (const { elements, identicalMappings } of mappingsOf(this.mapping, type)) {
      for (const { attribute, to } of identicalMappings) {
        const identical = this.classifier.classify(instance).find((counterpart) => counterpart.type.has(to));
        if (identical) decided.set(attribute, reference(identical.id));
      }
      search: for (const { when, alternatives } of elements) {
        for (const { node } of alternatives) {
          const found = this.matcher.element(instance, node);
          if (!found) continue;
          evidence.push(...found);
          if (when && 'value' in when) decided.set(when.attribute, when.value);
          break search;
        }
      }
    }
    return decided;
  }

  /**
   * Decides between attributes that share a path and differ only in the name that `?{ }` writes. A step without that
   * name counts for the first attribute whose clause names its type, or else for the first that can hold it. It counts
   * for none if it has another attribute's name, or is a complete ARM instance itself.
   */
  private settleUnnamed(readings: PathValue[][], { remarks }: InstanceReading): PathValue[][] {
    if (!readings.some((ofSlot) => ofSlot.some(({ evidence }) => evidence.some(isUnmet)))) return readings;
    const all = readings.flat();
    const named = new Set(
      all.flatMap(({ evidence }) => (unnamedSteps(evidence).length === 0 ? stepsIn(evidence) : [])),
    );
    const claims = new LocationMap<string>();
    const counts = ({ evidence, place, value, clause }: PathValue): boolean => {
      const unnamed = unnamedSteps(evidence);
      if (unnamed.length === 0) return true;
      if (unnamed.some((step) => named.has(step) || this.classifier.standsAlone(step))) return false;
      const claim = claims.get(place);
      if (claim === undefined) claims.set(place, clause.label);
      else {
        const message = `${describeValue(value)} in #${unnamed[0]!.id} is read as ${claim}, but fits ${clause.label} as well`;
        remarks.push({ code: 'ambiguous', attribute: undefined, message });
      }
      return claim === undefined;
    };
    const byType = all.filter(({ clause }) => clause.choice);
    const counted = new Set([...byType, ...all.filter(({ clause }) => !clause.choice)].filter(counts));
    return readings.map((ofSlot) => ofSlot.filter((reading) => counted.has(reading)));
  }

  /** Returns no value if the attribute is unset, and several if the MIM instance gives one ARM instance for each. */
  private valuesFor(slot: Slot, readings: PathValue[], result: InstanceReading): Value[] {
    for (const { evidence } of readings) for (const item of evidence) result.evidence.push(item);
    const [first] = readings;
    const aggregate = aggregateOf(slot.type);
    if (!first || (readings.length === 1 && fewestValuesOf(slot) === 0 && this.isPlaceholder(first))) {
      if (first) this.takePlaceholder(first.value, result);
      return aggregate && !slot.optional ? [[]] : [];
    }
    const { assumption } = first.clause;
    if (assumption !== undefined) result.remarks.push({ code: 'assumed', attribute: undefined, message: assumption });
    for (const reading of readings) this.remarkOnType(reading, result);
    if (aggregate) {
      const ordered = inOrder(readings, result);
      if (aggregate.aggregation !== 'SET') return [ordered];
      return [[...new Map(ordered.map((value) => [textOf(value), value])).values()]];
    }
    if (readings.length === 1) return [first.value];
    const isOwnAggregate = readings.every(
      ({ place }) => place.instance === result.instance && place.slot === first.place.slot,
    );
    if (isOwnAggregate && result.rows.length === 1) return readings.map(({ value }) => value);
    const others = readings
      .filter(({ value }) => !isSameValue(value, first.value))
      .map(({ value }) => describeValue(value));
    if (others.length > 0) {
      const message = `${first.clause.label} takes one value; ${describeValue(first.value)} is read, and ${series(others, 'and')} left out`;
      result.remarks.push({ code: 'ambiguous', attribute: undefined, message });
    }
    return [first.value];
  }

  /** A blank value in a mandatory MIM attribute is how an absent ARM value is written. */
  private isPlaceholder({ value, place }: PathValue): boolean {
    if (place.slot.optional) return false;
    const target = this.population.referredBy(value);
    return this.population.isBlank(value) || (target !== undefined && this.isBlankInArm(target));
  }

  /** Whether all that the ARM reads of the instance is blank. A market with no name may still name its application. */
  private isBlankInArm(instance: Instance): boolean {
    return remember(this.blankInArm, instance, () => {
      const type = this.classifier.classify(instance)[0]!.type;
      const readings = type.slots.flatMap(
        (slot) => this.attributes.read(instance, type, slot, this.classifier.classify).taken,
      );
      return readings.length > 0 && readings.every(({ value }) => this.population.isBlank(value));
    });
  }

  /** A placeholder that is not wholly blank counts as a step, so that its other values are reported. */
  private takePlaceholder(value: Value, { blanks, evidence }: InstanceReading): void {
    const instance = this.population.referredBy(value);
    if (!instance || this.population.isBlank(value)) blanks.push(...this.population.blanksIn(value));
    else evidence.push({ kind: 'instance', instance, entities: instance.type!.leaves, isStep: true });
  }

  /** Many MIM types may read as one ARM type, which is then written as the first of them. */
  private remarkOnType({ place, value, clause }: PathValue, { remarks }: InstanceReading): void {
    if (!isKind(value, 'typed')) return;
    const held = membersOf(place.instance.values[place.slot.index]!)[place.member];
    const written = endOf(clause.alternatives[0]![0]!).typed;
    if (!isKind(held, 'typed') || !written || this.mapping.mim.typeNamed(held.type) === written) return;
    const message = `the type ${held.type.toLowerCase()} of ${place.slot.name} is not carried over: the ARM has ${describeValue(value)}`;
    remarks.push({ code: 'not-carried', attribute: place.slot.name, message });
  }

  private findBlanks({ instance, evidence, blanks }: InstanceReading): void {
    for (const slot of instance.type!.slots) {
      const value = instance.values[slot.index]!;
      if (typeof value !== 'object' || value === null) continue;
      const isRead = evidence.some((item) => item.kind === 'place' && item.instance === instance && item.slot === slot);
      if (!isRead && this.population.isBlank(value)) blanks.push(...this.population.blanksIn(value));
    }
  }
}

const UNPLACED = Number.MAX_SAFE_INTEGER;

/** The values by their positions. Those without one keep their order, after the others. */
function inOrder(readings: readonly PathValue[], { remarks }: InstanceReading): Value[] {
  const placed = readings
    .map(({ value, evidence }) => ({ value, index: evidence.find((each) => each.kind === 'index')?.index ?? UNPLACED }))
    .sort((a, b) => a.index - b.index);
  const duplicate = placed.find(({ index }, at) => index !== UNPLACED && index === placed[at + 1]?.index);
  if (duplicate) {
    const message = `${readings[0]!.clause.label} has several members at position ${duplicate.index}; they are read in the order of the file`;
    remarks.push({ code: 'ambiguous', attribute: undefined, message });
  }
  return placed.map(({ value }) => value);
}
