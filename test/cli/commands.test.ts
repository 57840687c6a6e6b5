import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { HEADER, part21 } from '../exchange/workshop.ts';
import { file, folder, stepModeler } from './run.ts';

const dataset = (schema: string, records: string) => part21(records, HEADER.replace('WORKSHOP', schema));

const shop = file(
  'schemas/nested/shop.EXP',
  `SCHEMA Shop;
ENTITY Item; name : STRING; price : REAL; WHERE WR1 : price > 0; END_ENTITY;
FUNCTION outer : INTEGER; FUNCTION inner : INTEGER; RETURN (1); END_FUNCTION; RETURN (inner); END_FUNCTION;
END_SCHEMA;`,
);
file('schemas/notes.txt', 'no EXPRESS');
const broken = file('broken.exp', 'SCHEMA Broken;\nENTITY a; b STRING; END_ENTITY;\nEND_SCHEMA;');
const EVENTS = dataset('EVENT_ARM', `#1=CALENDAR_DATE(2026,3,14);\n#2=EVENT('E1','start',$,$,#1);`);
const events = file('events.stp', EVENTS);
const items = file('items.stp', dataset('SHOP', `#1=ITEM('bolt',-1.);`));
const letter = file('letter.txt', '\nDear colleague');

function jsonOf(...args: string[]) {
  const { status, stdout, stderr } = stepModeler([...args, '--format', 'json']);
  expect(stderr).toBe('');
  return { status, ...JSON.parse(stdout) };
}

describe('check', () => {
  it('counts the declarations of the schemas in a folder, each file once', () => {
    expect(jsonOf('check', 'schemas', shop)).toEqual({
      status: 0,
      schemas: [{ name: 'Shop', entities: 1, types: 0, functions: 2, rules: 0 }],
      diagnostics: [],
    });
  });

  it('finds imports in --schema and among the bundled schemas, and lists neither', () => {
    const fair = file('fair.exp', 'SCHEMA Fair; USE FROM Shop; USE FROM Event_arm (Event); END_SCHEMA;');
    expect(jsonOf('check', fair, '--schema', 'schemas')).toMatchObject({ status: 0, schemas: [{ name: 'Fair' }] });
  });

  it('gives the line and column of a syntax error', () => {
    expect(stepModeler(['check', broken])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^broken\.exp:2:13: error \[syntax\] .*\n1 error, 0 warnings\n$/s),
    });
  });

  it('warns of an assumed encoding, unless one is chosen', () => {
    const latin = file('latin.exp', Buffer.from('SCHEMA s; -- Größe\nEND_SCHEMA;', 'latin1'));
    expect(jsonOf('check', latin)).toMatchObject({ status: 0, diagnostics: [{ code: 'encoding' }] });
    expect(jsonOf('check', latin, '--encoding', 'latin1').diagnostics).toEqual([]);
  });
});

