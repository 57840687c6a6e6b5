import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { beforeEach, expect, test, vi } from 'vitest';
import { FileKeeper } from '../../../src/app/schema-editor/files/keeper.ts';
import { closeDatabase, withDatabase } from '../../../src/app/storage/database.ts';
import version1 from './stored-version-1.json' with { type: 'json' };

beforeEach(() => {
  vi.restoreAllMocks();
  closeDatabase();
  globalThis.indexedDB = new IDBFactory();
});

const files = (text: string) => new Map([['a.exp', { text, lineEnd: '\n', priority: 1 }]]);
const stored = async () => (await new FileKeeper().load()).files;

test('what version 1 stored is read', async () => {
  await withDatabase((database) => database.put('schemas', version1, 'Workshop.exp'));
  expect(await stored()).toEqual(
    new Map([['Workshop.exp', { text: 'SCHEMA Workshop;\nEND_SCHEMA;\n', lineEnd: '\r\n', priority: 3 }]]),
  );
});

test('files are stored, changed and removed', async () => {
  const keeper = new FileKeeper();
  for (const wanted of [files('one'), files('two'), new Map()]) {
    await keeper.save(wanted);
    expect(await stored()).toEqual(wanted);
    expect(keeper.unsaved(wanted)).toEqual([]);
  }
});

test('a file of a newer version is named, and not overwritten', async () => {
  await withDatabase((database) => database.put('schemas', { ...version1, version: 2 }, 'a.exp'));
  const keeper = new FileKeeper();
  expect(await keeper.load()).toEqual({ files: new Map(), newer: ['a.exp'] });
  await keeper.save(files('mine'));
  expect(keeper.faults.get('a.exp').kind).toBe('newer');
});

test.each([
  ['overwritten', files('second')],
  ['removed', new Map()],
])('another tab’s text is not %s until it has been seen', async (_, wanted) => {
  const [first, second] = [new FileKeeper(), new FileKeeper()];
  await first.save(files('shared'));
  await second.load();
  await first.save(files('first'));

  await second.save(wanted);
  expect(second.faults.get('a.exp').kind).toBe('conflict');
  expect(await stored()).toEqual(files('first'));

  expect((await second.catchUp('a.exp')).text).toBe('first');
  await second.save(wanted);
  expect(second.faults.size).toBe(0);
  expect(await stored()).toEqual(wanted);
});

test('a refused write is reported, and made up for by the next', async () => {
  const keeper = new FileKeeper();
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementationOnce(() => {
    throw new DOMException('', 'QuotaExceededError');
  });
  await keeper.save(files('one'));
  expect(keeper.faults.get('a.exp').kind).toBe('full');
  expect(keeper.unsaved(files('one'))).toEqual(['a.exp']);
  await keeper.save(files('one'));
  expect(await stored()).toEqual(files('one'));
});
