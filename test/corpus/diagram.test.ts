import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/express/compile.ts';
import { breachesWithSize, draw, faultsOf } from '../diagram/drawing.ts';
import { corpusFiles, corpusPath, corpusSource, hasCorpus } from './corpus.ts';

describe.skipIf(!hasCorpus)('diagrams of published schemas', () => {
  test.each(corpusFiles('long-forms'))('%s is drawn whole and well', async (file) => {
    const schema = compile([corpusSource('long-forms', file)]).schemas[0]!;
    expect(faultsOf(schema, await draw(schema))).toEqual([]);
  });

  test('so are the ISO modules and resources, at both levels', async () => {
    const files = readdirSync(corpusPath('iso'), { recursive: true, encoding: 'utf8' }).filter((file) =>
      file.endsWith('.exp'),
    );
    const { schemas } = compile(files.sort().map((file) => corpusSource('iso', file)));
    expect(schemas.length).toBeGreaterThan(400);
    const faults: string[] = [];
    for (const schema of schemas)
      faults.push(
        ...faultsOf(schema, await draw(schema)),
        ...(await draw(schema, { level: 'schema' })).flatMap(breachesWithSize),
      );
    expect(faults).toEqual([]);
  });
});