describe('validate', () => {
  it('takes the schema from the header', () => {
    expect(jsonOf('validate', events)).toEqual({ status: 0, schema: 'Event_arm', instances: 2, diagnostics: [] });
    expect(stepModeler(['validate', events]).stdout).toBe('Event_arm: 2 instances, 0 errors, 0 warnings\n');
  });

  it('evaluates rules, unless told not to', () => {
    expect(jsonOf('validate', items, '--schema', shop)).toMatchObject({
      status: 1,
      diagnostics: [{ severity: 'error', code: 'where', rule: 'Item.WR1', file: items, line: 8, instance: 1 }],
    });
    expect(jsonOf('validate', items, '--schema', shop, '--no-rules')).toMatchObject({ status: 0, diagnostics: [] });
  });

  it('lets --as override the header, and --schema the bundled schemas', () => {
    const own = file('own.exp', 'SCHEMA Event_arm; ENTITY Item; name : STRING; price : REAL; END_ENTITY; END_SCHEMA;');
    expect(jsonOf('validate', items, '--as', 'event_arm', '--schema', own)).toMatchObject({
      status: 0,
      schema: 'Event_arm',
    });
  });

  it('knows the short names of the bundled modules', () => {
    const short = file('short.stp', dataset('OBSERVATION_MIM', `#1=OBSRLT();`));
    expect(stepModeler(['validate', short]).stdout).toMatch(/#1 observation_relationship: the record must have/);
  });

  it('counts the instances around a broken record', () => {
    const cut = file('cut.stp', EVENTS.replace('#2=', '#3=EVENT(;\n#2='));
    expect(jsonOf('validate', cut)).toMatchObject({
      status: 1,
      instances: 2,
      diagnostics: [{ code: 'syntax', line: 9 }],
    });
  });

  it.each([
    ['a declaration that is not reached', 'ENTITY a; END_ENTITY; ENTITY b; x : nothing; END_ENTITY;', 0],
    [
      'a schema that only those refer to',
      'REFERENCE FROM far (c); ENTITY a; END_ENTITY; ENTITY b; x : c; END_ENTITY;',
      0,
    ],
    ['a declaration that is used', 'ENTITY a; DERIVE x : INTEGER := nothing; END_ENTITY;', 1],
    ['a schema with its supertype', 'REFERENCE FROM far (c); ENTITY a SUBTYPE OF (c); END_ENTITY;', 1],
    ['a rule', 'ENTITY a; END_ENTITY; RULE r FOR (aa); WHERE TRUE; END_RULE;', 1],
  ])('counts an error in an import only if it can bear on the data: %s', (_, declarations, status) => {
    const schemas = file(
      'pair.exp',
      `SCHEMA top; USE FROM base (a); END_SCHEMA; SCHEMA base; ${declarations} END_SCHEMA;`,
    );
    const result = jsonOf('validate', file('top.stp', dataset('TOP', '#1=A();')), '--schema', schemas);
    expect([result.status, result.diagnostics.length]).toEqual([status, status]);
  });

  it('takes the edition of an import that fits, and says which', () => {
    file('editions/1.exp', 'SCHEMA base; ENTITY old; END_ENTITY; END_SCHEMA;');
    file('editions/2.exp', 'SCHEMA base; ENTITY a; END_ENTITY; END_SCHEMA;');
    file('editions/top.exp', 'SCHEMA top; USE FROM base (a); END_SCHEMA;');
    expect(jsonOf('validate', file('top.stp', dataset('TOP', '#1=A();')), '--schema', 'editions')).toMatchObject({
      status: 0,
      diagnostics: [{ severity: 'warning', code: 'duplicate', file: expect.stringContaining('2.exp') }],
    });
  });

  it('does not pass a dataset whose schema has errors', () => {
    const empty = file('empty.stp', dataset('BROKEN', ''));
    expect(jsonOf('validate', empty, '--schema', broken)).toMatchObject({
      status: 1,
      diagnostics: [{ file: broken, line: 2 }],
    });
  });

  it('says where a file stops being a dataset', () => {
    expect(jsonOf('validate', letter)).toMatchObject({
      status: 1,
      schema: null,
      instances: 0,
      diagnostics: [{ code: 'syntax', line: 2, column: 1 }],
    });
  });
});

describe('convert', () => {
  it('goes to JSON and back', () => {
    expect(stepModeler(['convert', events, '--to', 'json', '--out', 'events.json'])).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    });
    expect(stepModeler(['convert', 'events.json', '--to', 'stp'])).toEqual({ status: 0, stdout: EVENTS, stderr: '' });
  });

  it('writes an unknown entity back, and says so', () => {
    const text = dataset('EVENT_ARM', '#1=GADGET(1.50);');
    expect(stepModeler(['convert', file('gadget.stp', text), '--to', 'stp'])).toEqual({
      status: 1,
      stdout: text,
      stderr: 'gadget.stp:8: error [unknown-entity] #1 GADGET: Event_arm has no entity GADGET\n',
    });
  });

  it('names a value that Part 21 has no place for', () => {
    const json = stepModeler(['convert', events, '--to', 'json']).stdout.replace(
      '"description": null',
      '"colour": "red"',
    );
    expect(stepModeler(['convert', file('stray.json', json), '--to', 'stp'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('#2 Event: it has no attribute colour'),
    });
  });

  it('leaves --out alone if the input is no dataset', () => {
    expect(stepModeler(['convert', letter, '--to', 'stp', '--out', events]).status).toBe(1);
    expect(readFileSync(join(folder, events), 'utf8')).toBe(EVENTS);
  });
});

