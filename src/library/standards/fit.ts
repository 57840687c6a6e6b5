/** Measures how well a file's records fit a schema, by looking at one record of each layout. */
import { bind } from '../../dataset/binding.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import type { RecordShape } from '../../dataset/shape.ts';
import { isKind, numberIn } from '../../dataset/value.ts';
import type { SchemaView } from '../../express/view.ts';

/** For each layout of record, how many there are and the index of the first. */
export type ShapeSamples = ReadonlyMap<RecordShape, { count: number; readonly first: number }>;

export function sampleShapes(dataset: Dataset): ShapeSamples {
  const samples = new Map<RecordShape, { count: number; first: number }>();
  for (let index = 0; index < dataset.indexLimit; index++) {
    if (!dataset.existsAt(index)) continue;
    const { shape } = dataset.bindingAt(index);
    const sample = samples.get(shape);
    if (sample) sample.count++;
    else samples.set(shape, { count: 1, first: index });
  }
  return samples;
}

/**
 * Counts the records of an unknown entity or with a wrong number of values. With `countsDerived` it also counts those
 * that have `*` in other places than the schema has derived attributes, which is a finer difference between editions.
 */
export function misfitCount(dataset: Dataset, samples: ShapeSamples, view: SchemaView, countsDerived: boolean): number {
  let total = 0;
  for (const [shape, { count, first }] of samples) {
    const { misfit, type, slotIndexes } = bind(shape, view);
    const hasWrongAsterisk = (): boolean =>
      dataset
        .recordAt(first)
        .values.some(
          (value, position) => isKind(value, 'derived') !== !!type?.slots[slotIndexes[position]!]?.derivedBy,
        );
    if (misfit ? misfit.code !== 'syntax' && misfit.severity !== 'warning' : countsDerived && hasWrongAsterisk())
      total += count;
  }
  return total;
}

/** The year in the file's application_protocol_definition, if it has one. */
export function protocolYearOf(dataset: Dataset, samples: ShapeSamples): number | undefined {
  for (const [{ parts }, { first }] of samples)
    if (parts[0]?.name === 'APPLICATION_PROTOCOL_DEFINITION') return numberIn(dataset.recordAt(first).values[2]);
  return undefined;
}
