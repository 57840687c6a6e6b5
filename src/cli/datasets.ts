import type { Dataset } from '../dataset/dataset.ts';
import { LIMITS, oversizeMessage } from '../exchange/limits.ts';
import { readDataset, type DatasetFormat } from '../exchange/read.ts';
import { writeDataset } from '../exchange/write.ts';
import type { Compilation } from '../express/compile.ts';
import { viewOf, type SchemaView } from '../express/view.ts';
import { SHORT_NAMES } from '../library/short-names.ts';
import { hasErrors, type Diagnostic } from '../text/diagnostic.ts';
import { readUpTo } from './input.ts';
import type { DatasetOptions } from './options.ts';
import { writeResult } from './output.ts';
import { startProgress, withProgress } from './progress.ts';
import { errorsOf, loadSchemas, requireSchema, unknownSchema } from './schemas.ts';
import { CannotRun } from './status.ts';

export interface OpenedDataset {
  /** It has its `view`. Undefined if the file cannot be read as a dataset, which an error then says. */
  dataset: Dataset | undefined;
  compilation: Compilation;
  /** The errors in its schema, and the faults that reading found. */
  diagnostics: Diagnostic[];
}

/** Ends the command if the file cannot be opened or its schema is unknown. */
export function openDataset(file: string, { schema, as, encoding }: DatasetOptions): OpenedDataset {
  const bytes = readUpTo(file, LIMITS.fileBytes);
  const compilation = loadSchemas({ schema });
  if (as !== undefined) requireSchema(compilation, as);
  if (typeof bytes === 'number') {
    const message = oversizeMessage(bytes, LIMITS.fileBytes)!;
    return { dataset: undefined, compilation, diagnostics: [{ severity: 'error', code: 'limit', message, file }] };
  }

  const schemaNamed = (name: string): SchemaView | undefined => {
    const found = compilation.schemaNamed(name);
    return found && viewOf(found);
  };
  const reading = readDataset(bytes, { file, as, encoding, schemaNamed, shortNames: () => SHORT_NAMES });
  const { dataset, diagnostics } = withProgress('Reading', reading);
  if (dataset?.view)
    return { dataset, compilation, diagnostics: [...errorsOf(compilation, dataset.view.schema), ...diagnostics] };
  if (dataset?.schemaName)
    throw unknownSchema(
      compilation,
      dataset.schemaName,
      'Add its EXPRESS file with --schema PATH, or name another with --as NAME',
    );
  if (!hasErrors(diagnostics)) throw new CannotRun(`${file} names no schema. Name one with --as NAME`);
  return { dataset: undefined, compilation, diagnostics };
}

export async function saveDataset(dataset: Dataset, format: DatasetFormat, out: string | undefined): Promise<void> {
  const progress = startProgress('Writing');
  const onProgress = out === undefined && process.stdout.isTTY ? undefined : progress.show;
  await writeResult(writeDataset(dataset, format, onProgress), out).finally(progress.clear);
}
