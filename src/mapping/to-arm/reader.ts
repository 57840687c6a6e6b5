/**
 * Reads MIM data as ARM data, by matching the mapping's reference paths against the MIM instances.
 *
 *     #1=EVENT_OCCURRENCE('E1','Launch',$);   #3=DATE_ROLE('planned start date');
 *     #2=CALENDAR_DATE(2026,9,2);             #4=APPLIED_DATE_ASSIGNMENT(#2,#3,(#1));
 *
 * 1. Classify (candidates.ts, classifier.ts). Each instance is matched against the MIM elements of the ARM entities,
 *    and the most specific one wins. #1 is an Event, #2 a Calendar_date and #4 a Date_or_date_time_assignment.
 * 2. Read attributes (matcher.ts, attribute-reader.ts, instance-reader.ts). A depth-first search follows each
 *    attribute's paths from the instance. The path of planned_start_date leads from #1 back to #4, tests the name of #3,
 *    and ends at #2. The search records what it passed, which is the value's evidence.
 * 3. Drop the steps. #4 is only a step in the path of #1, so it gives no ARM instance of its own.
 * 4. Report (leftovers.ts). Every instance and value that is in no evidence was not carried over.
 *
 * The result is `#1=EVENT('E1','Launch',$,$,#2); #2=CALENDAR_DATE(2026,2,9);`.
 */
import type { Dataset, Instance } from '../../dataset/dataset.ts';
import { forEachReference, isAggregate, isKind, reference, type Value } from '../../dataset/value.ts';
import { partOf, type Work } from '../../dataset/work.ts';
import { Defaults } from '../defaults.ts';
import { isSameValue } from '../domain.ts';
import { mappingsOf, type AttributeMapping, type Mapping } from '../model.ts';
import { datasetLike, freshIds, indexesOf, inSlices, MappingReport, type MappingResult } from '../outcome.ts';
import type { EntityType } from '../../express/entity-type.ts';
import { remember } from '../../collections/maps.ts';
import { AttributeReader, stepsIn, type PathValue } from './attribute-reader.ts';
import { ArmEntityFinder } from './candidates.ts';
import { Classifier, type IdenticalIdOf } from './classifier.ts';
import { omitIncomplete } from './incomplete.ts';
import { InstanceReader, type InstanceReading } from './instance-reader.ts';
import { Leftovers } from './leftovers.ts';
import { EVERY_MATCH, Matcher } from './matcher.ts';
import { MimPopulation } from './population.ts';

/** The type and values that a MIM instance gives in the ARM, without their evidence. */
export type ArmValues = Pick<InstanceReading, 'type' | 'rows'>;

/**
 * Runs the reference paths from MIM to ARM.
 * @param file The file from which `mim` was extracted, if it is only a part of one. The report and the new ids then go
 * by the file, and ARM instances that lack a mandatory value are left out.
 */
export function* readArm(mapping: Mapping, mim: Dataset, file?: Dataset): Work<MappingResult> {
  const freshId = freshIds(file ?? mim);
  const readers = readersOf(mapping, new MimPopulation(mim, file), freshId);
  const { population, attributes, candidates } = readers;
  const readings = yield* partOf(
    readInstances(readers, (reading) => reading),
    0,
    0.6,
  );
  const omitted = file && omitIncomplete(readings);
  const kept = [...readings.values()];
  const report = new MappingReport(file ?? mim, !file);
  if (!file) report.addStrayText();
  const leftovers = new Leftovers(mapping, population, report);
  const assembly = new Assembly(mapping, mim, kept, freshId, attributes, leftovers, report);
  const indexes = indexesOf(mim);
  yield* inSlices(kept, 0.6, 0.8, (reading) => assembly.add(reading));
  yield* inSlices(kept, 0.8, 0.85, (reading) => assembly.takeDefaults(reading));
  yield* inSlices(indexes, 0.85, 0.95, (index) => leftovers.reportValues(population.at(index)));
  yield* inSlices(indexes, 0.95, 1, (index) => {
    const instance = population.at(index);
    leftovers.reportInstance(instance, omitted?.get(instance.id) ?? candidates.rejectionOf(instance));
  });
  return { dataset: assembly.dataset, counterparts: assembly.counterparts, report };
}

/** Reads only the ARM values, by id. It builds no dataset and no report, and so takes far less time and memory. */
export function readArmValues(
  mapping: Mapping,
  mim: Dataset,
  identicalIdOf: IdenticalIdOf,
): Work<Map<number, ArmValues>> {
  return readInstances(readersOf(mapping, new MimPopulation(mim), identicalIdOf), ({ type, rows }) => ({ type, rows }));
}

/** How one ARM instance was read: what its paths passed, and for each slot the values that they reached. */
export interface TracedReading extends InstanceReading {
  values: PathValue[][];
}

/** Reads some MIM instances again, and records the hops that lead to each value. Writing back edits along those. */
export function traceReadings(
  mapping: Mapping,
  population: MimPopulation,
  ids: Iterable<number>,
): Map<number, TracedReading[]> {
  const { classifier, instances } = readersOf(
    mapping,
    population,
    freshIds(population.file ?? population.dataset),
    true,
  );
  const trace = (instance: Instance): TracedReading[] =>
    classifier.classify(instance).map((classification) => {
      let values: PathValue[][] = [];
      const reading = instances.read(instance, classification, (reached) => (values = reached));
      return { ...reading, values };
    });
  return new Map([...ids].map((id) => [id, trace(population.get(id)!)]));
}

