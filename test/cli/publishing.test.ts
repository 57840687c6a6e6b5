import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { file, folder, stepModeler } from './run.ts';

const read = (path: string) => readFileSync(join(folder, path), 'utf8');

test('doc takes a module by its title, and a layout for each of its schemas', () => {
  const arm = file(
    'arm.layout',
    'layout 1\nschema event_arm\npage Links\n define Event_relationship\n define Evnet\npage Events\n define Event',
  );
  const mim = file('mim.layout', 'layout 1\nschema Event_mim\npage Selects');
  expect(stepModeler(['doc', 'Event', '--layout', arm, '--layout', mim, '--out', 'site'])).toEqual({
    status: 0,
    stdout: `${join('site', 'index.html')}\n`,
    stderr: 'arm.layout: warning [layout] Page 1 defines evnet, which Event_arm does not have. Did you mean Event?\n',
  });
  expect(read('site/arm-diagrams.html')).toContain('Entity level, page 2 of 2: Events');
  expect(read('site/mim-diagrams.html')).toContain('Entity level: Selects');
  expect(read('site/site.css')).toContain('@media print');
});

test('a schema with an error is documented, with status 1', () => {
  const { status, stderr } = stepModeler([
    'doc',
    's',
    '--schema',
    file('s.exp', 'SCHEMA s; ENTITY a; b : c; END_ENTITY; END_SCHEMA;'),
    '--out',
    's',
  ]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/^s.exp:1:\d+: error/) });
  expect(read('s/declarations.html')).toContain('id="s.a.b"');
});

test('a page that the author has overfilled is drawn whole, with a warning', () => {
  const names = Array.from({ length: 70 }, (_, index) => `e${index}`);
  const schema = file(
    'big.exp',
    `SCHEMA big; ${names.map((name) => `ENTITY ${name}; a, b, c, d : REAL; END_ENTITY;`).join('')} END_SCHEMA;`,
  );
  const layout = file('big.layout', `layout 1\nschema big\npage\n${names.map((name) => `define ${name}\n`).join('')}`);
  const { status, stdout, stderr } = stepModeler([
    'diagram',
    'big',
    '--schema',
    schema,
    '--layout',
    layout,
    '--out',
    'big',
  ]);
  expect({ status, stdout }).toEqual({ status: 0, stdout: `${join('big', 'big-1.svg')}\n` });
  expect(stderr).toContain('Page 1 of big is too large');
  expect(read('big/big-1.svg').match(/data-kind="entity"/g)).toHaveLength(70);
});

test.each([
  [['doc', 'Evnet_arm'], 'Did you mean Event_arm?'],
  [['doc', 'Event', '--layout', 'none.layout'], 'Cannot read none.layout'],
  [
    ['doc', 'Event', '--layout', file('other.layout', 'layout 1\nschema Shop')],
    'is a layout of Shop, not of Event_arm or Event_mim',
  ],
  [
    ['diagram', 'Event_arm', '--layout', file('new.layout', 'layout 2')],
    'new.layout:1: error [layout] This layout has version 2',
  ],
])('%j cannot run, and writes nothing', (args, message) => {
  expect(stepModeler([...args, '--out', 'refused'])).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(join(folder, 'refused'))).toBe(false);
});
