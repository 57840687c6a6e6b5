import type { Work } from '../../../../dataset/work.ts';
import { oversizeMessage } from '../../../../exchange/limits.ts';
import { readDataset, type DatasetReadOptions } from '../../../../exchange/read.ts';
import { SHORT_NAMES } from '../../../../library/short-names.ts';
import { APP_FILE_BYTES } from '../limits.ts';
import { placedMessageOf } from './wording.ts';
import type { LoadedDataset } from './working-copy.ts';

/** Runs long work for the user, with a progress bar. It rejects if the user cancels. */
export interface Driver {
  drive<Result>(work: Work<Result>, detail?: string): Promise<Result>;
}

/** @throws with a message for the user, if the file is too large. */
export async function bytesOf(file: Blob): Promise<Uint8Array<ArrayBuffer>> {
  const oversize = oversizeMessage(file.size, APP_FILE_BYTES);
  if (oversize) throw new Error(`${oversize} in the app. The command line takes larger files.`);
  return new Uint8Array(await file.arrayBuffer());
}

/** @throws with a message for the user, if the bytes are no dataset. */
export async function readBytes(
  bytes: Uint8Array,
  options: DatasetReadOptions,
  driver: Driver,
): Promise<LoadedDataset> {
  const work = readDataset(bytes, { ...options, shortNames: () => SHORT_NAMES });
  const { dataset, encoding, diagnostics } = await driver.drive(work, 'Reading');
  if (dataset) return { dataset, header: dataset.header, encoding, diagnostics };
  throw new Error(placedMessageOf(diagnostics.findLast(({ severity }) => severity === 'error')!));
}
