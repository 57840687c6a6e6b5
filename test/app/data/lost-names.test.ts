import { expect, test } from 'vitest';
import { driver, newTab, part21, tabWith } from './workbench.ts';
import { lostNamesIn } from '../../../src/app/data/model/workbench/lost-names.ts';
import { datasetText } from '../../exchange/dataset-text.ts';

const SHOP = `
  TYPE grade = ENUMERATION OF (junior, master); END_TYPE;
  TYPE mass = REAL; END_TYPE; TYPE load = SELECT (mass, worker); END_TYPE;
  ENTITY worker; name : STRING; note : OPTIONAL STRING; ranks : LIST OF grade; lifts : load; END_ENTITY;
  ENTITY keen SUBTYPE OF (worker); END_ENTITY; ENTITY tall SUBTYPE OF (worker); height : REAL; END_ENTITY;`;
const RECORDS = ["#1=WORKER('Ada',$,(.JUNIOR.,.MASTER.),MASS(2.));", "#2=WORKER('Bo',$,(),#1);"];

const lostIn = (tab) => lostNamesIn(tab.workbench.open.dataset, [1, 2]);
const replace = (tab, by: string) =>
  tab.act({ kind: 'replace-names', replacements: lostIn(tab).map((lost) => ({ ...lost, by })) });

test.each([
  ['entity', 'worker', 'smith', undefined],
  ['attribute', 'name', 'title', 'title'],
  ['type', 'mass', 'weight', 'weight'],
  ['item', 'junior', 'novice', undefined],
])('a renamed %s is followed by all instances in one step', async (kind, old, name, likely) => {
  const tab = await tabWith(SHOP, RECORDS.join(''));
  expect(lostIn(tab)).toEqual([]);
  tab.editSchema(SHOP.replaceAll(old, name));
  expect(lostIn(tab)).toMatchObject([{ kind, likely, choices: expect.arrayContaining([name]) }]);
  replace(tab, name);
  expect(tab.records()).toEqual(RECORDS.map((record) => record.replace(old.toUpperCase(), name.toUpperCase())));
  expect(lostIn(tab)).toEqual([]);

  tab.workbench.open.revert('undo');
  tab.editSchema(SHOP);
  expect(tab.records()).toEqual(RECORDS);
});

test('a dataset that was closed during the rename is offered the entity with the same attributes', async () => {
  const first = await tabWith('ENTITY a; x : REAL; END_ENTITY;', '#1=A(1.);');
  const tab = newTab('ENTITY b; y : REAL; END_ENTITY; ENTITY c; x : REAL; END_ENTITY;');
  await tab.workbench.switchTo(first.workbench.open.entry.id, driver);
  expect(lostIn(tab)).toMatchObject([{ name: 'A', likely: 'c' }]);
});

test('one part of a complex instance is renamed', async () => {
  const tab = await tabWith(SHOP, "#1=(KEEN()TALL(2.)WORKER('Ada',$,(),#1));");
  tab.editSchema(SHOP.replace('tall', 'big'));
  replace(tab, 'big');
  expect(tab.records()).toEqual(["#1=(BIG(2.)KEEN()WORKER('Ada',$,(),#1));"]);
});

test('a value that was entered under the new name is not overwritten', async () => {
  const tab = await tabWith(SHOP, RECORDS.join(''));
  tab.editSchema(SHOP.replace('name', 'title'));
  tab.set(2, 'title', 'Dr');
  replace(tab, 'title');
  const { dataset } = tab.workbench.open;
  expect([1, 2].map((id) => dataset.attributeOf(id, 'title'))).toEqual(['Ada', 'Dr']);
  expect(dataset.get(2).strays).toEqual(new Map([['name', 'Bo']]));
});

test('a dataset that is put under another schema is written with that name', async () => {
  const tab = newTab(SHOP);
  await tab.open(part21('FORMER', RECORDS.join('')));
  await tab.workbench.changeSchema('own/s', driver);
  expect(datasetText(tab.workbench.open.dataset, 'stp')).toContain("FILE_SCHEMA(('S'))");
});
