import { describe, expect, it } from 'vitest';
import { corpusPath, hasCorpus } from '../corpus/corpus.ts';
import { file, stepModeler } from './run.ts';

describe('longform', () => {
  it('writes a schema that compiles alone, under the name asked for', () => {
    expect(stepModeler(['longform', 'event_arm', '--name', 'Events', '--out', 'events.exp']).status).toBe(0);
    expect(JSON.parse(stepModeler(['check', 'events.exp', '--format', 'json']).stdout)).toMatchObject({
      schemas: [{ name: 'Events' }],
      diagnostics: [],
    });
  });

  it('writes nothing for a schema with errors', () => {
    const broken = file('broken.exp', 'SCHEMA s; USE FROM absent; END_SCHEMA;');
    expect(stepModeler(['longform', 's', '--schema', broken])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('absent is not loaded'),
    });
  });

  it('takes the edition that has the names needed, and says so', () => {
    file('editions/a.exp', 'SCHEMA base; END_SCHEMA;');
    file('editions/b.exp', 'SCHEMA base; ENTITY part; END_ENTITY; END_SCHEMA;');
    file('editions/top.exp', 'SCHEMA top; USE FROM base (part); END_SCHEMA;');
    expect(stepModeler(['longform', 'top', '--schema', 'editions'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('ENTITY part;'),
      stderr: 'editions/b.exp:1:8: warning [duplicate] base is taken from this file, and not from editions/a.exp\n',
    });
  });

  it.each([[['longform', 'nothing']], [['longform', 'Event_arm', '--name', 'two words']]])('cannot run %j', (args) => {
    expect(stepModeler(args).status).toBe(2);
  });
});

describe('diff', () => {
  const old = file('old.exp', 'SCHEMA s; ENTITY a; x : REAL; END_ENTITY; END_SCHEMA;');

  it('lists the changes for people', () => {
    const current = file('new.exp', 'SCHEMA s; ENTITY a; END_ENTITY; ENTITY b; END_ENTITY; END_SCHEMA;');
    expect(stepModeler(['diff', old, current])).toMatchObject({
      status: 0,
      stdout: '- a: attribute x removed  (breaking)\n+ b: entity added\n2 changes, 1 breaking\n',
    });
  });

  it('pairs the schemas of two files by name', () => {
    const two = file('two.exp', 'SCHEMA t; END_SCHEMA; SCHEMA S; ENTITY A; X : REAL; END_ENTITY; END_SCHEMA;');
    expect(JSON.parse(stepModeler(['diff', old, two, '--format', 'json']).stdout)).toEqual({
      changes: [
        { change: 'added', kind: 'schema', name: 't', schema: 't', breaking: false, message: 't: schema added' },
      ],
    });
  });

  it('compares nothing after a syntax error', () => {
    expect(stepModeler(['diff', old, file('cut.exp', 'SCHEMA s; ENTITY')])).toMatchObject({ status: 1, stdout: '' });
  });

  it.each(['absent.exp', 'No_such_schema'])('cannot run on %s', (name) =>
    expect(stepModeler(['diff', old, name]).status).toBe(2),
  );

  it.skipIf(!hasCorpus)("shows what became of the archive's Observation ARM", () => {
    const { status, stdout } = stepModeler([
      'diff',
      corpusPath('iso/modules/10303-1258-arm-observation.exp'),
      'Observation_arm',
      '--format',
      'json',
    ]);
    const { changes } = JSON.parse(stdout);
    expect(changes).toContainEqual(
      expect.objectContaining({ change: 'removed', kind: 'entity', name: 'Observation_item', breaking: true }),
    );
    expect(changes).toContainEqual(
      expect.objectContaining({ change: 'added', kind: 'entity', name: 'Observation_assignment', breaking: false }),
    );
    expect(status).toBe(0);
  });
});
