import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { beforeEach, expect, test, vi } from 'vitest';
import { closeDatabase, DATABASE_NAME } from '../../../src/app/storage/database.ts';
import { Records } from '../../../src/app/storage/records.ts';

beforeEach(() => {
  vi.restoreAllMocks();
  closeDatabase();
  globalThis.indexedDB = new IDBFactory();
});

test('items are stored, listed and deleted', async () => {
  const records = new Records('schemas', 1);
  await records.put('a', { text: 'A' });
  await records.put('b', { text: 'B' });
  await records.delete('a');
  expect(await records.get('a')).toBeUndefined();
  expect(await records.all()).toEqual({ items: new Map([['b', { text: 'B' }]]), newer: [] });
});

test('an item of a newer version is refused and unharmed', async () => {
  const newer = new Records('schemas', 2);
  const older = new Records('schemas', 1);
  await newer.put('a', 'from the future');
  for (const attempt of [() => older.get('a'), () => older.put('a', 'old'), () => older.delete('a')])
    await expect(attempt()).rejects.toMatchObject({ kind: 'newer' });
  expect(await older.all()).toEqual({ items: new Map(), newer: ['a'] });
  expect(await newer.get('a')).toBe('from the future');
});

test('a database of a newer version is refused', async () => {
  (await openDB(DATABASE_NAME, 99)).close();
  await expect(new Records('schemas', 1).get('a')).rejects.toMatchObject({ kind: 'newer' });
});

test('a full store says so, and works again once there is room', async () => {
  const records = new Records('schemas', 1);
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementationOnce(() => {
    throw new DOMException('', 'QuotaExceededError');
  });
  await expect(records.put('a', 'A')).rejects.toMatchObject({ kind: 'full' });
  await records.put('a', 'A');
  expect(await records.get('a')).toBe('A');
});
