import type { Dataset } from '../../../../dataset/dataset.ts';
import type { Work } from '../../../../dataset/work.ts';
import type { DatasetFormat } from '../../../../exchange/read.ts';
import { writeDataset } from '../../../../exchange/write.ts';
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

/** @throws with a message for the user, if the dataset is edited meanwhile. */
export function* exportOf(copy: WorkingCopy, format: DatasetFormat): Work<Exported> {
  const { dataset, revision } = copy;
  const pieces: Blob[] = [];
  let fraction = 0;
  for (const text of writeDataset(dataset, format, (done) => (fraction = done))) {
    pieces.push(new Blob([text]));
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
