/** Wrappers for service functions that are about the open dataset. Such a function returns undefined if none is open. */
import type { Dataset } from '../../../../dataset/dataset.ts';
import { workbench } from '../open-dataset.ts';
import type { WorkingCopy } from '../workbench/working-copy.ts';

type About<Subject, Args extends unknown[], Result> = (subject: Subject, ...args: Args) => Result;

export function ofOpen<Args extends unknown[], Result>(answer: About<WorkingCopy, Args, Result>) {
  return (...args: Args): Result | undefined => workbench.open && answer(workbench.open, ...args);
}

export function ofDataset<Args extends unknown[], Result>(
  answer: About<Dataset, Args, Result>,
): (...args: Args) => Result | undefined {
  return ofOpen(({ dataset }, ...args: Args) => answer(dataset, ...args));
}
