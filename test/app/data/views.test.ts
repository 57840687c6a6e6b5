import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { tabWith } from './workbench.ts';
import { csvOf } from '../../../src/app/data/model/views/csv.ts';
import { groupsOf, outlineOf } from '../../../src/app/data/model/views/outline.ts';
import { Search } from '../../../src/app/data/model/views/search.ts';
import { sorted } from '../../../src/app/data/model/views/sorting.ts';
import { columnsOf, indexesOf, rowsOf, tableWindowOf } from '../../../src/app/data/model/views/table.ts';
import { textWindowOf } from '../../../src/app/data/model/views/text.ts';
import { RowWindow } from '../../../src/app/data/views/row-window.ts';
import { finish } from '../../../src/dataset/work.ts';
import { datasetText } from '../../exchange/dataset-text.ts';

const PARTS = `
  ENTITY part; name : STRING; mass : OPTIONAL REAL; within : OPTIONAL part; END_ENTITY;
  ENTITY bolt SUBTYPE OF (part); END_ENTITY;`;
const RECORDS =
  "#1=PART('frame',10.,$);#2=BOLT('-1+1',-2.5,#1);#3=PART('wheel; \"front\"',$,#1);#4=PART('axle',9.,#3);";

const datasetOf = async (records = RECORDS) => (await tabWith(PARTS, records)).workbench.open.dataset;

describe('the table', () => {
  test('sorts numbers as numbers, unset last, and filters by what the cells say', async () => {
    const dataset = await datasetOf();
    const ids = (query) => [...finish(rowsOf(dataset, { entity: 'part', ...query }))].map((at) => dataset.idAt(at));
    expect(ids({ sort: 'mass' })).toEqual([2, 4, 1, 3]);
    expect(ids({ sort: 'mass', descending: true })).toEqual([1, 4, 2, 3]);
    expect(ids({ filter: 'WHEEL' })).toEqual([3, 4]);
    expect(ids({ filter: '#1' })).toEqual([1]);
  });

  test('gives each column room for its cells, whichever rows are in view', async () => {
    const stretch = { start: 0, end: 0, selection: undefined };
    const { columns } = tableWindowOf(await datasetOf(), 'part', new Int32Array(), stretch);
    const longest = ['Instance', 'Entity', 'wheel; "front"', 'mass', '#3 wheel; "front"'];
    expect(columns.map(({ length }) => length)).toEqual(longest.map((text) => text.length));
  });

  test('quotes text inside a list, where a comma in it would read as two values', async () => {
    const dataset = await datasetOf("#1=PART('nut, small',$,#1);");
    const cells = columnsOf(dataset, undefined).map(({ cellAt }) => cellAt(0, Infinity).text);
    expect(cells).toEqual(['#1', 'part', 'nut, small', "('nut, small', $, #1)"]);
  });

  test('as CSV, quotes what must be quoted and disarms formulas, but not negative numbers', async () => {
    const dataset = await datasetOf();
    const csv = finish(csvOf(dataset, columnsOf(dataset, 'part'), indexesOf(dataset).subarray(0, 3))).join('');
    expect(csv.split('\r\n')).toEqual([
      '\uFEFFInstance,Entity,name,mass,within',
      '#1,part,frame,10,',
      "#2,bolt,'-1+1,-2.5,#1 frame",
      '#3,part,"wheel; ""front""",,#1 frame',
      '',
    ]);
  });

  test('the sort that can pause agrees with the built-in one, ties included', () => {
    const property = fc.property(fc.array(fc.nat(5), { size: 'medium' }), (keys) => {
      expect([...finish(sorted(keys, false))]).toEqual([...keys.keys()].sort((a, b) => keys[a] - keys[b]));
    });
    fc.assert(property, { seed: 1 });
  });
});

test('any stretch of the text view is that stretch of the exported file', async () => {
  const tab = await tabWith(PARTS, RECORDS);
  tab.act({ kind: 'delete', id: 2, clearReferences: true });
  const { dataset } = tab.workbench.open;
  const lines = datasetText(dataset, 'stp').trimEnd().split('\n');
  for (let start = 0; start < lines.length; start++) {
    const shown = textWindowOf(dataset, indexesOf(dataset), { start, end: start + 3, selection: 4 });
    expect(shown.lines.map(({ text }) => text)).toEqual(lines.slice(start, start + 3));
    expect([shown.count, lines[shown.selected]]).toEqual([lines.length, "#4=PART('axle',9.,#3);"]);
  }
});

test('the outline lists instances under their entities', async () => {
  const dataset = await datasetOf();
  const query = { filter: '', toggled: [['bolt', false]], selection: 3, start: 0, end: 3 };
  expect(outlineOf(dataset, finish(groupsOf(dataset, '')), query)).toMatchObject({
    count: 5,
    selected: 3,
    rows: [
      { entity: 'bolt', expanded: false },
      { entity: 'part', count: 3 },
      { id: 1, label: 'frame' },
    ],
  });
});

test('a new question cancels the search under way', async () => {
  const search = new Search();
  const endless = search.ask(['a'], function* () {
    for (;;) yield 0;
  });
  const short = search.ask(['b'], function* () {
    yield 0;
    return 'found';
  });
  expect([await endless, await short]).toEqual([undefined, 'found']);
});

test('each of five million rows can be scrolled to', () => {
  const rows = new RowWindow(5_000_000, 28, 560);
  expect(rows.at(rows.height).end).toBe(5_000_000);
  for (const row of [0, 1234, 2_500_000, 4_999_999]) {
    const { start, end } = rows.at(rows.revealing(row, 0));
    expect(start <= row && row < end).toBe(true);
  }
});
