/** The files that mapping makes of the open dataset. */
import type { Dataset } from '../../../dataset/dataset.ts';
import { formatInstance } from '../../../exchange/part21/writer.ts';
import { canWriteInPlace, writeInPlace } from '../../../exchange/write-in-place.ts';
import { writeDataset } from '../../../exchange/write.ts';
import { viewOf } from '../../../express/view.ts';
import { EXPORT_PROTOCOLS, type ExportProtocol } from '../../../library/protocols/names.ts';
import { exportToProtocol, writeBack } from '../../../library/views.ts';
import type { Mapping } from '../../../mapping/model.ts';
import { describeRecords, type WriteBackResult } from '../../../mapping/write-back/write-back.ts';
import { applyEdit } from '../../../dataset/edit.ts';
import { clipped } from '../../../text/clipped.ts';
import type { Diagnostic } from '../../../text/diagnostic.ts';
import { workbench } from '../../data/model/index.ts';
import { compilationDeclaring } from '../../worker/compilation.ts';
import type { Job } from '../../worker/job.ts';
import { mappingOfDataset } from './catalogs.ts';
import { comparing } from './open-comparison.ts';

export interface MappedFile {
  contents: Blob;
  /** The first findings of the report. */
  findings: Diagnostic[];
  /** How many findings there are in all, and how many of them are more than notes. */
  reported: number;
  warnings: number;
}

export interface RecordChange {
  id: number;
  /** Undefined for a record that was added, or deleted. */
  before: string | undefined;
  after: string | undefined;
}

export interface WrittenBackFile extends MappedFile {
  /** The name of the file that the view was made from. */
  name: string;
  /** As in "1 record changed, 3 added". */
  summary: string;
  /** The first of the records concerned. */
  changes: RecordChange[];
}

const MOST_LISTED = 200;
const LONGEST_RECORD = 400;

/** The open dataset on the other side, as Part 21. */
export async function exportMapped(job: Job): Promise<MappedFile> {
  const { dataset, diagnostics } = (await job.drive(comparing(), 'Mapping')).mapped;
  return fileOf(job, (onProgress) => writeDataset(dataset, 'stp', onProgress), diagnostics);
}

/** The open ARM dataset as a file of the protocol, by the protocol's schema if one is loaded. */
export async function exportAsProtocol(protocol: ExportProtocol, job: Job): Promise<MappedFile> {
  const name = EXPORT_PROTOCOLS[protocol].schema;
  const schema = compilationDeclaring(name).schemaNamed(name);
  const { arm, mapping } = openArm();
  const result = await job.drive(exportToProtocol(arm, mapping, protocol, schema && viewOf(schema)), 'Mapping');
  throwIfRefused(result);
  return fileOf(job, (onProgress) => writeDataset(result.dataset, 'stp', onProgress), result.diagnostics);
}

/** The file that the open dataset is the ARM view of, with the view's changes. The stored file stays as it is. */
export async function exportWrittenBack(job: Job): Promise<WrittenBackFile> {
  const { origin } = workbench.open!.entry;
  const { arm, mapping } = openArm();
  const loaded = await workbench.load(origin!, job);
  if (!loaded) throw new Error('The file that this view was made from has been deleted. Open it again for a new view.');
  const file = loaded.dataset;
  const result = await job.drive(writeBack(file, arm, mapping), 'Writing back');
  throwIfRefused(result);
  const isPart21 = canWriteInPlace(file);
  const written = await fileOf(
    job,
    (onProgress) => (isPart21 ? writeInPlace(file, { onProgress }) : writeDataset(file, 'stp', onProgress)),
    result.diagnostics,
  );
  const name = (isPart21 && file.file?.replace(/^.*\//, '')) || `${loaded.name}.stp`;
  return { ...written, name, summary: describeRecords(result.records), changes: changesIn(file, result) };
}

/** It undoes the changes to see the records as they were, so it must come after the file has been written. */
function changesIn(file: Dataset, { records, undo }: WriteBackResult): RecordChange[] {
  const ids = [...records.changed, ...records.added, ...records.deleted].slice(0, MOST_LISTED);
  const textOf = (id: number): string | undefined =>
    file.has(id) ? clipped(formatInstance(file, file.indexOf(id)), LONGEST_RECORD) : undefined;
  const after = ids.map(textOf);
  applyEdit(file, undo);
  return ids.map((id, at) => ({ id, before: textOf(id), after: after[at] }));
}

function openArm(): { arm: Dataset; mapping: Mapping } {
  const { dataset, compilation } = workbench.open!;
  const found = mappingOfDataset(dataset, compilation);
  if (found?.side !== 'arm') throw new Error(`There is no mapping for ${dataset.schemaName}.`);
  return { arm: dataset, mapping: found.mapping };
}

function throwIfRefused({ isRefused, diagnostics }: Pick<WriteBackResult, 'isRefused' | 'diagnostics'>): void {
  if (isRefused) throw new Error(`${diagnostics[0]!.message}.`);
}

async function fileOf(
  job: Job,
  write: (onProgress: (fraction: number) => void) => Iterable<string | Uint8Array>,
  diagnostics: readonly Diagnostic[],
): Promise<MappedFile> {
  const pieces: Blob[] = [];
  let fraction = 0;
  for (const piece of write((done) => (fraction = done))) {
    pieces.push(new Blob([piece as BlobPart]));
    await job.step(fraction, 'Writing');
  }
  return { contents: new Blob(pieces), ...reportOf(diagnostics) };
}

export function reportOf(diagnostics: readonly Diagnostic[]): Omit<MappedFile, 'contents'> {
  const warnings = diagnostics.filter(({ severity }) => severity !== 'info').length;
  return { findings: diagnostics.slice(0, MOST_LISTED), reported: diagnostics.length, warnings };
}
