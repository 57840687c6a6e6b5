import { describe, expect, test } from 'vitest';
import { csvOf } from '../../../src/app/data/model/views/csv.ts';
import { importPlanOf } from '../../../src/app/data/model/views/import/preview.ts';
import { columnsOf, indexesOf } from '../../../src/app/data/model/views/table.ts';
import { finish } from '../../../src/dataset/work.ts';
import { EXAMPLES } from '../../../src/library/examples.ts';
import { namedInstance } from '../../../src/library/labels/instance-label.ts';
import { newTab, part21 } from './workbench.ts';

const PARTS = `
  TYPE finish = ENUMERATION OF (raw, hot_dipped); END_TYPE;
  TYPE length = REAL; END_TYPE; TYPE remark = STRING; END_TYPE; TYPE size = SELECT (length, remark); END_TYPE;
  ENTITY part; name : STRING; mass : OPTIONAL REAL; stock : OPTIONAL INTEGER; within : OPTIONAL part;
    coating : OPTIONAL finish; spare : OPTIONAL BOOLEAN; tags : OPTIONAL LIST OF STRING; extent : OPTIONAL size;
  END_ENTITY;`;

async function tabOn(schema: string, records = '') {
  const tab = newTab(schema === 'S' ? PARTS : undefined);
  await tab.open(records.startsWith('ISO') ? records : part21(schema, records));
  const { dataset } = tab.workbench.open;
  const enter = (source, choices = {}) => {
    const { preview, edits } = finish(importPlanOf(dataset, source, choices));
    tab.act({ kind: 'edits', label: 'import', edits });
    return preview;
  };
  return {
    ...tab,
    dataset,
    enter,
    csv: (text: string | Uint8Array, choices = {}) =>
      enter({ kind: 'csv', name: 'rows.csv', bytes: typeof text === 'string' ? Buffer.from(text) : text }, choices),
    exported: (entity?: string) =>
      finish(csvOf(dataset, columnsOf(dataset, entity), indexesOf(dataset, entity))).join(''),
    /** The labels of what one attribute refers to, for each instance of the entity. */
    labels: (entity: string, attribute: string) =>
      dataset
        .idsOf(dataset.view.entityNamed(entity))
        .map((id) => namedInstance(dataset, dataset.attributeOf(id, attribute)?.id ?? 0).label),
  };
}

const faultsOf = ({ faults }) => faults.map(({ place, message }) => `${place}: ${message}`);

describe('CSV is taken as people save it', () => {
  test.each([
    ['plain', 'name,mass\nCafé,1234.5\n"a, b",2\n'],
    ['with semicolons and decimal commas', 'name;mass\r\nCafé;1.234,5\r\na, b;2\r\n'],
    ['with a title and empty rows', 'Parts of 2026,\n,\n\nName, Mass\nCafé,"1,234.5"\n,\n "a, b", 2\n\n'],
    ['with a total, in a fence', '```csv\nname,mass\nCafé,１２３４．５\n"a, b",2\nTotal,1236.5\n```'],
    ['with a declared delimiter', 'sep=|\nname|mass\rCafé|1 234,5\ra, b|2'],
    ['in Windows-1252', Buffer.from('name,mass\nCafé,1234.5\n"a, b",2', 'latin1')],
    ['in UTF-16 with tabs', Buffer.from('\uFEFFname\tmass\nCafé\t1234.5\na, b\t2', 'utf16le')],
  ])('%s', async (_, text) => {
    const tab = await tabOn('S');
    tab.csv(text);
    expect(tab.records()).toEqual([
      "#1=PART('Caf\\X2\\00E9\\X0\\',1234.5,$,$,$,$,$,$);",
      "#2=PART('a, b',2.,$,$,$,$,$,$);",
    ]);
  });

  test('with words for items and truth values, lists, and references to later rows', async () => {
    const tab = await tabOn('S');
    tab.csv(
      'name,within,coating,spare,tags,extent\nbolt,FRAME,Hot dipped,yes,a; b,length(2)\nframe,,raw,FALSCH,,large',
    );
    expect(tab.records()).toEqual([
      "#1=PART('bolt',$,$,#2,.HOT_DIPPED.,.T.,('a','b'),LENGTH(2.));",
      "#2=PART('frame',$,$,$,.RAW.,.F.,$,REMARK('large'));",
    ]);
  });

  test.each([
    ['14.03.2026', '2026-03-14'],
    ['2026/3/14', '2026-03-14'],
    ['20260314', '2026-03-14'],
    ['14-Mar-26', '2026-03-14'],
    ['Saturday, March 14th, 2026', '2026-03-14'],
    ['3/14/26 12:05 AM', '2026-03-14 00:05 UTC'],
    ['14/03/2026 1:30 pm +01:00', '2026-03-14 13:30 +01:00'],
  ])('with the date %s', async (text, label) => {
    const tab = await tabOn('COMBINED_MODULES_ARM', "#1=PRODUCT('a','b',$);");
    tab.csv(`id;name;planned start\nE1;Launch;${text}`);
    expect(tab.labels('Event', 'planned_start_date')).toEqual([label]);
  });
});

