import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { file, folder, stepModeler } from './run.ts';

const example = (name: string) => readFileSync(join(import.meta.dirname, `../../src/library/${name}/example.stp`));
const draw = (name: string, view: string) =>
  stepModeler(['diagram', '--dataset', name, '--view', view, '--out', 'out']);
const svg = (name: string) => readFileSync(join(folder, 'out', name), 'utf8');
const textsOf = (name: string) => [...svg(name).matchAll(/>([^<]*)<\/text>/g)].map(([, text]) => text);

test('each view of a dataset is drawn, with one file for each task', () => {
  const plan = file('plan.stp', example('task-specification'));
  const paths = [1, 2, 3].map((number) => `${join('out', `plan-tasks-${number}.svg`)}\n`);
  expect(draw(plan, 'tasks')).toEqual({ status: 0, stdout: paths.join(''), stderr: '' });
  expect(textsOf('plan-tasks-2.svg')).toEqual(
    expect.arrayContaining(['Change the gearbox oil, Issue 2', 'Metal on the drain plug?']),
  );
  expect(svg('plan-tasks-2.svg')).toContain('<g data-id="21" data-kind="decision">');

  expect(draw(plan, 'graph').status).toBe(0);
  expect(textsOf('plan-graph.svg')).toContain('Lock the rotor');
  expect(draw(plan, 'timeline')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('plan.stp has no events to draw'),
  });
});

test('MIM data gives the same timeline as its ARM data, and markup in a name stays text', () => {
  const arm = file('arm.stp', example('event').toString().replace('Grid connection', '<b>Grid</b> & co'));
  stepModeler(['map', arm, '--to', 'mim', '--out', 'mim.stp']);
  expect([arm, 'mim.stp'].map((name) => draw(name, 'timeline').status)).toEqual([0, 0]);
  expect(textsOf('arm-timeline.svg')).toEqual(expect.arrayContaining(['&lt;b&gt;Grid&lt;/b&gt; &amp; co', '2 d late']));
  expect(textsOf('mim-timeline.svg').slice(1)).toEqual(textsOf('arm-timeline.svg').slice(1));
});

test('a file that is no dataset is reported, and nothing is drawn', () => {
  expect(draw(file('notes.stp', 'Hello'), 'graph')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('notes.stp'),
  });
});
