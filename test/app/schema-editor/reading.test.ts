import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { candidateOf, readFiles, SCHEMA_TEXT_LIMIT } from '../../../src/app/schema-editor/files/reading.ts';
import { unzip } from '../../../src/app/schema-editor/files/zip.ts';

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
    'other.zip': zipSync({ 'a.txt': SCHEMA }),
    'huge.zip': zipSync({ 'a.exp': new Uint8Array(SCHEMA_TEXT_LIMIT + 1) }, { level: 1 }),
    'a.exp': SCHEMA,
  });
  expect(candidates).toHaveLength(1);
  expect(refusals).toEqual([
    expect.stringMatching(/^cut.zip is no zip that can be read/),
    'other.zip holds no .exp file.',
    'huge.zip expands past the limit of 64 MB of schema text at one go.',
  ]);
});

test('the limit holds for a zip that understates its sizes', () => {
  const zip = zipSync({ 'a.exp': new Uint8Array(1_000_000) });
  const view = new DataView(zip.buffer);
  const directory = view.getUint32(zip.length - 6, true);
  for (const sizeField of [22, directory + 24]) view.setUint32(sizeField, 10, true);
  expect(unzip(zip, () => true, 1000)).toEqual({ kind: 'too-large' });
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