describe('nothing is guessed', () => {
  test('of day and month, unless another row shows their order', async () => {
    const tab = await tabOn('EVENT_ARM');
    const text = 'id,name,planned_start_date\nE1,a,03/04/2026\n';
    expect(tab.csv(text)).toMatchObject({ ready: false, asks: true, ambiguous: { dayOrder: '03/04/2026' } });
    expect(tab.csv(text, { skipsFaultyRows: true }).ready).toBe(false);
    tab.csv(text, { dayOrder: 'day-first' });
    tab.csv(`${text}E2,b,03/14/2026`);
    expect(tab.labels('Event', 'planned_start_date')).toEqual(['2026-04-03', '2026-03-04', '2026-03-14']);
  });

  test('of day and month, when a late row of a long file contradicts the first ones', async () => {
    const text = `id,name,planned_start_date\nE,a,14/03/2026\n${'E,a,03/04/2026\n'.repeat(500)}`;
    expect((await tabOn('EVENT_ARM')).csv(`${text}E,a,03/14/2026`).asks).toBe(true);
  });

  test('of the decimal mark', async () => {
    const tab = await tabOn('S');
    expect(tab.csv('name;mass\na;1.234')).toMatchObject({ asks: true });
    expect(tab.csv('name,mass\na,"1,234"')).toMatchObject({ asks: true });
    tab.csv('name;mass\na;1.234\nb;0,5');
    expect([1, 2].map((id) => tab.dataset.attributeOf(id, 'mass'))).toEqual([1234, 0.5]);
  });

  test('and a bad cell is named by its row and column, and stops the import', async () => {
    const tab = await tabOn('S', "#1=PART('nut',$,$,$,$,$,$,$);#2=PART('nut',$,$,$,$,$,$,$);");
    const text = 'Title\n\nname,stock,within\na,1.5,\nb,,nut\nc,,#9\nd,,,more\ne,,a\nf,3,#2';
    expect(faultsOf(tab.csv(text))).toEqual([
      'Row 4, column B (stock): Write a whole number',
      'Row 5, column C (within): Several instances have this name. Write one of #1, #2',
      'Row 6, column C (within): There is no #9',
      'Row 7, column D: This cell lies beyond the last column. Text with a delimiter in it must stand in quotes',
    ]);
    expect(tab.records()).toHaveLength(2);
    expect(faultsOf(tab.csv(text, { skipsFaultyRows: true })).at(-1)).toBe(
      'Row 8: It refers to row 4, which is left out',
    );
    expect(tab.records().slice(2)).toEqual(["#3=PART('f',$,3,#2,$,$,$,$);"]);
    expect(tab.csv('name\na\n"b\nc').refusal).toMatch(/^Row 3 has a quotation mark/);
  });
});

