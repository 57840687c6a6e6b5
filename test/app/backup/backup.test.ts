import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { driver, newTab, tabWith } from '../data/workbench.ts';
import version1 from './version-1.json' with { type: 'json' };
import { readBackup, writeBackup } from '../../../src/app/backup/backup-file.ts';
import { compareWithStored } from '../../../src/app/backup/restoring.ts';
import { readAllRecords, writeItems } from '../../../src/app/backup/stored-items.ts';

const PART = 'ENTITY part; name : STRING; END_ENTITY;';
const created = '2026-03-14T09:00:00.000Z';
const FILE = readFileSync(new URL('version-1.stp', import.meta.url));
const zipOf = (index, files: object = { 'files/0': FILE }) =>
  zipSync({ 'backup.json': strToU8(JSON.stringify(index)), ...files });

test('a backup of version 1, with a dataset of version 2, is restored and opens', async () => {
  await writeItems(readBackup(zipOf(version1)).records, new Set());
  const tab = newTab(PART);
  await tab.workbench.switchTo('d1', driver);
  expect(tab.records()).toEqual(["#1=PART('screw');"]);
});

test('values that JSON lacks come back', () => {
  const item = { odd: [-0, -Infinity, NaN, undefined, new Map([[1, { $: 'map' }]]), Uint8Array.of(0, 255), '\ud800'] };
  const backup = { created, records: [{ store: 'arrangements', key: 'a', value: { version: 9, item } }] };
  expect(readBackup(writeBackup(backup))).toEqual(backup);
});

test('a change to any one byte is either refused or harmless, and so is a cut', () => {
  const sound = zipOf(version1);
  const wanted = readBackup(sound);
  const flipped = Array.from(sound, (byte, at) => sound.with(at, byte ^ 0x10));
  const cut = Array.from({ length: 40 }, (_, at) => sound.slice(0, (at * sound.length) / 40));
  const outcomes = [...flipped, ...cut].map((bytes) => {
    try {
      return JSON.stringify(readBackup(bytes)) === JSON.stringify(wanted) ? 'harmless' : 'misread';
    } catch ({ message }) {
      return /^It /.test(message) ? 'refused' : message;
    }
  });
  expect(new Set(outcomes)).toEqual(new Set(['harmless', 'refused']));
});

test.each([
  ['a newer version', zipOf({ ...version1, version: 2 }), 'A newer version'],
  ['another zip', zipSync({ 'a.exp': FILE }), 'not a backup'],
  ['a missing file', zipOf(version1, {}), 'damaged'],
  ['edits without their dataset', zipOf({ ...version1, records: version1.records.slice(1) }), 'damaged'],
  [
    'an unknown store',
    zipOf({ ...version1, records: [{ store: 'other', key: 'a', value: { version: 1 } }] }),
    'damaged',
  ],
  ['no records', zipOf({ ...version1, records: null }), 'damaged'],
])('%s is refused', (_, bytes, message) => {
  expect(() => readBackup(bytes)).toThrow(message);
});

test('a dataset that differs is replaced only on request, and the tab that has it open follows', async () => {
  const tab = await tabWith(PART, "#1=PART('bolt');");
  const backup = await readAllRecords();
  const stateNow = async () => compareWithStored(backup, await readAllRecords())[0];
  expect(await stateNow()).toMatchObject({ kind: 'dataset', name: 'file', state: 'same' });
  tab.set(1, 'name', 'screw');
  await tab.saved();

  await writeItems(backup, new Set());
  const { id, state } = await stateNow();
  expect(state).toBe('different');
  await writeItems(backup, new Set([id]));
  await tab.workbench.followOtherTab();
  expect(tab.records()).toEqual(["#1=PART('bolt');"]);
});

test('a restore that the browser refuses half way changes nothing', async () => {
  const { put } = IDBObjectStore.prototype;
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (...args) {
    if (this.name === 'changes') throw new DOMException('', 'QuotaExceededError');
    return put.apply(this, args);
  });
  await expect(writeItems(readBackup(zipOf(version1)).records, new Set())).rejects.toMatchObject({ kind: 'full' });
  expect(await readAllRecords()).toEqual([]);
});
