import type { Dataset } from '../../src/dataset/dataset.ts';
import { finish } from '../../src/dataset/work.ts';
import { COMBINED } from '../../src/library/index.ts';
import { mappingCatalogOf } from '../../src/library/mappings.ts';
import { mapDataset } from '../../src/mapping/map.ts';
import { validate } from '../../src/validation/index.ts';
import { linesOf, messagesOf } from '../mapping/population.ts';
import { datasetOf, library } from './bundled.ts';

export const catalog = mappingCatalogOf(library);

/** Maps a dataset to the other side with the bundled mappings. */
export function mapped(source: Dataset, mappings = catalog) {
  const from = mappings.sideOf(source.schemaName)!;
  const result = finish(
    mapDataset(source, mappings.mappingFrom(from, source.schemaName)!, from === 'arm' ? 'mim' : 'arm'),
  );
  return { ...result, lines: linesOf(result.dataset), messages: messagesOf(result) };
}

export const toMim = (data: string) => mapped(datasetOf(data, COMBINED.arm));
export const toArm = (data: string) => mapped(datasetOf(data, COMBINED.mim));

/** All that validation finds, a rule that could not be run included. */
export const faultsIn = (dataset: Dataset) => validate(dataset).map(({ message }) => message);
