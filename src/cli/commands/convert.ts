import { Option, type Command } from 'commander';
import type { Dataset } from '../../dataset/dataset.ts';
import type { DatasetFormat } from '../../exchange/read.ts';
import type { Diagnostic } from '../../text/diagnostic.ts';
import { openDataset, saveDataset } from '../datasets.ts';
import { outOption, withDatasetOptions, type DatasetOptions, type OutOptions } from '../options.ts';
import { printDiagnostics } from '../report.ts';

export function define(command: Command): void {
  withDatasetOptions(command)
    .description('write a dataset as Part 21 or JSON, valid or not')
    .argument('<file>', 'a Part 21 or JSON dataset')
    .addOption(new Option('--to <format>', 'the format to write').choices(['stp', 'json']).makeOptionMandatory())
    .addOption(outOption())
    .action(convert);
}

async function convert(file: string, options: DatasetOptions & OutOptions & { to: DatasetFormat }): Promise<void> {
  const { dataset, diagnostics } = openDataset(file, options);
  printDiagnostics(diagnostics);
  if (!dataset) return;
  printDiagnostics([...misfitsOf(dataset, options.to)]);
  await saveDataset(dataset, options.to, options.out);
}

/** The instances that are not written as the schema has them, which the user should not find out by chance. */
function* misfitsOf(dataset: Dataset, format: DatasetFormat): Generator<Diagnostic> {
  for (let index = 0; index < dataset.indexLimit; index++) {
    const { name, misfit, shape, inOrder } = dataset.bindingAt(index);
    if (misfit ? misfit.code === 'syntax' || misfit.severity === 'warning' : inOrder || !shape.attributes) continue;
    const instance = dataset.idAt(index);
    const error = (code: string, fault: string): Diagnostic => {
      const message = `#${instance} ${name}: ${fault}`;
      return { severity: 'error', code, message, file: dataset.file, line: dataset.lineAt(index), instance };
    };
    if (misfit) yield error(misfit.code, misfit.message);
    else if (format === 'stp') {
      for (const stray of dataset.instanceAt(index).strays?.keys() ?? [])
        yield error('attribute-count', `it has no attribute ${stray}, so Part 21 has no place for that value`);
    }
  }
}
