import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { beforeEach, expect, test, vi } from 'vitest';
import { keyOf, StoredSchemaFiles } from '../../../src/app/schema-editor/files/stored-files.ts';
import { closeDatabase, withDatabase } from '../../../src/app/storage/database.ts';
import version1 from './stored-version-1.json' with { type: 'json' };
import version2 from './stored-version-2.json' with { type: 'json' };

beforeEach(() => {
  vi.restoreAllMocks();
  closeDatabase();
  globalThis.indexedDB = new IDBFactory();
});

const set = { id: 'abc', name: 'Shop', created: 1 };
const key = keyOf(set.id, 'a.exp');
const files = (text: string) => new Map([[key, { set, name: 'a.exp', text, lineEnd: '\n', priority: 1 }]]);
const read = (tab = new StoredSchemaFiles(), present = new Map()) => tab.readChanges(() => present);
const storedTexts = async () => (await read()).map(({ file }) => file.text);

test('the files of version 1 become one set, beside those of version 2', async () => {
  await withDatabase((database) => database.put('schemas', version1, 'Workshop.exp'));
  await withDatabase((database) => database.put('schemas', version2, 'abc/Workshop.exp'));
  const file = { text: 'SCHEMA Workshop;\nEND_SCHEMA;\n', lineEnd: '\r\n', priority: 3 };
  expect(await read()).toEqual([
    { set: { id: 'earlier', name: 'Opened earlier', created: 0 }, name: 'Workshop.exp', file },
    { set, name: 'Workshop.exp', file },
  ]);
  expect([keyOf('earlier', 'Workshop.exp'), keyOf('abc', 'Workshop.exp')]).toEqual([
    'Workshop.exp',
    'abc/Workshop.exp',
  ]);
});

test('files are stored, changed and removed', async () => {
  const tab = new StoredSchemaFiles();
  for (const wanted of [files('one'), files('two'), new Map()]) {
    await tab.save(wanted);
    expect(await storedTexts()).toEqual([...wanted.values()].map(({ text }) => text));
    expect(tab.unsaved(wanted)).toEqual([]);
  }
});

test('a file of a newer version is named, and not overwritten', async () => {
  await withDatabase((database) => database.put('schemas', { ...version2, version: 3 }, key));
  const tab = new StoredSchemaFiles();
  expect([await read(tab), tab.newer]).toEqual([[], [key]]);
  await tab.save(files('mine'));
  expect(tab.faults.get(key).fault.kind).toBe('newer');
});

test('a tab follows another’s changes, except in a file that it has changed itself', async () => {
  const [first, second] = [new StoredSchemaFiles(), new StoredSchemaFiles()];
  await first.save(files('shared'));
  await read(second);
  await first.save(files('first'));
  expect(await read(second, files('second'))).toEqual([]);
  expect(await read(second, files('shared'))).toMatchObject([{ file: { text: 'first' } }]);
  await first.save(new Map());
  expect(await read(second, files('first'))).toEqual([{ set, name: 'a.exp', file: undefined }]);
});

test.each([
  ['overwritten', files('second'), ['second']],
  ['removed', new Map(), []],
])('another tab’s text is not %s until it has been seen', async (_, wanted, result) => {
  const [first, second] = [new StoredSchemaFiles(), new StoredSchemaFiles()];
  await first.save(files('shared'));
  await read(second);
  await first.save(files('first'));

  await second.save(wanted);
  expect(second.faults.get(key).fault.kind).toBe('conflict');
  expect(await storedTexts()).toEqual(['first']);

  expect((await second.catchUp(key)).text).toBe('first');
  await second.save(wanted);
  expect(second.faults.size).toBe(0);
  expect(await storedTexts()).toEqual(result);
});

test('a refused write is reported, and made up for by the next', async () => {
  const tab = new StoredSchemaFiles();
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementationOnce(() => {
    throw new DOMException('', 'QuotaExceededError');
  });
  await tab.save(files('one'));
  expect(tab.faults.get(key).fault.kind).toBe('full');
  expect(tab.unsaved(files('one'))).toEqual([key]);
  await tab.save(files('one'));
  expect(await storedTexts()).toEqual(['one']);
});