describe('diagram', () => {
  const draw = (out: string, ...args: string[]) => {
    expect(stepModeler(['diagram', 'Event_arm', '--out', out, ...args])).toMatchObject({ status: 0, stderr: '' });
    expect(readdirSync(join(folder, out))).toEqual(['Event_arm-1.svg']);
    return readFileSync(join(folder, out, 'Event_arm-1.svg'), 'utf8');
  };

  it('draws either level into a new folder', () => {
    expect(draw('new/entities')).toContain('data-kind="entity" data-name="Relative_event"');
    expect(draw('new/schemas', '--level', 'schema')).toContain('data-kind="schema" data-name="Event_arm"');
  });

  it('draws the neighbours of one declaration, as far as asked', () => {
    expect(draw('near', '--focus', 'event_relationship')).not.toContain('data-name="Duration"');
    expect(draw('far', '--focus', 'event_relationship', '--depth', '3')).toContain('data-name="Duration"');
  });
});

it.each([
  'check schemas',
  'validate events.stp',
  'convert events.stp --to json',
  'map events.stp --to mim',
  'diagram Event_arm --level schema --out warned',
  'longform Event_arm',
  'diff Event_arm Event_arm',
  'diff schemas Event_arm',
])('`%s` warns once of the assumed encoding of a --schema file', (line) => {
  const latin = file('added.exp', Buffer.from('SCHEMA s; -- Größe\nEND_SCHEMA;', 'latin1'));
  const { status, stdout, stderr } = stepModeler([...line.split(' '), '--schema', latin]);
  expect([status, (stdout + stderr).match(/^.*\[encoding\]/gm)]).toEqual([0, ['added.exp:1:16: warning [encoding]']]);
});

it.each([
  ['chek', 'Did you mean check?'],
  ['check', "missing required argument 'path'"],
  ['check nowhere.exp', 'Cannot read nowhere.exp: no such file or directory'],
  ['check dist', 'There is no .exp file in dist'],
  ['validate schemas', 'Cannot read schemas'],
  ['convert items.stp --to json', 'There is no schema SHOP. Add its EXPRESS file with --schema PATH'],
  ['validate events.stp --as Event_amr', 'Did you mean Event_arm?'],
  ['validate events.stp --encoding klingon', 'Try utf-8'],
  ['validate events.stp --format xml', 'Allowed choices are text, summary, json, html, csv'],
  ['convert events.stp', "required option '--to <format>'"],
  ['convert events.stp --to stp --out nowhere/a.stp', 'Cannot write nowhere/a.stp'],
  ['diagram Event_arm --out d --focus Evnt', 'Did you mean Event?'],
  ['diagram Event_arm --out d --depth 2', '--depth needs --focus'],
  ['diagram Event_arm --out events.stp', 'Cannot make the folder events.stp'],
  ['--port 70000', 'from 0 to 65535'],
])('cannot run `%s`, and says why', (line, reason) => {
  expect(stepModeler(line.split(' '))).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(reason) });
});

it('has help and a version', () => {
  expect(stepModeler(['--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/check.*convert.*diagram.*serve.*validate/s),
  });
  expect(stepModeler(['--version'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
});
