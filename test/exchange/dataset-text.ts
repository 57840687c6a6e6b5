import type { Dataset } from '../../src/dataset/dataset.ts';
import type { DatasetFormat } from '../../src/exchange/read.ts';
import { writeDataset } from '../../src/exchange/write.ts';

export const datasetText = (dataset: Dataset, format: DatasetFormat) => [...writeDataset(dataset, format)].join('');
