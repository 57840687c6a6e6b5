import { Option, type Command } from 'commander';
import type { Dataset } from '../../dataset/dataset.ts';
import type { Compilation } from '../../express/compile.ts';
import { moduleChecksFor } from '../../library/checks.ts';
import { mappingCatalogOf } from '../../library/mappings.ts';
import { mapDataset, oversizeOf } from '../../mapping/map.ts';
import type { Mapping } from '../../mapping/model.ts';
import { otherSide, type Side } from '../../mapping/side.ts';
import { hasErrors } from '../../text/diagnostic.ts';
import { validation } from '../../validation/index.ts';
import { openDataset, saveDataset } from '../datasets.ts';
import { outOption, withDatasetOptions, type DatasetOptions, type OutOptions } from '../options.ts';
import { withProgress } from '../progress.ts';
import { printDiagnostics } from '../report.ts';
import { errorsBearingOn } from '../schema-faults.ts';
import { readSources } from '../sources.ts';
import { CannotRun } from '../status.ts';

interface MapOptions extends DatasetOptions, OutOptions {
  to: Side;
  mapping?: string[];
}

export function define(command: Command): void {
  withDatasetOptions(command)
    .description('map ARM data to the MIM or back, as Part 21; what is not carried over goes to standard error')
    .argument('<file>', 'a Part 21 or JSON dataset')
    .addOption(new Option('--to <model>', 'the model to write').choices(['mim', 'arm']).makeOptionMandatory())
    .option(
      '--mapping <file>',
      'a mapping file that adds to the bundled ones, and wins over them (repeatable)',
      (file, earlier: string[] = []) => [...earlier, file],
    )
    .addOption(outOption())
    .action(map);
}

async function map(file: string, options: MapOptions): Promise<void> {
  const { dataset, compilation, diagnostics } = openDataset(file, options, mimNameOf);
  printDiagnostics(diagnostics);
  if (!dataset) return;
  const mapping = mappingFor(dataset, compilation, options);
  const oversize = oversizeOf(dataset, options.to);
  if (oversize) printDiagnostics([oversize]);
  if (!mapping || oversize) return;

  const errors = withProgress('Validating', validation(dataset, { checks: moduleChecksFor(dataset.view) })).filter(
    ({ severity }) => severity === 'error',
  );
  const invalid = new Set(errors.map(({ instance }) => instance));
  const mapped = withProgress('Mapping', mapDataset(dataset, mapping, options.to));
  printDiagnostics(errors);
  // That invalid data is invalid on the other side too is no news.
  printDiagnostics(
    mapped.diagnostics.filter(({ code, instance }) => code !== 'invalid-result' || !invalid.has(instance)),
  );
  await saveDataset(mapped.dataset, 'stp', options.out);
}

/** It is the MIM that imports the resources, so it chooses among their editions. A module names its pair alike. */
function mimNameOf(schemaName: string): string {
  return schemaName.replace(/_arm$/i, '_mim');
}

/** Prints the faults of the mapping. Undefined if they leave none for the dataset. */
function mappingFor(
  { schemaName }: Dataset,
  compilation: Compilation,
  { to, mapping: paths = [] }: MapOptions,
): Mapping | undefined {
  const { sources, diagnostics } = readSources(paths);
  const catalog = mappingCatalogOf(compilation, sources);
  const faults = catalog.files
    .filter(({ source }) => sources.includes(source))
    .flatMap((file) => catalog.faultsOf(file));
  const mapping = catalog.mappingFrom(otherSide(to), schemaName);
  printDiagnostics([...diagnostics, ...faults]);
  if (mapping) {
    printDiagnostics(errorsBearingOn(compilation, mapping[to]));
    printDiagnostics(mapping.diagnostics.filter(({ file }) => !sources.some(({ name }) => name === file)));
  }
  if (mapping || hasErrors(faults)) return mapping;
  throw new CannotRun(
    catalog.sideOf(schemaName) === to
      ? `${schemaName} is ${to === 'mim' ? 'a MIM' : 'an ARM'} already. Use --to ${otherSide(to)}`
      : `There is no mapping for ${schemaName}. Add one with --mapping FILE`,
  );
}
