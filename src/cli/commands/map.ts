import { Option, type Command } from 'commander';
import type { Dataset } from '../../dataset/dataset.ts';
import { canWriteInPlace, writeInPlace } from '../../exchange/write-in-place.ts';
import type { Compilation } from '../../express/compile.ts';
import { moduleChecksFor } from '../../library/checks.ts';
import { mappingCatalogOf } from '../../library/mappings.ts';
import { COMBINED } from '../../library/modules.ts';
import { EXPORT_PROTOCOLS, type ExportProtocol } from '../../library/protocols/names.ts';
import { hasResourceData } from '../../library/protocols/protocols.ts';
import { armViewOf, exportToProtocol, isPartlyMapped, viewMappingFor, writeBack } from '../../library/views.ts';
import type { MappingCatalog } from '../../mapping/catalog.ts';
import { mapDataset, oversizeOf } from '../../mapping/map.ts';
import type { Mapping } from '../../mapping/model.ts';
import { otherSide, type Side } from '../../mapping/side.ts';
import { describeRecords } from '../../mapping/write-back/write-back.ts';
import { hasErrors, type Diagnostic } from '../../text/diagnostic.ts';
import type { Source } from '../../text/source.ts';
import { validation } from '../../validation/index.ts';
import { openDataset, saveDataset } from '../datasets.ts';
import { outOption, withDatasetOptions, type DatasetOptions, type OutOptions } from '../options.ts';
import { writeResult } from '../output.ts';
import { withProgress } from '../progress.ts';
import { printDiagnostics } from '../report.ts';
import { errorsBearingOn } from '../schema-faults.ts';
import { schemaOrderOf } from '../schema-order.ts';
import { readSources } from '../sources.ts';
import { CannotRun } from '../status.ts';

interface MapOptions extends DatasetOptions, OutOptions {
  to: Side;
  mapping?: string[];
  into?: string;
  protocol?: ExportProtocol;
}

export function define(command: Command): void {
  withDatasetOptions(command)
    .description('map ARM data to the MIM or back, as Part 21; what is not carried over goes to standard error')
    .argument('<file>', 'a Part 21 or JSON dataset; with --to arm, also an AP203, AP214 or AP242 file')
    .addOption(new Option('--to <model>', 'the model to write').choices(['mim', 'arm']).makeOptionMandatory())
    .option('--into <file>', 'with --to mim: write this file with the changes that were made in its ARM view')
    .addOption(
      new Option('--protocol <name>', 'with --to mim: write a new file of this application protocol')
        .choices(Object.keys(EXPORT_PROTOCOLS))
        .conflicts('into'),
    )
    .option(
      '--mapping <file>',
      'a mapping file that adds to the bundled ones, and wins over them (repeatable)',
      (file, earlier: string[] = []) => [...earlier, file],
    )
    .addOption(outOption())
    .action(map);
}

async function map(file: string, options: MapOptions): Promise<void> {
  const { to, into, protocol, out } = options;
  if (to === 'arm' && (into !== undefined || protocol))
    throw new CannotRun(`${protocol ? '--protocol' : '--into'} writes MIM data. Use it with --to mim`);
  // With --into, --as and --encoding are about that file, since the view is one that this program wrote.
  const own = into === undefined ? options : { schema: options.schema };
  const { dataset, compilation, diagnostics } = openDataset(file, own, mimNameOf, hasResourceData);
  printDiagnostics(diagnostics);
  // The records that are missing from a damaged view would be deleted from the file.
  if (!dataset || (into !== undefined && hasErrors(diagnostics))) return;
  const mapping = mappingFor(dataset, compilation, options);
  if (mapping && to === 'arm' && isPartlyMapped(dataset, mapping)) return saveView(dataset, mapping, out);
  const oversize = oversizeOf(dataset, to);
  if (oversize) printDiagnostics([oversize]);
  if (!mapping || oversize) return;

  const checks = moduleChecksFor(dataset.view).filter(({ code }) => code === 'informal');
  const errors = withProgress('Validating', validation(dataset, { checks })).filter(
    ({ severity }) => severity === 'error',
  );
  printDiagnostics(errors);
  if (into !== undefined) return saveInto(into, dataset, mapping, options);
  if (protocol) return saveAsProtocol(protocol, dataset, mapping, options);
  const mapped = withProgress('Mapping', mapDataset(dataset, mapping, to));
  printDiagnostics(withoutKnownFaults(mapped.diagnostics, errors));
  await saveDataset(mapped.dataset, 'stp', out);
}

