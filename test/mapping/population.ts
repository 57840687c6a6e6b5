import type { Dataset } from '../../src/dataset/dataset.ts';
import { formatInstance } from '../../src/exchange/part21/writer.ts';
import type { MappedDataset } from '../../src/mapping/map.ts';

export const linesOf = (dataset: Dataset) =>
  [...dataset.instances()].map(({ index }) => formatInstance(dataset, index));

export const messagesOf = ({ diagnostics }: MappedDataset) => diagnostics.map(({ message }) => message);

/** The instances with each reference replaced by what it refers to, sorted: a population, ids aside. No cycles. */
export function withoutIds(dataset: Dataset) {
  const spelledOut = (id: number): string =>
    formatInstance(dataset, dataset.indexOf(id))
      .replace(/^#\d+=/, '')
      .replace(/#(\d+)/g, (_, target) => spelledOut(Number(target)));
  return [...dataset.instances()].map(({ id }) => spelledOut(id)).sort();
}
