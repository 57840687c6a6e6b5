import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/express/compile.ts';
import { COMBINED, EXAMPLES, LIBRARY_SOURCES } from '../../src/library/index.ts';
import { mappingCatalogOf } from '../../src/library/mappings.ts';
import { exampleDataset, readFile } from '../library/bundled.ts';
import { catalog, faultsIn, mapped } from '../library/mapped.ts';
import { randomPopulation } from '../library/random-population.ts';
import { withoutIds } from '../mapping/population.ts';
import { resourceSources } from './archive.ts';
import { hasCorpus, specPath } from './corpus.ts';
import { datasetText } from '../exchange/dataset-text.ts';

describe.skipIf(!hasCorpus)('the event in both forms', () => {
  const example = (side: string) => readFile(readFileSync(specPath(`example-event-${side}.stp`), 'utf8'));

  test.each([
    ['arm', 'mim'],
    ['mim', 'arm'],
  ])('the %s form maps to the population of the %s form', (from, to) => {
    const { dataset, messages } = mapped(example(from));
    expect(messages).toEqual([]);
    expect(dataset.schemaName).toBe(example(to).schemaName);
    expect(withoutIds(dataset)).toEqual(withoutIds(example(to)));
  });
});

describe.skipIf(!hasCorpus)("under ISO's own resource schemas", () => {
  const iso = hasCorpus ? compile(resourceSources(), LIBRARY_SOURCES) : undefined!;

  test('they replace every bundled resource, and every path still type-checks', () => {
    expect(
      iso.schemas.filter(({ source }) => source.name.startsWith('library/resources/')).map(({ name }) => name),
    ).toEqual([]);
    expect(mappingCatalogOf(iso).mappingFrom('arm', COMBINED.arm)!.diagnostics).toEqual([]);
  });

  test.each(EXAMPLES)('the mapped $id example passes every rule', async ({ id }) => {
    const text = datasetText(mapped(await exampleDataset(id)).dataset, 'stp');
    expect(faultsIn(readFile(text, iso))).toEqual([]);
  });

  test('so does a mapped random population', () => {
    const arm = randomPopulation(catalog.mappingFrom('arm', COMBINED.arm)!, 1);
    expect(faultsIn(readFile(datasetText(mapped(arm).dataset, 'stp'), iso))).toEqual([]);
  });
});
