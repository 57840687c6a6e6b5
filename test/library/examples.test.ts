import { expect, test } from 'vitest';
import { COMBINED, EXAMPLES, MODULES } from '../../src/library/index.ts';
import { exampleDataset, library, problemsOf } from './bundled.ts';

const entitiesOf = (schema: string) =>
  library.schemaNamed(schema)!.declarations.filter(({ kind }) => kind === 'entity');

async function instantiatedBy(...ids: string[]) {
  const datasets = await Promise.all(ids.map(exampleDataset));
  return new Set(datasets.flatMap((dataset) => dataset.extents().flatMap(({ type }) => type!.leaves)));
}

test.each(EXAMPLES)('"$title" validates without a warning', async ({ id, schema }) => {
  const dataset = await exampleDataset(id);
  expect(dataset.schemaName).toBe(schema);
  expect(problemsOf(dataset)).toEqual([]);
});

test.each(MODULES)('every ARM entity of $title is in its own example or in the story', async ({ id, arm }) => {
  const instantiated = await instantiatedBy(id, COMBINED.id);
  expect(
    entitiesOf(arm)
      .filter((entity) => !instantiated.has(entity))
      .map(({ name }) => name),
  ).toEqual([]);
});

test('the story uses all five modules', async () => {
  const instantiated = await instantiatedBy(COMBINED.id);
  expect(MODULES.filter(({ arm }) => !entitiesOf(arm).some((entity) => instantiated.has(entity)))).toEqual([]);
});
