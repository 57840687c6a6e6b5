import type { Dataset } from '../../../../dataset/dataset.ts';
import type { Work } from '../../../../dataset/work.ts';
import type { DatasetFormat } from '../../../../exchange/read.ts';
import { writeDataset } from '../../../../exchange/write.ts';
import { canWriteInPlace, writeInPlace } from '../../../../exchange/write-in-place.ts';
import { problemsOf } from '../problems.ts';
import type { WorkingCopy } from './working-copy.ts';

export interface ExportDoubts {
  errors: number;
  checked: boolean;
  /** How many values the format has no place for. */
  strays: number;
}

export interface Exported extends ExportDoubts {
  contents: Blob;
}

/**
 * An opened Part 21 file is written as it came, with only the edits changed.
 * @throws with a message for the user, if the dataset is edited meanwhile.
 */
export function* exportOf(copy: WorkingCopy, format: DatasetFormat): Work<Exported> {
  const { dataset, revision } = copy;
  const pieces: Blob[] = [];
  let fraction = 0;
  const onProgress = (done: number): number => (fraction = done);
  // A file that is checked against another edition than it declares goes on declaring its own.
  const written =
    format === 'stp' && canWriteInPlace(dataset)
      ? writeInPlace(dataset, { renameSchema: !copy.entry.editionWarning, onProgress })
      : writeDataset(dataset, format, onProgress);
  for (const piece of written) {
    pieces.push(new Blob([piece as BlobPart]));
    yield fraction;
    if (copy.revision !== revision) throw new Error('The dataset was edited while it was written. Export it again.');
  }
  return {
    contents: new Blob(pieces),
    errors: problemsOf(copy).counts.error,
    checked: copy.checking.state.kind === 'done',
    strays: format === 'stp' ? strayCountOf(dataset) : 0,
  };
}

/** A record that does not fit the schema is written as it came, so it loses nothing. */
function strayCountOf(dataset: Dataset): number {
  let count = 0;
  for (let index = 0; index < dataset.indexLimit; index++) {
    if (!dataset.existsAt(index)) continue;
    const { inOrder, misfit, slotIndexes } = dataset.bindingAt(index);
    if (!inOrder && !misfit && slotIndexes.includes(-1)) count += dataset.instanceAt(index).strays?.size ?? 0;
  }
  return count;
}