test('rows with an offset become relative events, share their units, and are one step of undo', async () => {
  const tab = await tabOn('EVENT_ARM');
  tab.csv('id;name;base_event;offset\nE1;Lift;;\nE2;Check;E1;1,5 days\nE3;Again;Check;1,5 days');
  expect(tab.labels('Relative_event', 'offset')).toEqual(['1.5 days', '1.5 days']);
  expect(tab.labels('Relative_event', 'base_event')).toEqual(['Lift', 'Check']);
  expect(tab.records()).toHaveLength(7);
  tab.workbench.open.revert('undo');
  expect(tab.records()).toEqual([]);
});

test('an unknown name makes an instance only on request, and only one', async () => {
  const tab = await tabOn('COMBINED_MODULES_ARM');
  const text = 'status,purpose\napproved,a\napproved,b';
  expect(tab.csv(text)).toMatchObject({ entity: 'Approval', ready: false, missingNames: 1 });
  tab.csv(text, { createsMissing: true });
  expect(tab.records()).toEqual([
    "#3=APPROVAL_STATUS('approved');",
    "#1=APPROVAL(#3,'a',$,$);",
    "#2=APPROVAL(#3,'b',$,$);",
  ]);
});

test('a block changes the rows that it covers, adds further ones, and drops a date that it replaces', async () => {
  const tab = await tabOn('EVENT_ARM', "#1=EVENT('E1','a',$,$,#2);#2=CALENDAR_DATE(2026,1,1);");
  const cells = [
    ['b', '2026-02-02'],
    ['c', ''],
  ];
  tab.enter({ kind: 'block', entity: 'Event', keys: ['name', 'planned_start_date'], cells, targets: [1] });
  expect(tab.records()).toEqual([
    "#1=EVENT('E1','b',$,$,#4);",
    '#4=CALENDAR_DATE(2026,2,2);',
    "#3=EVENT($,'c',$,$,$);",
  ]);
});

describe('our own export reads back', () => {
  test.each([undefined, 'part'])('with awkward text, from the table of %s', async (entity) => {
    const records = `#1=PART('=1+1',-1.234,7,#5,.RAW.,.F.,('it''s, (a)','','$'),REMARK('a), ''b'));
      #5=PART('''=x; "y" ',1.E-07,$,$,$,$,(),LENGTH(1.5));#6=PART('',$,$,#6,$,$,$,$);`;
    const [from, to] = [await tabOn('S', records), await tabOn('S')];
    expect(faultsOf(to.csv(from.exported(entity)))).toEqual([]);
    expect(to.records()).toEqual(from.records());
  });

  test.each(EXAMPLES)('for the example $id: as no change, and into an empty dataset', async ({ schema, load }) => {
    const [from, to] = [await tabOn(schema, (await load()).text), await tabOn(schema)];
    for (const entity of [undefined, ...from.dataset.extents().map(({ name }) => name)])
      expect(from.csv(from.exported(entity)).counts).toMatchObject({ new: 0, changed: 0, faulty: 0 });
    expect(faultsOf(to.csv(from.exported()))).toEqual([]);
    expect(to.exported()).toBe(from.exported());
  });

  test('table by table, making the dates and durations anew', async () => {
    const [from, to] = [await tabOn('', (await EXAMPLES[0].load()).text), await tabOn('EVENT_ARM')];
    for (const entity of ['Event', 'Event_relationship']) expect(faultsOf(to.csv(from.exported(entity)))).toEqual([]);
    for (const attribute of ['actual_start_date', 'base_event', 'offset'])
      expect(to.labels('Event', attribute)).toEqual(from.labels('Event', attribute));
    expect(to.labels('Event_relationship', 'related_event')).toEqual(
      from.labels('Event_relationship', 'related_event'),
    );
  });
});
