import type { Dataset } from '../../../../dataset/dataset.ts';
import type { Work } from '../../../../dataset/work.ts';
import { oversizeMessage } from '../../../../exchange/limits.ts';
import { readDataset, type ReadResult } from '../../../../exchange/read.ts';
import type { Compilation } from '../../../../express/compile.ts';
import { SHORT_NAMES } from '../../../../library/short-names.ts';
import { readWithBestSchema } from '../../../../library/standards/index.ts';
import { sameName } from '../../../../text/names.ts';
import type { StoredDataset } from '../../../storage/datasets.ts';
import { APP_FILE_BYTES } from '../limits.ts';
import { viewIn, type Governance, type SetCandidate } from './governing.ts';
import { inSlices } from './slices.ts';
import { placedMessageOf } from './wording.ts';
import type { LoadedDataset } from './working-copy.ts';

/** Runs long work for the user, with a progress bar. It rejects if the user cancels. */
export interface Driver {
  drive<Result>(work: Work<Result>, detail?: string): Promise<Result>;
}

/** For work that the user did not ask for, and that therefore has no progress bar. */
export const IN_BACKGROUND: Driver = { drive: async (work) => (await inSlices(work))! };

/** @throws with a message for the user, if the file is too large. */
export async function bytesOf(file: Blob): Promise<Uint8Array<ArrayBuffer>> {
  const oversize = oversizeMessage(file.size, APP_FILE_BYTES);
  if (oversize) throw new Error(`${oversize} in the app. The command line takes larger files.`);
  return new Uint8Array(await file.arrayBuffer());
}

interface NewFileReading {
  reading: LoadedDataset;
  governance: Governance;
}

/**
 * Reads a file that is opened for the first time, under the candidate that suits it best. A bundled schema and the user's
 * versions of it share a name, so if records do not fit the first choice, a namesake that fits them all is taken.
 * @throws with a message for the user, if the bytes are no dataset.
 */
export async function readNewFile(
  bytes: Uint8Array,
  file: string,
  candidates: readonly SetCandidate[],
  driver: Driver,
): Promise<NewFileReading> {
  const readUnder = async (among: readonly SetCandidate[]): Promise<NewFileReading> => {
    const work = readWithBestSchema(bytes, among, { file, maxBytes: APP_FILE_BYTES });
    const { candidate, diagnostics, ...result } = await driver.drive(work, 'Reading');
    const reading = loaded({ ...result, diagnostics: diagnostics.filter(({ code }) => code !== 'edition') });
    const editionWarning = diagnostics.find(({ code }) => code === 'edition')?.message;
    return { reading, governance: { set: candidate?.set, schema: reading.dataset.schemaName, editionWarning } };
  };
  const first = await readUnder(candidates);
  const { set, schema } = first.governance;
  const named = candidates.filter(({ name }) => sameName(name, schema));
  if (named.length < 2 || named.some(({ published }) => published) || fitsItsSchema(first.reading.dataset))
    return first;
  for (const namesake of named.filter((other) => other.set !== set)) {
    const other = await readUnder([namesake]);
    if (fitsItsSchema(other.reading.dataset)) return other;
  }
  return first;
}

/** Whether each record is of a known entity, and has as many values as that has attributes. */
function fitsItsSchema(dataset: Dataset): boolean {
  for (let index = 0; index < dataset.indexLimit; index++)
    if (dataset.existsAt(index) && dataset.bindingAt(index).misfit) return false;
  return dataset.view !== undefined;
}

/** Reads the file of a stored dataset, if it has one, under the schemas of its set. */
export async function readSnapshot(
  { entry: { file, encoding, schema }, snapshot }: StoredDataset,
  compilation: Compilation,
  driver: Driver,
): Promise<LoadedDataset | undefined> {
  if (!snapshot) return undefined;
  const work = readDataset(snapshot, {
    file,
    encoding,
    schemaNamed: (name) => viewIn(compilation, name) ?? viewIn(compilation, schema),
    shortNames: () => SHORT_NAMES,
  });
  return loaded(await driver.drive(work, 'Reading'));
}

function loaded({ dataset, encoding, diagnostics }: ReadResult): LoadedDataset {
  if (dataset) return { dataset, header: dataset.header, encoding, diagnostics };
  throw new Error(placedMessageOf(diagnostics.findLast(({ severity }) => severity === 'error')!));
}
