import type { Dataset } from '../dataset/dataset.ts';
import { LIMITS, oversizeMessage } from '../exchange/limits.ts';
import type { DatasetFormat } from '../exchange/read.ts';
import { writeDataset } from '../exchange/write.ts';
import type { Compilation } from '../express/compile.ts';
import { declaredStandardOf, readWithBestSchema, standardOfIdentifier } from '../library/standards/index.ts';
import { hasErrors, type Diagnostic } from '../text/diagnostic.ts';
import { readUpTo } from './input.ts';
import type { DatasetOptions } from './options.ts';
import { writeResult } from './output.ts';
import { startProgress, withProgress } from './progress.ts';
import { errorsBearingOn } from './schema-faults.ts';
import { schemaOrderOf, type AvailableSchema, type SchemaOrder } from './schema-order.ts';
import { missingStandard, requireSchema, unknownSchema } from './schemas.ts';
import { CannotRun } from './status.ts';

export interface DatasetWithSchema {
  /** Undefined if the file is no dataset, which an error then says. It has no `view` if its schema is missing. */
  readonly dataset: Dataset | undefined;
  readonly schema: AvailableSchema | undefined;
  /** The warning on the choice of edition, the schema's faults that bear on the dataset, and the faults of the text. */
  readonly diagnostics: Diagnostic[];
  /** Those of the diagnostics that are about the schema's own text. */
  readonly ofSchema?: readonly Diagnostic[];
}

export type OpenedDataset = { diagnostics: Diagnostic[] } & (
  | { dataset: Dataset; compilation: Compilation }
  /** The file cannot be read as a dataset, which an error then says. */
  | { dataset: undefined; compilation?: undefined }
);

/** Reads a file under the schema that suits it best, or under none. It ends the command if the file cannot be opened. */
export function readDatasetFile(file: string, order: SchemaOrder, { as, encoding }: DatasetOptions): DatasetWithSchema {
  const bytes = readUpTo(file, LIMITS.fileBytes);
  if (as !== undefined && !order.named(as)?.view()) requireSchema(order.load(as).compilation, as);
  if (typeof bytes === 'number') {
    const message = oversizeMessage(bytes, LIMITS.fileBytes)!;
    return {
      dataset: undefined,
      schema: undefined,
      diagnostics: [{ severity: 'error', code: 'limit', message, file }],
    };
  }

  const reading = readWithBestSchema(bytes, order.candidates, { file, as, encoding });
  const { dataset, candidate: schema, diagnostics } = withProgress('Reading', reading);
  if (!dataset?.view || !schema) return { dataset, schema, diagnostics };
  const { compilation, warnings } = schema.compiled();
  // The user cannot be expected to mend a published schema, so its errors do not count against the file.
  const faults = errorsBearingOn(compilation, dataset.view).map((error): Diagnostic =>
    schema.isStored && schema.published ? { ...error, severity: 'warning' } : error,
  );
  const isChoice = ({ code }: Diagnostic): boolean => code === 'edition';
  const ofText = diagnostics.filter((diagnostic) => !isChoice(diagnostic));
  const ofSchema = [...warnings, ...faults];
  return { dataset, schema, ofSchema, diagnostics: [...diagnostics.filter(isChoice), ...ofSchema, ...ofText] };
}

/** Says which schema a dataset lacks, and how to get it. */
export function missingSchemaOf(dataset: Dataset, order: SchemaOrder): CannotRun {
  const { schemaName, file, header } = dataset;
  if (!schemaName) return new CannotRun(`${file} names no schema. Name one with --as NAME`);
  const inHeader = declaredStandardOf(header);
  const declared = inHeader.standard ? inHeader : standardOfIdentifier(schemaName);
  if (declared.standard) return missingStandard(declared);
  const advice = 'Add its EXPRESS file with --schema PATH, or name another with --as NAME';
  return unknownSchema(order.load(schemaName).compilation, schemaName, advice);
}

/**
 * Ends the command if the file cannot be opened, or if its schema is missing and `canDoWithoutSchema` does not excuse that.
 * @param fittedTo See `schemaOrderOf`.
 */
export function openDataset(
  file: string,
  options: DatasetOptions,
  fittedTo?: (name: string) => string,
  canDoWithoutSchema?: (dataset: Dataset) => boolean,
): OpenedDataset {
  const order = schemaOrderOf(options.schema, fittedTo);
  const { dataset, schema, diagnostics } = readDatasetFile(file, order, options);
  if (!dataset || (!dataset.schemaName && hasErrors(diagnostics))) return { dataset: undefined, diagnostics };
  if (schema) return { dataset, compilation: schema.compiled().compilation, diagnostics };
  if (!dataset.schemaName || !canDoWithoutSchema?.(dataset)) throw missingSchemaOf(dataset, order);
  const { compilation, warnings } = order.load(dataset.schemaName);
  return { dataset, compilation, diagnostics: [...warnings, ...diagnostics] };
}

export async function saveDataset(dataset: Dataset, format: DatasetFormat, out: string | undefined): Promise<void> {
  const progress = startProgress('Writing');
  const onProgress = out === undefined && process.stdout.isTTY ? undefined : progress.show;
  await writeResult(writeDataset(dataset, format, onProgress), out).finally(progress.clear);
}
