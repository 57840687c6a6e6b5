import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Dataset } from '../../src/dataset/dataset.ts';
import { compile, type Compilation } from '../../src/express/compile.ts';
import { viewOf } from '../../src/express/view.ts';
import { LIBRARY_SOURCES } from '../../src/library/schemas.ts';
import { read } from '../exchange/workshop.ts';
import { corpusFiles, corpusPath, corpusSource, hasCorpus, specPath } from './corpus.ts';
import { datasetText } from '../exchange/dataset-text.ts';

describe.skipIf(!hasCorpus)('round trips', () => {
  let compilation: Compilation;
  beforeAll(() => {
    const names = ['AP214E3_2010.exp', 'IFC2X3.exp', 'IFC4.exp'];
    compilation = compile(
      names.map((name) => corpusSource('long-forms', name)),
      LIBRARY_SOURCES,
    );
  });

  function readWhole(file: string | Uint8Array) {
    const { dataset, diagnostics } = read(file, { schemaNamed: (name) => viewOf(compilation.schemaNamed(name)!) });
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    return dataset!;
  }

  const differences = (a: Dataset, b: Dataset) =>
    [...a.instances()]
      .filter(({ id, type, values }) => type !== b.typeOf(id) || !isDeepStrictEqual(values, b.get(id)!.values))
      .map(({ id }) => id);

  it.each(corpusFiles('files'))('%s is read whole, and keeps its values through both formats', (name) => {
    const bytes = readFileSync(corpusPath('files', name));
    const dataset = readWhole(bytes);
    expect(dataset.size).toBe(bytes.toString('latin1').match(/^\s*#\d+\s*=/gm)!.length);
    expect([...dataset.instances()].filter(({ misfit }) => misfit)).toEqual([]);

    const written = datasetText(dataset, 'stp');
    const again = readWhole(written);
    expect([again.size, again.header, differences(dataset, again)]).toEqual([dataset.size, dataset.header, []]);
    expect(datasetText(readWhole(datasetText(dataset, 'json')), 'stp') === written).toBe(true);
  });

  it.each(['example-event-arm.stp', 'example-event-mim.stp'])('%s comes back from JSON as it was', (name) => {
    const text = readFileSync(specPath(name), 'utf8');
    expect(datasetText(readWhole(datasetText(readWhole(text), 'json')), 'stp')).toBe(text.replace(/^\/\*.*\n/gm, ''));
  });
});
