import type { Dataset } from '../dataset/dataset.ts';
import { partOf, type Work } from '../dataset/work.ts';
import { append } from '../collections/maps.ts';
import type { SchemaView } from '../express/view.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import { validation } from '../validation/index.ts';
import type { Mapping } from './model.ts';
import { datasetLike, type MappingResult } from './outcome.ts';
import { reportChanges } from './round-trip.ts';
import { otherSide, type Side } from './side.ts';
import { readArm } from './to-arm/reader.ts';
import { writeMim } from './to-mim/writer.ts';

export interface MappedDataset {
  /** A new dataset. An instance and its direct counterpart have the same id; further instances get new ids. */
  dataset: Dataset;
  /** By ARM id, the MIM element and then the other MIM instances that carry the ARM instance's values. */
  counterparts: ReadonlyMap<number, readonly number[]>;
  /**
   * What is not carried over, is ambiguous, would not come back the same, or is invalid on the other side. They name
   * the instances of the source, in the order of their ids.
   */
  diagnostics: Diagnostic[];
}

/** Both populations are held in memory as objects. A MIM has about twice the instances of its ARM. */
const MOST_INSTANCES = { arm: 300_000, mim: 600_000 };

/** Why the dataset is too large to be mapped, if it is. */
export function oversizeOf({ size, file }: Pick<Dataset, 'size' | 'file'>, to: Side): Diagnostic | undefined {
  const from = otherSide(to);
  if (size <= MOST_INSTANCES[from]) return undefined;
  const [count, limit] = [size, MOST_INSTANCES[from]].map((number) => number.toLocaleString('en'));
  const message = `The dataset has ${count} instances, past the limit of ${limit} for mapping ${from.toUpperCase()} data. Split it`;
  return { severity: 'error', code: 'limit', message, ...(file && { file }) };
}

/**
 * Maps a dataset to the other side, as far as it goes; past the limit, the result is empty and an error says so.
 * The source must not be edited meanwhile.
 * @throws if the dataset is not under the mapping's schema for the side that it comes from.
 */
export function* mapDataset(source: Dataset, mapping: Mapping, to: Side): Work<MappedDataset> {
  const expected = mapping[otherSide(to)];
  if (source.view !== expected) throw new Error(`The dataset is not under the mapping's ${expected.name}`);
  const oversize = oversizeOf(source, to);
  if (oversize) return emptyResult(source, mapping[to], oversize);
  const outcome = yield* partOf(to === 'mim' ? writeAndCompare(mapping, source) : readArm(mapping, source), 0, 0.8);
  const { dataset, counterparts, report } = outcome;
  reportInvalid(yield* partOf(validation(dataset), 0.8, 1), outcome, to);
  const diagnostics = report.diagnostics.sort((a, b) => (a.instance ?? 0) - (b.instance ?? 0));
  return { dataset, counterparts, diagnostics };
}

export function emptyResult(source: Dataset, view: SchemaView, error: Diagnostic): MappedDataset {
  return { dataset: datasetLike(source, view), counterparts: new Map(), diagnostics: [error] };
}

/** By MIM id, the ARM instances that it carries. */
export function armCounterpartsOf({ counterparts }: Pick<MappedDataset, 'counterparts'>): Map<number, number[]> {
  const inverse = new Map<number, number[]>();
  for (const [armId, mimIds] of counterparts) for (const mimId of mimIds) append(inverse, mimId, armId);
  return inverse;
}

function* writeAndCompare(mapping: Mapping, arm: Dataset): Work<MappingResult> {
  const written = yield* partOf(writeMim(mapping, arm), 0, 0.4);
  yield* partOf(reportChanges(mapping, arm, written), 0.4, 1);
  return written;
}

/** Each model has rules that the other lacks: the MIM knows the calendar, and the ARM demands unique concept ids. */
export function reportInvalid(verdicts: readonly Diagnostic[], outcome: MappingResult, to: Side): void {
  const { counterparts, report } = outcome;
  const errors = verdicts.filter(({ severity }) => severity === 'error');
  const sources = to === 'arm' || errors.length === 0 ? counterparts : armCounterpartsOf(outcome);
  for (const { instance, message } of errors) {
    const id = instance === undefined ? undefined : sources.get(instance)?.[0];
    report.add('invalid-result', id, undefined, `in the ${to.toUpperCase()}, ${message}`);
  }
}
