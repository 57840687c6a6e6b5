import { describe, expect, test } from 'vitest';
import { driver, newTab, part21, tabWith } from './workbench.ts';
import { candidatesFor } from '../../../src/app/data/model/forms/candidates.ts';
import { referringChoices } from '../../../src/app/data/model/forms/entities.ts';
import { matchingChoices } from '../../../src/app/data/model/forms/entity-search.ts';
import { valueOfText } from '../../../src/app/data/model/forms/field-value.ts';
import { formOf } from '../../../src/app/data/model/forms/form.ts';
import { problemsOf } from '../../../src/app/data/model/problems.ts';
import { integer } from '../../../src/dataset/value.ts';
import { finish } from '../../../src/dataset/work.ts';

const KIT = `
  ENTITY part ABSTRACT SUPERTYPE; name : STRING; END_ENTITY;
  ENTITY bolt SUBTYPE OF (part); END_ENTITY;
  ENTITY nut SUBTYPE OF (part); END_ENTITY;
  ENTITY kit; name : STRING; main : OPTIONAL part; spares : LIST OF part; END_ENTITY;`;
const KITS = "#1=BOLT('M8 bolt');#2=NUT('M8 nut');#3=KIT('M8 kit',#1,(#1,#2,#1));";

test.each([
  ['integer', ' -12 ', integer(-12)],
  ['integer', '1.5', 1.5],
  ['integer', '12345678901234567890', { ...integer(Number('12345678901234567890')), digits: '12345678901234567890' }],
  ['real', '3', 3],
  ['real', '-.5e3', -500],
  ['real', '1e999', '1e999'],
  ['real', '0x10', '0x10'],
  ['number', '3', integer(3)],
  ['binary', '0101', { kind: 'binary', bits: '0101' }],
  ['string', ' 3 ', ' 3 '],
  ['string', '', null],
])('in a field of kind %s, %j is %j', (kind, text, value) => {
  expect(valueOfText(kind, text)).toEqual(value);
});

describe('a form', () => {
  async function typesOf(declarations: string) {
    const tab = await tabWith(declarations, '');
    tab.act({ kind: 'create', entity: 'e' });
    return formOf(tab.workbench.open, 1).fields.map(({ type }) => type);
  }

  test('has bounds, items, and the reason why an empty select takes nothing', async () => {
    const types = await typesOf(`
      TYPE side = ENUMERATION OF (left, right); END_TYPE;
      TYPE open = EXTENSIBLE SELECT; END_TYPE;
      ENTITY e; a : ARRAY [0:2] OF side; b : SET [1:?] OF BOOLEAN; c : open; END_ENTITY;`);
    expect(types).toMatchObject([
      { ordered: true, first: 0, least: 3, most: 3, member: { items: ['left', 'right'] } },
      { ordered: false, least: 1, most: Infinity, member: { kind: 'logical', unknown: false } },
      { kind: 'closed', reason: 'The select open has no member in s.' },
    ]);
  });

  test('takes a select that holds a list of itself', async () => {
    const [tree] = await typesOf(`
      TYPE tree = SELECT (leaf, branch); END_TYPE;
      TYPE leaf = STRING; END_TYPE;
      TYPE branch = LIST OF tree; END_TYPE;
      ENTITY e; root : tree; END_ENTITY;`);
    expect(tree.choices[1].type.member).toBe(tree);
  });

  test('has each problem at its field, straight after the edit', async () => {
    const tab = await tabWith(KIT, KITS);
    tab.set(3, 'name', null);
    await expect.poll(() => tab.workbench.open.checking.state.kind).toBe('done');
    const { fields } = formOf(tab.workbench.open, 3);
    expect(fields.map(({ problems }) => problems.map(({ code }) => code))).toEqual([['missing-value'], [], []]);
  });
});

describe('a reference field', () => {
  test('offers the instances that fit, and the entities that can be created', async () => {
    const { dataset } = (await tabWith(KIT, KITS)).workbench.open;
    const offered = (text) => finish(candidatesFor(dataset, ['part'], text, 3));
    expect(offered('m8')).toMatchObject({
      instances: [{ id: 1 }, { id: 2 }],
      creatable: [
        { entity: 'bolt', label: 'm8' },
        { entity: 'nut', label: 'm8' },
      ],
    });
    expect(offered('nut')).toMatchObject({ instances: [{ id: 2 }], creatable: [{ entity: 'nut' }] });
    expect(offered('#3')).toMatchObject({ instances: [], creatable: [] });
  });

  test('creates an instance in place, as one step', async () => {
    const tab = await tabWith(KIT, KITS);
    const before = tab.records();
    tab.act({ kind: 'create-in-place', place: { id: 3, attribute: 'spares', path: [1] }, entity: 'nut', label: 'M6' });
    expect(tab.records().slice(2)).toEqual(["#3=KIT('M8 kit',#1,(#1,#4,#1));", "#4=NUT('M6');"]);
    tab.workbench.open.revert('undo');
    expect(tab.records()).toEqual(before);
  });

  test('leaves no instance of a replaced date behind, unless something else uses it', async () => {
    const tab = newTab();
    await tab.open(part21('EVENT_ARM', "#1=EVENT('E1','Start',$,$,$);"));
    const accepted = ['Calendar_date', 'Date_time'];
    const enter = (attribute, text) =>
      tab.act({ kind: 'quick-entry', place: { id: 1, attribute, path: [] }, accepted, text });
    enter('actual_start_date', '2026-03-14');
    enter('planned_start_date', '2026-03-14 09:00 +01:00');
    enter('planned_start_date', '2026-03-15');
    expect(tab.records()).toEqual([
      "#1=EVENT('E1','Start',$,#2,#6);",
      '#2=CALENDAR_DATE(2026,3,14);',
      '#6=CALENDAR_DATE(2026,3,15);',
    ]);
    expect(enter('planned_start_date', 'soon')).toBeUndefined();
  });
});

