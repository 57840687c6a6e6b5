import type { Command } from 'commander';
import type { Dataset } from '../../dataset/dataset.ts';
import { moduleChecksFor } from '../../library/checks.ts';
import { counted } from '../../text/counted.ts';
import { validation } from '../../validation/index.ts';
import { openDataset } from '../datasets.ts';
import {
  formatOption,
  outOption,
  withDatasetOptions,
  type DatasetOptions,
  type FormatOptions,
  type OutOptions,
} from '../options.ts';
import { withProgress } from '../progress.ts';
import { writeReport } from '../report.ts';

interface ValidateOptions extends DatasetOptions, FormatOptions, OutOptions {
  rules: boolean;
}

export function define(command: Command): void {
  withDatasetOptions(command)
    .description('check a dataset against its schema')
    .argument('<file>', 'a Part 21 or JSON dataset')
    .option('--no-rules', 'leave out WHERE rules, global rules, informal propositions and advice')
    .addOption(formatOption())
    .addOption(outOption())
    .action(validate);
}

async function validate(file: string, options: ValidateOptions): Promise<void> {
  const { dataset, diagnostics } = openDataset(file, options);
  if (!dataset) return writeReport({ facts: { schema: null, instances: 0 }, summary: '', diagnostics }, options);

  const checks = moduleChecksFor(dataset.view!);
  const found = withProgress('Validating', validation(dataset, { rules: options.rules, checks }));
  const facts = { schema: dataset.schemaName, instances: readableCountOf(dataset) };
  const summary = `${facts.schema}: ${counted(facts.instances, 'instance')}, `;
  await writeReport({ facts, summary, diagnostics: diagnostics.concat(found) }, options);
}

/** A record that could not be parsed is kept, but is no instance. */
function readableCountOf(dataset: Dataset): number {
  let count = 0;
  for (let index = 0; index < dataset.indexLimit; index++)
    if (dataset.bindingAt(index).misfit?.code !== 'syntax') count++;
  return count;
}
