import type { Dataset } from '../dataset/dataset.ts';
import { headerFieldsOf, type Header } from '../dataset/header.ts';
import { partOf, type Work } from '../dataset/work.ts';
import { LIMITS } from '../exchange/limits.ts';
import { readDataset, type DatasetReadOptions } from '../exchange/read.ts';
import { meaningfulText } from '../library/labels/known-entities.ts';
import { productsOf } from '../library/product-structure/index.ts';
import { SHORT_NAMES } from '../library/short-names.ts';
import { declaredStandardOf } from '../library/standards/declared.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import type { FileInfo } from './file-info.ts';

/** Reads a file without any schema. If it is no dataset, `dataset` is undefined and an error in `info` says why. */
export function* readFileInfo(
  bytes: Uint8Array,
  options: Pick<DatasetReadOptions, 'file' | 'encoding'> = {},
): Work<{ info: FileInfo; dataset: Dataset | undefined }> {
  const reading = readDataset(bytes, { ...options, schemaNamed: () => undefined, shortNames: () => SHORT_NAMES });
  const { dataset, diagnostics } = yield* partOf(reading, 0, 0.9);
  if (!dataset) return { dataset, info: infoOnNoDataset(diagnostics) };
  const { standard, edition } = declaredStandardOf(dataset.header);
  const info: FileInfo = {
    schema: dataset.schemaName || null,
    standard,
    edition,
    header: headerFieldsOf(dataset.header),
    instances: dataset.size,
    entities: Object.fromEntries(entityCountsOf(dataset).map(({ name, count }) => [name.toUpperCase(), count])),
    products: productsOf(dataset),
    diagnostics: [...diagnostics, ...(yield* partOf(schemalessDiagnostics(dataset), 0.9, 1))],
  };
  return { info, dataset };
}

export function infoOnNoDataset(diagnostics: Diagnostic[]): FileInfo {
  return {
    schema: null,
    standard: null,
    edition: null,
    header: {},
    instances: 0,
    entities: {},
    products: [],
    diagnostics,
  };
}

/** The largest count first. */
export function entityCountsOf(dataset: Dataset): { name: string; count: number }[] {
  return dataset
    .extents()
    .map(({ name, indexes }) => ({ name, count: indexes.length }))
    .sort((a, b) => b.count - a.count || a.name.localeCompare(b.name, 'en'));
}

/** The program that wrote the file, followed by its STEP library if the header names another. */
export function exporterOf(header: Header): string | undefined {
  const { originating_system: system, preprocessor_version: library } = headerFieldsOf(header);
  const [first, second] = [system, library].flatMap(
    (text) =>
      meaningfulText(text)
        ?.trim()
        .replace(/^unknown$/i, '') || [],
  );
  return second && !first!.includes(second) ? `${first} (${second})` : first;
}

/** What can be checked without a schema, beyond what reading reports: references to instances that do not exist. */
export function* schemalessDiagnostics(dataset: Dataset): Work<Diagnostic[]> {
  const dangling = yield* dataset.danglingReferences();
  const inFile = dataset.file === undefined ? {} : { file: dataset.file };
  const listed = dangling.slice(0, LIMITS.reportedFaults).map(({ index, missing }): Diagnostic => {
    const [instance, line] = [dataset.idAt(index), dataset.lineAt(index)];
    const message = `#${instance} ${dataset.bindingAt(index).name}: refers to #${missing}, which does not exist`;
    return { severity: 'error', code: 'dangling-reference', message, ...inFile, ...(line && { line }), instance };
  });
  if (dangling.length === listed.length) return listed;
  const message = `${dangling.length} references dangle, of which the first ${listed.length} are listed`;
  return [...listed, { severity: 'error', code: 'limit', message, ...inFile }];
}
