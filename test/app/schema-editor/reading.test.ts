import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { candidateOf, readFiles, SCHEMA_TEXT_LIMIT } from '../../../src/app/schema-editor/files/reading.ts';

const SCHEMA = strToU8('SCHEMA s;\r\nEND_SCHEMA;\r\n');
const read = (files: Record<string, Uint8Array>) =>
  readFiles(
    Object.entries(files).map(([path, bytes]) => ({ path, blob: new Blob([bytes]) })),
    () => {},
  );

test('a zip gives its .exp files, at any depth', async () => {
  const zip = zipSync({
    'arm/a.EXP': SCHEMA,
    'b.exp': [SCHEMA, { level: 0 }],
    'read.me': SCHEMA,
    '__MACOSX/._a.exp': SCHEMA,
  });
  const { candidates, refusals } = await read({ 'all.zip': zip });
  expect(refusals).toEqual([]);
  expect(candidates.map(({ name }) => name)).toEqual(['arm/a.EXP', 'b.exp']);
  expect(candidates[0]).toMatchObject({
    text: 'SCHEMA s;\nEND_SCHEMA;\n',
    lineEnd: '\r\n',
    schemas: [{ name: 's' }],
    faults: [],
  });
});

test('what gives nothing is named, and the other files are still read', async () => {
  const { candidates, refusals } = await read({
    'cut.zip': zipSync({ 'a.exp': SCHEMA }).slice(0, 50),
    'other.zip': zipSync({ 'a.pdf': SCHEMA, 'b.pdf': SCHEMA }),
    'huge.zip': zipSync({ 'a.exp': new Uint8Array(SCHEMA_TEXT_LIMIT + 1) }, { level: 1 }),
    'a.exp': SCHEMA,
  });
  expect(candidates).toHaveLength(1);
  expect(refusals).toEqual([
    'cut.zip is damaged or cut short.',
    'other.zip holds no EXPRESS schema.',
    expect.stringMatching(/^a.exp expands to more than the size limit/),
  ]);
});

test('of a publisher’s zip only the long form is taken, and a zip with a dataset is passed on', async () => {
  const data = strToU8('ISO-10303-21;');
  const { candidates, refusals, datasets, abridged } = await read({
    'ifc.zip': zipSync({ 'IFC4.exp': strToU8('SCHEMA IFC4; END_SCHEMA;'), 'a.exp': SCHEMA, 'example.ifc': data }),
    'part.zip': zipSync({ 'part.stp': data, 'picture.png': data }),
    'lone.zip': zipSync({ part: data }),
  });
  expect(candidates).toMatchObject([{ name: 'IFC4.exp', edition: 'IFC4' }]);
  expect(abridged).toEqual([{ path: 'ifc.zip', others: 1 }]);
  expect({ refusals, datasets }).toEqual({ refusals: [], datasets: ['part.zip', 'lone.zip'] });
});

test('a syntax error has its line and column', () => {
  const { faults } = candidateOf('a.exp', strToU8('SCHEMA s;\r\nENTITY e;\r\n  a REAL;\r\nEND_ENTITY; END_SCHEMA;'));
  expect(faults).toMatchObject([{ line: 3, column: 5, note: 'Expected ":", but found REAL' }]);
});

test('an encoding that was guessed can be chosen again', () => {
  const bytes = Uint8Array.from([
    ...strToU8('SCHEMA s; -- '),
    0xc4,
    0xe5,
    0xf2,
    0xe0,
    0xeb,
    0xfc,
    ...strToU8('\nEND_SCHEMA;'),
  ]);
  expect(candidateOf('a.exp', bytes).doubt).toBeDefined();
  expect(candidateOf('a.exp', bytes, 'windows-1251').doubt.sample).toBe('SCHEMA s; -- Деталь');
  expect(candidateOf('a.exp', Buffer.from('\ufeffSCHEMA s; END_SCHEMA;', 'utf16le'))).toMatchObject({
    faults: [],
    doubt: undefined,
  });
});
