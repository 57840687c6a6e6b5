import type { Dataset } from '../dataset/dataset.ts';
import { jsonLines } from './json/writer.ts';
import { part21Lines } from './part21/writer.ts';
import type { DatasetFormat } from './read.ts';

const CHUNK_LENGTH = 1 << 16;

/**
 * The file's text in pieces, so that no string has to hold it all. The dataset must not be edited meanwhile.
 * `onProgress` is told the fraction done before each piece.
 */
export function* writeDataset(
  dataset: Dataset,
  format: DatasetFormat,
  onProgress?: (fraction: number) => void,
): Generator<string> {
  let chunk = '';
  let count = 0;
  for (const line of format === 'stp' ? part21Lines(dataset) : jsonLines(dataset)) {
    chunk += `${line}\n`;
    count++;
    if (chunk.length < CHUNK_LENGTH) continue;
    onProgress?.(Math.min(1, count / (dataset.size + 1)));
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
