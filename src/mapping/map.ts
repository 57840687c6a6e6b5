import type { Dataset } from '../dataset/dataset.ts';
import { partOf, type Work } from '../dataset/work.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import type { Side } from './catalog.ts';
import type { Mapping } from './model.ts';
import type { Outcome } from './outcome.ts';
import { reportChanges } from './round-trip.ts';
import { readArm } from './to-arm/reader.ts';
import { writeMim } from './to-mim/writer.ts';

export interface MappedDataset {
  /** A new dataset. An instance and its direct counterpart have the same id; further instances get new ids. */
  dataset: Dataset;
  /** By ARM id, the MIM element and then the other MIM instances that carry the ARM instance's values. */
  counterparts: ReadonlyMap<number, readonly number[]>;
  /** What is not carried over, is ambiguous, or would not come back the same, by the ids of the source. */
  diagnostics: Diagnostic[];
}

/**
 * Maps a dataset to the other side, as far as it goes. The source must not be edited meanwhile.
 * @throws if the dataset is not under the mapping's schema for the side that it comes from.
 */
export function* mapDataset(source: Dataset, mapping: Mapping, to: Side): Work<MappedDataset> {
  const expected = to === 'mim' ? mapping.arm : mapping.mim;
  if (source.view !== expected) throw new Error(`The dataset is not under the mapping's ${expected.name}`);
  const { dataset, counterparts, report } = yield* to === 'mim'
    ? writeAndCompare(mapping, source)
    : readArm(mapping, source);
  return {
    dataset,
    counterparts,
    diagnostics: report.diagnostics.sort((a, b) => (a.instance ?? 0) - (b.instance ?? 0)),
  };
}

function* writeAndCompare(mapping: Mapping, arm: Dataset): Work<Outcome> {
  const written = yield* partOf(writeMim(mapping, arm), 0, 0.3);
  const readBack = yield* partOf(readArm(mapping, written.dataset), 0.3, 0.95);
  yield* partOf(reportChanges(arm, written, readBack.dataset), 0.95, 1);
  return written;
}
