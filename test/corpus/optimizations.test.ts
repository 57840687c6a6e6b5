import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { finish } from '../../src/dataset/work.ts';
import { readWithBestSchema } from '../../src/library/standards/index.ts';
import { validate } from '../../src/validation/index.ts';
import { corpusFiles, corpusPath, hasCorpus } from './corpus.ts';
import { EDITIONS } from './published-schemas.ts';

/** Without joins, rules take quadratic time, which only the smaller files can afford. */
const MOST_INSTANCES_WITHOUT_JOINS = 2_000;

const files = ['files', 'exports', 'ifc-rules', 'ifc-structure']
  .flatMap((folder) => corpusFiles(folder).map((name) => `${folder}/${name}`))
  .filter((file) => /\.(stp|ifc)$/.test(file) && file !== 'exports/ap210.stp');

describe.skipIf(!hasCorpus)('the optimizations of the evaluator change no diagnostic', () => {
  it.each(files)('%s', (file) => {
    const { dataset } = finish(readWithBestSchema(readFileSync(corpusPath(file)), EDITIONS));
    // Some of the labelled files have a header that names no schema.
    if (!dataset?.view) return expect(file).toMatch(/^ifc-structure\/fail-/);
    const optimizations = dataset.size > MOST_INSTANCES_WITHOUT_JOINS ? 'joins' : 'none';
    expect(validate(dataset)).toEqual(validate(dataset, { optimizations }));
  });
});
