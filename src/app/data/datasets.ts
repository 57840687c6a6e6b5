/** What the user does with whole datasets. Each function reports its own failure. */
import { EXAMPLES, type Example } from '../../library/examples.ts';
import { openSchemaFiles } from '../schema-editor/index.ts';
import { useSchemaSets } from '../schemas/index.ts';
import { navigate, useAddress } from '../shell/navigation.ts';
import { preference } from '../shell/preference.ts';
import { BUNDLED_SET } from '../storage/ids.ts';
import { download } from '../ui/files.ts';
import { attempt, toast } from '../ui/toast.ts';
import { runJob } from '../worker/run-job.ts';
import { data, refresh, useWorkbench } from './client.ts';
import { stemOf } from './file-names.ts';
import { exportNotice } from './model/workbench/wording.ts';
import type { TableQuery } from './model/views/table.ts';
import type { DatasetFile } from './model/workbench/workbench.ts';
import { datasetAddress } from './selection.ts';

export const DATASET_EXTENSIONS = ['.stp', '.step', '.p21', '.ifc', '.json', '.stpz', '.ifczip', '.gz'];
export const UNTITLED = 'Untitled';

const lastOpened = preference('dataset', 1, (value): value is string => typeof value === 'string');

/** Whether the Data workspace's last address names a dataset that is not to be opened again. */
let addressIsOutdated = false;

async function arrive({ stay = false, replace = false } = {}): Promise<void> {
  await refresh();
  const id = useWorkbench.getState().summary?.id;
  const { workspace, path } = useAddress.getState();
  lastOpened.write(id);
  if (workspace !== 'data' && stay) addressIsOutdated = true;
  else if (workspace !== 'data' || path[0] !== id) navigate(datasetAddress(id), { replace });
}

/** Opens the dataset that the address names, or else makes the address name the open one. */
export async function followAddress(id: string | undefined): Promise<void> {
  const wanted = addressIsOutdated ? undefined : id;
  addressIsOutdated = false;
  if (wanted !== undefined && wanted !== useWorkbench.getState().summary?.id) {
    await attempt('The dataset could not be opened', async () => {
      if (await switchTo(wanted)) return;
      const detail = 'Datasets stay in the browser that made them. To pass one on, export it.';
      toast({ tone: 'warning', title: 'This browser has no such dataset', detail });
    });
  }
  await data.list();
  if (useAddress.getState().path[0] === id) await arrive({ stay: true, replace: true });
}

let unrestored: string | undefined;

/** Opens, in a new worker, the dataset that was open before the last worker died or when the app was last used. */
export async function restoreDatasets(): Promise<void> {
  const { workspace, path } = useAddress.getState();
  const id = (workspace === 'data' ? path[0] : undefined) ?? useWorkbench.getState().summary?.id ?? lastOpened.read();
  if (id === undefined) return;
  // A dataset that was cancelled, or that killed the worker, is not tried a second time.
  const failedBefore = unrestored === id;
  unrestored = id;
  try {
    const stored = await data.list();
    if (!failedBefore && stored.some((listed) => listed.id === id && !listed.newer)) await switchTo(id);
    unrestored = undefined;
  } finally {
    addressIsOutdated = failedBefore || unrestored !== undefined;
    await refresh();
  }
}

/**
 * Opens a dataset. An example is stored on its first opening, under a fixed id, so that a link to it works in any
 * browser.
 */
async function switchTo(id: string): Promise<boolean> {
  const listed = (await data.list()).find((other) => other.id === id);
  const example = EXAMPLES.find((other) => idOf(other) === id);
  if (listed) return runJob(`Opening ${listed.name}`, (job) => data.switchTo(id, job));
  if (!example) return false;
  const { name: file, text } = await example.load();
  const opened = { id, name: example.title, file, contents: new Blob([text]), set: BUNDLED_SET };
  await runJob(`Opening ${example.title}`, (job) => data.import(opened, job));
  return true;
}

function idOf(example: Example): string {
  return `example-${example.id}`;
}

/** With `stay`, the workspace in view stays in view. */
export function switchDataset(id: string, { stay = false } = {}): Promise<void> {
  return attempt('The dataset could not be opened', async () => {
    await switchTo(id);
    await arrive({ stay });
  });
}

export function openExample(example: Example, options?: { stay: boolean }): Promise<void> {
  return switchDataset(idOf(example), options);
}

