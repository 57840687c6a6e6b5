import { describe, expect, it } from 'vitest';
import { HEADER, part21 } from '../exchange/workshop.ts';
import { file, stepModeler } from './run.ts';

const schema = file(
  'shop.exp',
  'SCHEMA Workshop; ENTITY Item; price : REAL; WHERE WR1 : price > 0; END_ENTITY; END_SCHEMA;',
);
const good = file('good.stp', part21('#1=ITEM(1.);'));
const bad = file('bad.stp', part21('#1=ITEM(-1.);\n#2=ITEM(-2.);'));
const foreign = file('foreign.stp', part21('#1=THING(#9);', HEADER.replace('WORKSHOP', 'IFC4')));
const validate = (...args) => stepModeler(['validate', ...args, '--schema', schema]);

describe('validate', () => {
  it('checks what it can without the schema, and still exits 2', () => {
    const { status, stdout, stderr } = validate(foreign, '--format', 'json', '--ignore', 'missing-schema');
    expect([status, stderr]).toEqual([2, expect.stringContaining('run "step-modeler schemas get ifc4"')]);
    expect(JSON.parse(stdout)).toMatchObject({
      schema: null,
      instances: 1,
      diagnostics: [{ code: 'missing-schema' }, { code: 'dangling-reference' }],
    });
  });

  it('takes many files, and goes on past one that it cannot open', () => {
    const { status, stdout } = validate(good, 'nowhere.stp', bad, '--format', 'json');
    expect([status, JSON.parse(stdout)]).toMatchObject([
      2,
      {
        files: [
          { file: good, schema: 'Workshop', instances: 1, diagnostics: [] },
          { file: 'nowhere.stp', schema: null, diagnostics: [{ code: 'unreadable' }] },
          { file: bad, diagnostics: [{ instance: 1 }, { instance: 2 }] },
        ],
      },
    ]);
    expect(validate(good, bad, '--format', 'summary')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/2 files\n {2}passed {2}good.stp\n {2}failed {2}bad.stp: 2 errors\n$/),
    });
  });

  it('mutes a rule but counts it, and points out a misspelt name', () => {
    expect(validate(bad, '--ignore', 'item.wr1', '--ignore', 'Itme.WR1')).toEqual({
      status: 0,
      stdout: 'Workshop: 2 instances, 0 errors, 0 warnings, 2 muted\n',
      stderr: 'step-modeler: --ignore Itme.WR1 names no rule or code. Did you mean Item?\n',
    });
    expect(JSON.parse(validate(bad, '--ignore', 'where', '--format', 'json').stdout)).toMatchObject({
      muted: [{ name: 'Item.WR1', severity: 'error', count: 2 }],
      diagnostics: [],
    });
  });
});
