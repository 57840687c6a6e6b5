/** What the user does with mapping files and mapped datasets. Each function reports its own failure. */
import { otherSide, type Side } from '../../mapping/side.ts';
import { counted } from '../../text/counted.ts';
import { addDataset, switchDataset, type DatasetSummary } from '../data/index.ts';
import { navigate } from '../shell/navigation.ts';
import { download, pickFiles } from '../ui/files.ts';
import { attempt, toast } from '../ui/toast.ts';
import { runJob } from '../worker/run-job.ts';
import { mappingAddress } from './address.ts';
import { mappingOf, mappings, refreshFiles, useMappingFiles } from './client.ts';

import { storedFiles } from './stored-files.ts';

export const MAPPING_EXTENSION = '.mapping';

export async function restoreMappingFiles(): Promise<void> {
  // A store that cannot be read is reported once, with the datasets. The bundled mappings work without it.
  const { items, newer } = await storedFiles.all().catch(() => ({ items: new Map(), newer: [] }));
  if (items.size > 0) await mappings.restore().finally(refreshFiles);
  if (newer.length > 0)
    toast({
      tone: 'warning',
      title: `Not opened: ${newer.join(', ')}`,
      detail: 'A newer STEP Modeler stored it. It is left as it is.',
    });
}

export async function openMappingFiles(files: readonly File[]): Promise<void> {
  for (const file of files) {
    const { name } = file;
    await attempt(`${name} could not be opened`, async () => {
      await mappings.add(name, file).finally(refreshFiles);
      navigate(mappingAddress(useMappingFiles.getState().at(-1)!.arm, { file: name }));
    });
  }
}

export async function pickMappingFiles(): Promise<void> {
  await openMappingFiles(await pickFiles({ multiple: true }));
}

export function removeMappingFile(name: string): Promise<void> {
  return attempt(`${name} could not be removed`, async () => {
    const { text } = (await mappings.file(name))!;
    await mappings.remove(name);
    await refreshFiles();
    navigate({ workspace: 'mapping', path: [], query: {} });
    toast({
      title: `Removed ${name}`,
      action: { label: 'Undo', run: () => void openMappingFiles([new File([text], name)]) },
    });
  });
}

/** The side that a dataset can be mapped to, if it has a mapping. */
export function targetSideOf({ schema, schemaLoaded }: DatasetSummary): Side | undefined {
  const side = schemaLoaded ? mappingOf(useMappingFiles.getState(), schema)?.side : undefined;
  return side && otherSide(side);
}

export function showSideBySide({ schema }: DatasetSummary): void {
  navigate(mappingAddress(mappingOf(useMappingFiles.getState(), schema)?.arm ?? schema));
}

export function exportMapped(dataset: DatasetSummary): Promise<void> {
  return withMapped(dataset, (name, contents) => download(name, contents, 'model/step'));
}

/** The mapped dataset becomes a stored dataset of its own, and the open one stays as it is. */
export function openMapped(dataset: DatasetSummary): Promise<void> {
  return withMapped(dataset, addDataset);
}

async function showReportOf(dataset: DatasetSummary): Promise<void> {
  showSideBySide(dataset);
  await switchDataset(dataset.id, { stay: true });
}

function withMapped(dataset: DatasetSummary, use: (name: string, contents: Blob) => unknown): Promise<void> {
  const side = targetSideOf(dataset)!.toUpperCase();
  const name = `${dataset.name.replace(/[\\/:*?"<>|]+/g, '_')} (${side}).stp`;
  return attempt(`${dataset.name} could not be mapped`, async () => {
    const { contents, reported } = await runJob(`Mapping to the ${side}`, mappings.export);
    await use(name, contents);
    const detail = `The report has ${counted(reported, 'finding')} on what is not carried over, ambiguous or invalid.`;
    const action = { label: 'Show the report', run: () => void showReportOf(dataset) };
    if (reported > 0) toast({ tone: 'warning', title: `The ${side} does not say quite the same`, detail, action });
  });
}