/** @param schema A qualified name: see qualified-schema.ts. */
export async function createDataset(name: string, schema: string): Promise<void> {
  await data.create(name, schema);
  await arrive();
}

type AddOptions = Pick<DatasetFile, 'set' | 'origin'> & {
  /** Keeps the workspace that is in view. */
  stay?: boolean;
};

/** Stores a Part 21 or JSON file, plain or in an archive, as a new dataset and opens it. */
export function addDataset(
  file: string,
  contents: Blob,
  { stay = false, set, origin }: AddOptions = {},
): Promise<void> {
  const name = stemOf(file) || UNTITLED;
  return attempt(`${file} could not be opened`, async () => {
    await runJob(`Opening ${file}`, (job) => data.import({ name, file, contents, set, origin }, job));
    await arrive({ stay });
  });
}

/** A file that is opened while the user looks at a set of their own is governed by that set, if it has the schema. */
export async function openDatasetFiles(files: readonly File[]): Promise<void> {
  const { inView } = useSchemaSets.getState();
  const set = useAddress.getState().workspace === 'schemas' && inView !== BUNDLED_SET ? inView : undefined;
  for (const file of files) {
    if (await isExpressText(file)) await openSchemaFiles([file]);
    else await addDataset(file.name, file, { set });
  }
}

const SNIFFED_BYTES = 64 * 1024;

/** Browsers save some publishers' schemas as `.txt`, or with no extension. */
async function isExpressText(file: File): Promise<boolean> {
  // Without its zero bytes, UTF-16 reads like ASCII.
  const start = (await file.slice(0, SNIFFED_BYTES).text()).replace(/[\0\ufffd]/g, '');
  return /^\s*SCHEMA\s+\w/im.test(start) && !/^\s*(ISO-10303-21\s*;|[{[])/m.test(start.slice(0, 100));
}

export function copyDataset(): Promise<void> {
  return attempt('The dataset could not be copied', async () => {
    await runJob('Copying the dataset', data.copy);
    await arrive();
  });
}

export function reloadDataset(): Promise<void> {
  return attempt('The dataset could not be opened', async () => {
    const exists = await runJob('Opening the dataset', data.reload);
    if (!exists) toast({ title: 'The other tab has deleted the dataset' });
    await arrive({ replace: true });
  });
}

export function deleteDataset(id: string): Promise<void> {
  return attempt('The dataset could not be deleted', async () => {
    await data.delete(id);
    await arrive({ replace: true });
  });
}

export function changeSchema(schema: string): Promise<void> {
  return attempt('The schema could not be changed', () =>
    runJob('Changing the schema', (job) => data.changeSchema(schema, job)),
  );
}

/** Lets the open dataset take its schema from sets that the user has just opened. Returns its name if it did. */
export async function offerSetsToDataset(ids: string[]): Promise<string | undefined> {
  const before = useWorkbench.getState().summary;
  if (!before) return undefined;
  await runJob('Choosing the schema', (job) => data.considerSets(ids, job));
  await refresh();
  const { set, name } = useWorkbench.getState().summary ?? {};
  return set && ids.includes(set.id) ? name : undefined;
}

export function decodeAs(encoding: string): Promise<void> {
  return attempt('The file could not be read in that encoding', () =>
    runJob('Reading the file again', (job) => data.decodeAs(encoding, job)),
  );
}

function fileNamed(...parts: (string | undefined)[]): string {
  const name = [useWorkbench.getState().summary?.name, ...parts].filter(Boolean).join(' ');
  return name.replace(/[\\/:*?"<>|]+/g, '_');
}

export function exportDataset(format: 'stp' | 'json'): Promise<void> {
  const extension = format === 'json' ? '.json' : (useWorkbench.getState().summary?.extension ?? '.stp');
  const file = fileNamed().endsWith(extension) ? fileNamed() : fileNamed() + extension;
  return attempt(`${file} could not be written`, async () => {
    const { contents, ...doubts } = await runJob(`Writing ${file}`, (job) => data.export(format, job));
    download(file, contents, format === 'json' ? 'application/json' : 'application/octet-stream');
    const detail = exportNotice(doubts);
    if (detail) toast({ tone: 'warning', title: `Exported ${file} as it is`, detail });
  });
}

export function exportTable(query: TableQuery): Promise<void> {
  const file = `${fileNamed(query.entity)}.csv`;
  return attempt(`${file} could not be written`, async () =>
    download(file, await runJob(`Writing ${file}`, (job) => data.csv(query, job)), 'text/csv'),
  );
}
