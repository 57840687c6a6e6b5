import ELK from 'elkjs/lib/elk.bundled.js';
import { describe, expect, test } from 'vitest';
import { storedPositionsOf, withViewPositions } from '../../../src/app/data/model/views/graph-positions.ts';
import { actAndPlace, editableGraphOf } from '../../../src/app/data/model/views/graph.ts';
import { grown, overlap, segmentsOf } from '../../../src/diagram/geometry.ts';
import { graphFigureOf } from '../../../src/figures/graph.ts';
import { graphOf } from '../../../src/figures/graph/instances.ts';
import { elkGraphOf, layoutFrom } from '../../../src/figures/graph/layout.ts';
import { positionsOf, withPositions } from '../../../src/figures/graph/positions.ts';
import { figureSvg } from '../../../src/figures/svg.ts';
import { measureText } from '../../../src/figures/text.ts';
import { EXAMPLES } from '../../../src/library/examples.ts';
import version1 from './graph-positions-version-1.json';
import { driver, newTab, part21, tabWith } from './workbench.ts';

const PARTS = 'ENTITY part; name : STRING; within : OPTIONAL part; END_ENTITY;';
const elk = new ELK();
const layOut = (graph) => elk.layout(graph);

async function datasetOf(text: string) {
  const tab = newTab();
  await tab.open(text);
  return tab.workbench.open.dataset;
}

/** No two boxes overlap, and no line passes through a box. */
function expectClear({ boxes, lines }) {
  const all = [...boxes.values()];
  expect(all.filter((box) => all.some((other) => other !== box && overlap(box, other)))).toEqual([]);
  const crosses = ({ points }) => segmentsOf(points).some((part) => all.some((box) => overlap(grown(box, -1), part)));
  expect(lines.filter(crosses)).toEqual([]);
}

test('values are folded into their users, unless nothing uses them or they are unfolded', async () => {
  const records = "#1=EVENT('E','Launch',$,$,#2);#2=CALENDAR_DATE(2026,3,14);#3=CALENDAR_DATE(2026,1,1);";
  const dataset = await datasetOf(part21('EVENT_ARM', records));
  const row = { name: 'planned_start_date' };
  expect(graphOf(dataset, {}).nodes).toMatchObject([
    { rows: [{ ...row, text: '2026-03-14', targets: [] }] },
    { id: 3 },
  ]);
  expect(graphOf(dataset, { unfolded: [1] }).nodes).toMatchObject([
    { rows: [{ ...row, targets: [2] }] },
    {},
    { id: 2 },
  ]);
});

test('the graph around a much-used instance stays small, and says what it leaves out', async () => {
  const users = Array.from({ length: 500 }, (_, at) => `#${at + 2}=PART('p',#1);`).join('');
  const { dataset } = (await tabWith(PARTS, `#1=PART('<hub> & co',$);${users}`)).workbench.open;
  const { nodes } = graphOf(dataset, { scope: 'all', centre: 1 });
  expect([nodes.length, nodes[0].hidden]).toEqual([6, 495]);
  expect(graphOf(dataset, { centre: 2 }).nodes.map(({ id }) => id)).toEqual([2, 1]);
  const svg = figureSvg(await graphFigureOf(dataset, layOut));
  expect(svg).toContain('The neighbours of #1, among 501 instances');
  expect(svg).toContain('&lt;hub&gt; &amp; co');
});

test.each(EXAMPLES)('in the figure of the example $id, all text is whole and inside its box', async ({ load }) => {
  const dataset = await datasetOf((await load()).text);
  const boxes = (await graphFigureOf(dataset, layOut)).shapes.at(-1).shapes.filter(({ data }) => data.entity);
  expect(boxes).toHaveLength(graphOf(dataset, { scope: 'all' }).total);
  for (const [frame, ...parts] of boxes.map(({ shapes }) => shapes))
    for (const text of parts.filter(({ kind }) => kind === 'text')) {
      expect(text.text).not.toContain('…');
      expect(measureText(text.text, text)).toBeLessThan(frame.width - 15);
    }
});

test('with positions, a moved box pushes none aside, a new one finds room, and lines go round', async () => {
  const { nodes } = graphOf(await datasetOf((await EXAMPLES[0].load()).text), {});
  const automatic = layoutFrom(await layOut(elkGraphOf(nodes)));
  expectClear(automatic);
  const positions = { ...positionsOf(automatic), 15: [-400, 300] };
  delete positions[27];
  const layout = withPositions(automatic, positions);
  expect(positionsOf(layout)).toMatchObject(positions);
  expectClear(layout);
});

describe('stored positions', () => {
  test('of version 1 are read, and those of a newer version are left alone', () => {
    expect(storedPositionsOf(version1, undefined)).toEqual({ 1: [0, 0], 2: [-300, 120] });
    expect(storedPositionsOf(version1, 2)).toEqual({ 2: [40, 40] });
    expect(storedPositionsOf({ version: 1, views: { all: { 1: ['a', null] } } }, undefined)).toEqual({});
    expect(storedPositionsOf({ ...version1, version: 2 }, undefined)).toEqual({});
    expect(() => withViewPositions({ version: 2 }, undefined, {})).toThrow('A newer version');
  });

  test('are undone with the instance that was drawn, and found again by another tab', async () => {
    const tab = await tabWith(PARTS, "#1=PART('a',$);");
    const copy = tab.workbench.open;
    const action = { kind: 'create-in-place', place: { id: 1, attribute: 'within', path: [] }, entity: 'part' };
    actAndPlace(copy, action, { centre: undefined, positions: { 1: [0, 0] }, created: [300, 40] });
    copy.revert('undo');
    expect(editableGraphOf(copy, {})).toMatchObject({
      nodes: [{ id: 1 }],
      positions: expect.not.objectContaining({ 1: [0, 0] }),
    });
    copy.revert('redo');
    await tab.saved();
    const other = newTab(PARTS).workbench;
    await other.switchTo(copy.entry.id, driver);
    expect(editableGraphOf(other.open, {}).positions).toEqual({ 1: [0, 0], 2: [300, 40] });
  });
});