test('deleting clears the references, or leaves them dangling', async () => {
  const tab = await tabWith(KIT, KITS);
  tab.act({ kind: 'delete', id: 1, clearReferences: true });
  expect(tab.records().at(-1)).toBe("#3=KIT('M8 kit',$,(#2));");
  tab.act({ kind: 'delete', id: 2, clearReferences: false });
  await expect.poll(() => problemsOf(tab.workbench.open).all.map(({ code }) => code)).toEqual(['dangling-reference']);
});

test('deleting leaves a gap in an array, at any depth and inside a select', async () => {
  const tab = await tabWith(
    `TYPE row = ARRAY [1:2] OF OPTIONAL bolt; END_TYPE; TYPE holder = SELECT (row, bolt); END_TYPE;
     ENTITY bolt; END_ENTITY; ENTITY rack; one : row; many : LIST OF row; either : holder; bags : ARRAY [1:1] OF BAG OF bolt; END_ENTITY;`,
    '#1=BOLT();#2=BOLT();#3=RACK((#1,#2),((#2,#1)),ROW((#1,#2)),((#1,#2)));',
  );
  tab.act({ kind: 'delete', id: 1, clearReferences: true });
  expect(tab.records().at(-1)).toBe('#3=RACK(($,#2),((#2,$)),ROW(($,#2)),((#2)));');
});

test('a link joins an aggregate, and is refused if it does not fit', async () => {
  const tab = await tabWith(KIT, KITS);
  expect(tab.act({ kind: 'link', id: 3, attribute: 'spares', target: 3 })).toBeUndefined();
  tab.act({ kind: 'link', id: 3, attribute: 'spares', target: 2 });
  expect(tab.records().at(-1)).toBe("#3=KIT('M8 kit',#1,(#1,#2,#1,#2));");
});

test('a new instance can start out referring to another', async () => {
  const tab = await tabWith(KIT, KITS);
  expect(referringChoices(tab.workbench.open.dataset, 2)).toMatchObject([
    { attribute: 'main' },
    { attribute: 'spares' },
  ]);
  tab.act({ kind: 'create', entity: 'kit', referring: { attribute: 'spares', target: 2 } });
  expect(tab.records().at(-1)).toBe('#4=KIT($,$,(#2));');
});

test('a mandatory aggregate that may be empty starts so', async () => {
  const tab = await tabWith(
    'ENTITY e; a : SET OF REAL; b : SET [1:?] OF REAL; c : OPTIONAL SET OF REAL; END_ENTITY;',
    '',
  );
  tab.act({ kind: 'create', entity: 'e' });
  expect(tab.records()).toEqual(['#1=E((),$,$);']);
});

test('the keystrokes of one run are one step, until an undo comes between', async () => {
  const tab = await tabWith(KIT, KITS);
  const name = () => tab.workbench.open.dataset.attributeOf(1, 'name');
  for (const text of ['a', 'ab']) tab.set(1, 'name', text, 'first');
  for (const text of ['abc', 'abcd']) tab.set(1, 'name', text, 'second');
  tab.workbench.open.revert('undo');
  expect(name()).toBe('ab');
  tab.set(1, 'name', 'abx', 'first');
  tab.workbench.open.revert('undo');
  expect(name()).toBe('ab');
});

test('a fault of the file stands until its instance or the header is edited', async () => {
  const tab = newTab(KIT);
  await tab.open(part21('S', String.raw`#1=BOLT('C:\parts');`).replace("FILE_DESCRIPTION((''),'2;1');", ''));
  const codes = () => problemsOf(tab.workbench.open).all.map(({ code }) => code);
  expect(codes()).toEqual(['header', 'syntax']);
  tab.set(1, 'name', 'bolt');
  tab.act({ kind: 'header', fields: { implementation_level: '2;1' } });
  expect(codes()).toEqual([]);
});

test('a long check can be cancelled and resumed, and an edit does not resume it', async () => {
  const tab = newTab(KIT);
  const records = Array.from({ length: 200_000 }, (_, at) => `#${at + 1}=BOLT(${at < 199_999 ? "'b'" : '$'});`);
  await tab.workbench.import(
    { name: 'many', file: 'many.stp', contents: new Blob([part21('S', records.join(''))]) },
    driver,
  );
  const { checking } = tab.workbench.open;
  const faulty = () => problemsOf(tab.workbench.open).all.map(({ instance }) => instance);
  checking.cancel();
  tab.set(1, 'name', null);
  expect(checking.state.kind).toBe('cancelled');
  checking.resume();
  await expect.poll(() => checking.state.kind, { timeout: 60_000 }).toBe('done');
  expect(faulty()).toEqual([1, 200_000]);
});

test('an entity is found by its words, the exact name first', () => {
  const choices = ['Event_relationship', 'Relative_event', 'Event'].map((entity) => ({ entity }));
  const found = (text) => matchingChoices(choices, text).map(({ entity }) => entity);
  expect(found('event')).toEqual(['Event', 'Event_relationship', 'Relative_event']);
  expect(found('relative ev')).toEqual(['Relative_event']);
});