/** An instance that is invalid already is not reported again for being invalid on the other side. */
function withoutKnownFaults(report: readonly Diagnostic[], errors: readonly Diagnostic[]): Diagnostic[] {
  const invalid = new Set(errors.map(({ instance }) => instance));
  return report.filter(({ code, instance }) => code !== 'invalid-result' || !invalid.has(instance));
}

/** The file itself is not validated, since most of it does not bear on the view. */
async function saveView(file: Dataset, mapping: Mapping, out: string | undefined): Promise<void> {
  const { dataset, diagnostics } = withProgress('Mapping', armViewOf(file, mapping));
  printDiagnostics(diagnostics);
  if (!diagnostics.some(({ code }) => code === 'limit')) await saveDataset(dataset, 'stp', out);
}

async function saveInto(path: string, view: Dataset, mapping: Mapping, options: MapOptions): Promise<void> {
  const { dataset: file, diagnostics } = openDataset(path, options, mimNameOf, hasResourceData);
  printDiagnostics(diagnostics);
  if (!file) return;
  if (isPartlyMapped(file, mapping) && !hasResourceData(file) && !options.mapping)
    throw new CannotRun(
      `${path} is under ${file.schemaName}, which has no ARM view. --into takes the file that the view was made from`,
    );
  const result = withProgress('Writing back', writeBack(file, view, mapping));
  printDiagnostics(result.diagnostics);
  if (result.isRefused) return;
  printDiagnostics([{ severity: 'info', code: 'write-back', message: describeRecords(result.records), file: path }]);
  if (canWriteInPlace(file)) await writeResult(writeInPlace(file), options.out);
  else await saveDataset(file, 'json', options.out);
}

async function saveAsProtocol(
  protocol: ExportProtocol,
  arm: Dataset,
  mapping: Mapping,
  options: MapOptions,
): Promise<void> {
  const schema = schemaOrderOf(options.schema).named(EXPORT_PROTOCOLS[protocol].schema)?.view();
  const result = withProgress('Mapping', exportToProtocol(arm, mapping, protocol, schema));
  printDiagnostics(result.diagnostics);
  if (!result.isRefused) await saveDataset(result.dataset, 'stp', options.out);
}

/** The MIM imports the resources, so it is the one that chooses among their editions. */
function mimNameOf(schemaName: string): string {
  return schemaName.replace(/_arm$/i, '_mim');
}

/** Prints the faults of the mapping. Returns undefined if they leave no mapping for the dataset. */
function mappingFor(
  dataset: Dataset,
  compilation: Compilation,
  { to, mapping: paths = [] }: MapOptions,
): Mapping | undefined {
  const { schemaName } = dataset;
  const { sources, diagnostics } = readSources(paths);
  const catalog = mappingCatalogOf(compilation, sources);
  const faults = catalog.files
    .filter(({ source }) => sources.includes(source))
    .flatMap((file) => catalog.faultsOf(file));
  const mapping =
    catalog.mappingFrom(otherSide(to), schemaName) ??
    (to === 'arm' ? (givenMappingFor(dataset, catalog, sources) ?? viewMappingFor(dataset, catalog)) : undefined);
  printDiagnostics([...diagnostics, ...faults]);
  if (mapping) {
    printDiagnostics(errorsBearingOn(compilation, mapping[to]));
    printDiagnostics(mapping.diagnostics.filter(({ file }) => !sources.some(({ name }) => name === file)));
  }
  if (mapping || hasErrors(faults)) return mapping;
  throw new CannotRun(
    catalog.sideOf(schemaName) === to || (to === 'mim' && hasResourceData(dataset))
      ? `${schemaName} is ${to === 'mim' ? 'a MIM' : 'an ARM'} already. Use --to ${otherSide(to)}`
      : `There is no mapping for ${schemaName}. Add one with --mapping FILE`,
  );
}

/**
 * A file of a long form is read by the last --mapping, although that names the modular MIM. A file that only replaces
 * the mapping of one of the combined modules does not count.
 */
function givenMappingFor(file: Dataset, catalog: MappingCatalog, sources: readonly Source[]): Mapping | undefined {
  if (sources.length === 0 || catalog.sideOf(file.schemaName) === 'arm') return undefined;
  const combined = catalog.mappingFrom('arm', COMBINED.arm);
  return catalog.files
    .filter(({ source }) => sources.includes(source))
    .flatMap((given) => catalog.mappingOf(given) ?? [])
    .filter(({ entities }) => [...entities.keys()].some((entity) => !combined?.arm.has(entity)))
    .findLast(({ mim }) => file.extents().some(({ name }) => mim.entityNamed(name)));
}
