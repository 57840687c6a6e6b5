/** What the user does with a dataset that has a mapping. Each function reports its own failure. */
import { COMBINED } from '../../library/modules.ts';
import type { ExportProtocol } from '../../library/protocols/names.ts';
import { standardOfIdentifier } from '../../library/standards/declared.ts';
import { otherSide, type Side } from '../../mapping/side.ts';
import { counted } from '../../text/counted.ts';
import { addDataset, type DatasetSummary } from '../data/index.ts';
import { navigate } from '../shell/navigation.ts';
import { download } from '../ui/files.ts';
import { attempt, toast } from '../ui/toast.ts';
import { runJob } from '../worker/run-job.ts';
import { mappingAddress } from './address.ts';
import { mappingOf, mappings, useMappingFiles } from './client.ts';
import { showDialog } from './dialogs/dialog-state.ts';
import type { FileEntry } from './model/editing.ts';
import type { MappedFile } from './model/exports.ts';

export const PART_21_TYPE = 'model/step';

/** The side that a dataset is on and the ARM of its mapping, if it has one. A CAD file has the combined modules'. */
export function mappingOfDataset(
  { schema, schemaLoaded, entities }: DatasetSummary,
  files: readonly FileEntry[] = useMappingFiles.getState(),
): { side: Side; arm: string } | undefined {
  const own = mappingOf(files, schema);
  if (own) return schemaLoaded || own.side === 'mim' ? own : undefined;
  const ofShortForm = mappingOf(files, schema.replace(/_lf$/i, ''));
  if (ofShortForm?.side === 'mim') return ofShortForm;
  const isProtocol = standardOfIdentifier(schema).published?.standard.startsWith('AP');
  return isProtocol || entities.includes('application_context') ? { side: 'mim', arm: COMBINED.arm } : undefined;
}

/** The side that a dataset can be mapped to, if it has a mapping. */
export function targetSideOf(dataset: DatasetSummary): Side | undefined {
  const side = mappingOfDataset(dataset)?.side;
  return side && otherSide(side);
}

export function showSideBySide(dataset: DatasetSummary): void {
  navigate(mappingAddress(mappingOfDataset(dataset)?.arm ?? dataset.schema));
}

export function exportMapped(dataset: DatasetSummary): Promise<void> {
  return withMapped(dataset, (name, contents) => download(name, contents, PART_21_TYPE));
}

/** The mapped dataset becomes a stored dataset of its own. An ARM view remembers its file, for writing back. */
export function openMapped(dataset: DatasetSummary): Promise<void> {
  const mapping = mappingOfDataset(dataset)!;
  const origin = mapping.side === 'mim' ? dataset.id : undefined;
  const set = mappingOf(useMappingFiles.getState(), dataset.schema) && dataset.set?.id;
  return withMapped(dataset, (name, contents) => addDataset(name, contents, { origin, set }));
}

export function exportAsProtocol(dataset: DatasetSummary, protocol: ExportProtocol): Promise<void> {
  const title = protocol.toUpperCase();
  return attempt(`${dataset.name} could not be exported as ${title}`, async () => {
    const file = await runJob(`Writing ${title}`, (job) => mappings.exportAsProtocol(protocol, job));
    download(fileNameOf(dataset, title), file.contents, PART_21_TYPE);
    offerReport(`The ${title} file`, file);
  });
}

/** Shows what writing back changes in the file that the view was made from, and offers that file. */
export function reviewWriteBack(): Promise<void> {
  return attempt('The changes could not be written back', async () =>
    showDialog({ kind: 'write-back', file: await runJob('Writing back', mappings.exportWrittenBack) }),
  );
}

function withMapped(dataset: DatasetSummary, use: (name: string, contents: Blob) => unknown): Promise<void> {
  const side = targetSideOf(dataset)!.toUpperCase();
  return attempt(`${dataset.name} could not be mapped`, async () => {
    const file = await runJob(`Mapping to the ${side}`, mappings.exportMapped);
    await use(fileNameOf(dataset, side), file.contents);
    offerReport(`The ${side}`, file);
  });
}

function offerReport(subject: string, report: MappedFile): void {
  if (report.warnings === 0) return;
  const isOnlyAssumed = report.findings.every(({ code, severity }) => code === 'assumed' || severity === 'info');
  toast({
    tone: isOnlyAssumed ? 'info' : 'warning',
    title: `${subject} ${isOnlyAssumed ? 'fills in what the file leaves open' : 'does not say quite the same'}`,
    detail: `The report has ${counted(report.warnings, 'finding')} on what is not carried over, assumed or invalid.`,
    action: { label: 'Show the report', run: () => showDialog({ kind: 'report', report }) },
  });
}

function fileNameOf({ name }: DatasetSummary, suffix: string): string {
  return `${name.replace(/[\\/:*?"<>|]+/g, '_')} (${suffix}).stp`;
}
