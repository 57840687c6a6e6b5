import type { Dataset } from '../../dataset/dataset.ts';
import { partOf, type Work } from '../../dataset/work.ts';
import { validation } from '../../validation/index.ts';
import { emptyResult, oversizeOf, reportInvalid, type MappedDataset } from '../map.ts';
import type { Mapping } from '../model.ts';
import { indexesOf, type MappingResult } from '../outcome.ts';
import { readArm } from '../to-arm/reader.ts';
import { Extractor } from './extract.ts';
import type { Protocol } from './protocol.ts';
import { summaryOf } from './summary.ts';

/** A view together with the MIM data that it was read from. */
export interface ViewReading extends MappingResult {
  extractor: Extractor;
  /** A copy of the part of the file that was read, under the mapping's MIM. */
  extract: Dataset;
}

/**
 * Reads the ARM view of a file that holds the mapping's data among much else. The file's schema need not be loaded. The
 * view leaves out instances that would lack a mandatory value, and the report has one line for each kind of finding.
 * Only the instances that a path can reach count toward the limit on size.
 */
export function* viewOfFile(file: Dataset, mapping: Mapping, protocol: Protocol): Work<MappedDataset> {
  const extractor = new Extractor(file, mapping, protocol);
  const indexes = yield* partOf(extractor.indexesInScope(), 0, 0.2);
  const oversize = oversizeOf({ size: indexes.length, file: file.file }, 'arm');
  if (oversize) return emptyResult(file, mapping.arm, oversize);
  const extract = yield* partOf(extractor.extract(indexes), 0.2, 0.3);
  const result = yield* partOf(readArm(mapping, extract, file), 0.3, 0.8);
  reportInvalid(yield* partOf(validation(result.dataset), 0.8, 1), result, 'arm');
  const { dataset, counterparts } = result;
  return { dataset, counterparts, diagnostics: summaryOf(file, { ...result, extractor, extract }) };
}

/**
 * Reads the same view, without validating it or summing up its report.
 * @param protocol Undefined for a file under the mapping's own MIM, all of which is read as by `mapDataset`.
 */
export function* readView(file: Dataset, mapping: Mapping, protocol: Protocol | undefined): Work<ViewReading> {
  const extractor = new Extractor(file, mapping, protocol);
  const indexes = protocol
    ? yield* partOf(extractor.indexesInScope(), 0, 0.2)
    : indexesOf(file).filter((index) => extractor.readingAt(index));
  const extract = yield* partOf(extractor.extract(indexes), 0.2, 0.3);
  const result = yield* partOf(protocol ? readArm(mapping, extract, file) : readArm(mapping, file), 0.3, 1);
  return { ...result, extractor, extract };
}
