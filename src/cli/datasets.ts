import type { Dataset } from '../dataset/dataset.ts';
import { LIMITS, oversizeMessage } from '../exchange/limits.ts';
import { readDataset, type DatasetFormat } from '../exchange/read.ts';
import { writeDataset } from '../exchange/write.ts';
import type { Compilation } from '../express/compile.ts';
import type { FittedCompilation } from '../express/editions.ts';
import { viewOf, type SchemaView } from '../express/view.ts';
import { SHORT_NAMES } from '../library/short-names.ts';
import { hasErrors, type Diagnostic } from '../text/diagnostic.ts';
import { readUpTo } from './input.ts';
import type { DatasetOptions } from './options.ts';
import { writeResult } from './output.ts';
import { startProgress, withProgress } from './progress.ts';
import { errorsBearingOn } from './schema-faults.ts';
import { requireSchema, schemaLoader, unknownSchema } from './schemas.ts';
import { readAddedSchemas } from './sources.ts';
import { CannotRun } from './status.ts';

export type OpenedDataset = {
  /** The faults of its schema that bear on it, and those that reading found. */
  diagnostics: Diagnostic[];
} & (
  | { dataset: Dataset; compilation: Compilation }
  /** The file cannot be read as a dataset, which an error then says. */
  | { dataset: undefined; compilation?: undefined }
);

/**
 * Ends the command if the file cannot be opened or its schema is unknown.
 * @param fittedTo For the dataset's schema, the one that chooses among several editions of an imported schema.
 */
export function openDataset(
  file: string,
  { schema, as, encoding }: DatasetOptions,
  fittedTo = (name: string): string => name,
): OpenedDataset {
  const bytes = readUpTo(file, LIMITS.fileBytes);
  // --encoding is the dataset's.
  const load = schemaLoader(readAddedSchemas({ schema }));
  const schemasFor = (name: string): FittedCompilation => load(fittedTo(name));
  if (as !== undefined) requireSchema(schemasFor(as).compilation, as);
  if (typeof bytes === 'number') {
    const message = oversizeMessage(bytes, LIMITS.fileBytes)!;
    return { dataset: undefined, diagnostics: [{ severity: 'error', code: 'limit', message, file }] };
  }

  const schemaNamed = (name: string): SchemaView | undefined => {
    const found = schemasFor(name).compilation.schemaNamed(name);
    return found && viewOf(found);
  };
  const reading = readDataset(bytes, { file, as, encoding, schemaNamed, shortNames: () => SHORT_NAMES });
  const { dataset, diagnostics } = withProgress('Reading', reading);
  if (!dataset?.schemaName) {
    if (hasErrors(diagnostics)) return { dataset: undefined, diagnostics };
    throw new CannotRun(`${file} names no schema. Name one with --as NAME`);
  }
  const { compilation, warnings } = schemasFor(dataset.schemaName);
  const advice = 'Add its EXPRESS file with --schema PATH, or name another with --as NAME';
  if (!dataset.view) throw unknownSchema(compilation, dataset.schemaName, advice);
  return {
    dataset,
    compilation,
    diagnostics: [...warnings, ...errorsBearingOn(compilation, dataset.view), ...diagnostics],
  };
}

export async function saveDataset(dataset: Dataset, format: DatasetFormat, out: string | undefined): Promise<void> {
  const progress = startProgress('Writing');
  const onProgress = out === undefined && process.stdout.isTTY ? undefined : progress.show;
  await writeResult(writeDataset(dataset, format, onProgress), out).finally(progress.clear);
}
