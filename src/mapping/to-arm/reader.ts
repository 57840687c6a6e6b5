import type { Dataset, Instance } from '../../dataset/dataset.ts';
import { forEachReference, isAggregate, isKind, reference, type Value } from '../../dataset/value.ts';
import { partOf, type Work } from '../../dataset/work.ts';
import { Defaults } from '../defaults.ts';
import { isSameValue } from '../domain.ts';
import { mappingsOf, type AttributeMapping, type Mapping } from '../model.ts';
import { datasetLike, freshIds, indexesOf, inSlices, MappingReport, type MappingResult } from '../outcome.ts';
import type { EntityType } from '../../express/entity-type.ts';
import { remember } from '../../collections/maps.ts';
import { AttributeReader, stepsIn } from './attribute-reader.ts';
import { ArmEntityFinder } from './candidates.ts';
import { Classifier, type TwinIdOf } from './classifier.ts';
import { InstanceReader, type InstanceReading } from './instance-reader.ts';
import { Leftovers } from './leftovers.ts';
import { EVERY_MATCH, Matcher } from './matcher.ts';
import { MimPopulation } from './population.ts';

/** What a MIM instance gives in the ARM, without the way there. */
export type ArmValues = Pick<InstanceReading, 'type' | 'rows'>;

/** Runs the reference paths from MIM to ARM. */
export function* readArm(mapping: Mapping, mim: Dataset): Work<MappingResult> {
  const freshId = freshIds(mim);
  const readers = readersOf(mapping, mim, freshId);
  const { population, attributes } = readers;
  const readings = yield* partOf(
    readInstances(readers, (reading) => reading),
    0,
    0.6,
  );
  const kept = [...readings.values()];
  const report = new MappingReport(mim);
  const leftovers = new Leftovers(mapping, population, report);
  const assembly = new Assembly(mapping, mim, kept, freshId, attributes, leftovers, report);
  const indexes = indexesOf(mim);
  yield* inSlices(kept, 0.6, 0.8, (reading) => assembly.add(reading));
  yield* inSlices(kept, 0.8, 0.85, (reading) => assembly.takeDefaults(reading));
  yield* inSlices(indexes, 0.85, 0.95, (index) => leftovers.reportValues(population.at(index)));
  yield* inSlices(indexes, 0.95, 1, (index) => leftovers.reportInstance(population.at(index)));
  return { dataset: assembly.dataset, counterparts: assembly.counterparts, report };
}

/** The same by id, with no dataset and no report, which takes far less time and memory. */
export function readArmValues(mapping: Mapping, mim: Dataset, twinIdOf: TwinIdOf): Work<Map<number, ArmValues>> {
  return readInstances(readersOf(mapping, mim, twinIdOf), ({ type, rows }) => ({ type, rows }));
}

interface Readers {
  population: MimPopulation;
  attributes: AttributeReader;
  classifier: Classifier;
  instances: InstanceReader;
}

function readersOf(mapping: Mapping, mim: Dataset, twinIdOf: TwinIdOf): Readers {
  const population = new MimPopulation(mim);
  const matcher = new Matcher(mapping.mim, population);
  const candidates = new ArmEntityFinder(mapping, population, matcher);
  const attributes = new AttributeReader(mapping, population, matcher, candidates);
  const classifier = new Classifier(mapping, population, matcher, candidates, attributes, twinIdOf);
  const instances = new InstanceReader(mapping, population, matcher, attributes, classifier);
  return { population, attributes, classifier, instances };
}

/** A step in another's path, or a blank stand-in, becomes an ARM instance only if an ARM instance refers to it. */
function* readInstances<Kept extends ArmValues>(
  { population, classifier, instances }: Readers,
  keep: (reading: InstanceReading) => Kept,
): Work<Map<number, Kept>> {
  const readings = new Map<number, Kept>();
  const absorbed = new Set<number>();
  const absorb = (instance: Instance): void => classifier.classify(instance).forEach(({ id }) => absorbed.add(id));
  const standIns: { blank: Instance; holder: Instance }[] = [];
  yield* inSlices(indexesOf(population.dataset), 0, 1, (index) => {
    const instance = population.at(index);
    for (const classification of classifier.classify(instance)) {
      const reading = instances.read(instance, classification);
      for (const step of stepsIn(reading.findings)) if (step !== instance) absorb(step);
      for (const blank of reading.blanks) if (blank !== instance) standIns.push({ blank, holder: instance });
      readings.set(reading.id, keep(reading));
    }
  });
  // A step refers to the instance that it serves, which is no stand-in of the step's, however blank it is.
  for (const { blank } of standIns.filter(({ holder }) => !absorbed.has(holder.id))) absorb(blank);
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
      for (const { value, findings } of clause.alternatives.flatMap((routes) =>
        this.attributes.reach(instance, routes, EVERY_MATCH),
      )) {
        const computed = this.defaults.valuesFor(clause, this.dataset.get(id)!);
        if ('refusal' in computed || !isSameValue(computed.value, isAggregate(value) ? value : [value])) continue;
        const steps = this.leftovers.takeFindings(instance, type, findings).slice(1);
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