interface Readers {
  population: MimPopulation;
  candidates: ArmEntityFinder;
  attributes: AttributeReader;
  classifier: Classifier;
  instances: InstanceReader;
}

function readersOf(
  mapping: Mapping,
  population: MimPopulation,
  identicalIdOf: IdenticalIdOf,
  recordsHops = false,
): Readers {
  const matcher = new Matcher(mapping.mim, population, recordsHops);
  const candidates = new ArmEntityFinder(mapping, population, matcher);
  const attributes = new AttributeReader(mapping, population, matcher, candidates);
  const classifier = new Classifier(mapping, population, matcher, candidates, attributes, identicalIdOf);
  const instances = new InstanceReader(mapping, population, matcher, attributes, classifier);
  return { population, candidates, attributes, classifier, instances };
}

/** A step in another's path, or a blank placeholder, becomes an ARM instance only if an ARM instance refers to it. */
function* readInstances<Kept extends ArmValues>(
  { population, classifier, instances }: Readers,
  keep: (reading: InstanceReading) => Kept,
): Work<Map<number, Kept>> {
  const readings = new Map<number, Kept>();
  const absorbed = new Set<number>();
  const absorb = (instance: Instance): void => classifier.classify(instance).forEach(({ id }) => absorbed.add(id));
  const placeholders: { blank: Instance; holder: Instance }[] = [];
  yield* inSlices(indexesOf(population.dataset), 0, 1, (index) => {
    const instance = population.at(index);
    for (const classification of classifier.classify(instance)) {
      const reading = instances.read(instance, classification);
      for (const step of stepsIn(reading.evidence)) if (step !== instance) absorb(step);
      for (const blank of reading.blanks) if (blank !== instance) placeholders.push({ blank, holder: instance });
      readings.set(reading.id, keep(reading));
    }
  });
  // A step refers to the instance whose path it is on. That instance is not a placeholder, even if it is blank.
  for (const { blank } of placeholders.filter(({ holder }) => !absorbed.has(holder.id))) absorb(blank);
  const pending = [...readings.keys()].filter((id) => !absorbed.has(id));
  for (const id of pending)
    forEachReference(readings.get(id)!.rows, (target) => absorbed.delete(target) && pending.push(target));
  for (const id of absorbed) readings.delete(id);
  return readings;
}

/** Puts the readings together as the ARM dataset. */
class Assembly {
  readonly dataset: Dataset;
  readonly counterparts = new Map<number, number[]>();
  /** The ids of the ARM instances that one MIM instance is split into. */
  private readonly splits = new Map<number, number[]>();
  private readonly defaults: Defaults;
  private readonly defaultClauses = new Map<EntityType, AttributeMapping[]>();

  constructor(
    private readonly mapping: Mapping,
    mim: Dataset,
    readings: readonly InstanceReading[],
    freshId: () => number,
    private readonly attributes: AttributeReader,
    private readonly leftovers: Leftovers,
    private readonly report: MappingReport,
  ) {
    this.dataset = datasetLike(mim, mapping.arm);
    this.defaults = new Defaults(this.dataset);
    for (const { id, rows } of readings) if (rows.length > 1) this.splits.set(id, [id, ...rows.slice(1).map(freshId)]);
  }

  add(reading: InstanceReading): void {
    const { instance, type, rows, remarks } = reading;
    for (const { code, attribute, message } of remarks) this.report.add(code, instance.id, attribute, message);
    const used = [...new Set(this.leftovers.take(reading).map(({ id }) => id))];
    rows.forEach((row, index) => {
      const id = this.splits.get(reading.id)?.[index] ?? reading.id;
      this.dataset.add(type, this.splits.size > 0 ? row.map((value) => this.withSplits(value, instance)) : row, id);
      this.counterparts.set(id, used);
    });
  }

  /** MIM values that a DEFAULT would compute again are not lost. */
  takeDefaults({ instance, id, type }: InstanceReading): void {
    const clauses = remember(this.defaultClauses, type, () =>
      mappingsOf(this.mapping, type).flatMap(({ attributes }) => attributes.filter(({ attribute }) => !attribute)),
    );
    for (const clause of clauses) {
      for (const { value, evidence } of clause.alternatives.flatMap((routes) =>
        this.attributes.reach(instance, routes, EVERY_MATCH),
      )) {
        const computed = this.defaults.valuesFor(clause, this.dataset.get(id)!);
        if ('refusal' in computed || !isSameValue(computed.value, isAggregate(value) ? value : [value])) continue;
        const steps = this.leftovers.takeFindings(instance, type, evidence).slice(1);
        this.counterparts.get(id)!.push(...steps.map((step) => step.id));
      }
    }
  }

  /** An aggregate refers to all that an instance is split into; a single reference can take only the first. */
  private withSplits(value: Value, owner: Instance): Value {
    const splitOf = (member: Value): number[] | undefined =>
      isKind(member, 'reference') ? this.splits.get(member.id) : undefined;
    if (isAggregate(value)) return value.flatMap((member): Value[] => splitOf(member)?.map(reference) ?? [member]);
    const ids = splitOf(value);
    if (ids) {
      const message = `#${ids[0]} becomes ${ids.length} ARM instances, and the reference to it goes to the first`;
      this.report.add('ambiguous', owner.id, undefined, message);
    }
    return value;
  }
}
