import { expect, test } from 'vitest';
import { AP203_PART } from '../mapping/files.ts';
import { file, stepModeler } from './run.ts';

const dataset = (name: string, schema: string, ...lines: string[]) =>
  file(
    name,
    `ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');` +
      `FILE_SCHEMA(('${schema}'));ENDSEC;DATA;\n${lines.join('\n')}\nENDSEC;END-ISO-10303-21;`,
  );
const instancesIn = (text: string) => text.match(/^#.*/gm);

const EVENT = ['#1=CALENDAR_DATE(2026,3,14);', "#2=EVENT('E1','start',$,$,#1);"];
const event = dataset('event.stp', 'EVENT_ARM', ...EVENT);

test('maps to the MIM of the same module, which validates, and back', () => {
  expect(stepModeler(['map', event, '--to', 'mim', '--out', 'mim.stp'])).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(JSON.parse(stepModeler(['validate', 'mim.stp', '--format', 'json']).stdout)).toEqual({
    schema: 'Event_mim',
    instances: 4,
    diagnostics: [],
  });
  const back = stepModeler(['map', 'mim.stp', '--to', 'arm']);
  expect([back.status, back.stderr, instancesIn(back.stdout)]).toEqual([0, '', EVENT]);
});

test('a loss, or a rule of the other model that is broken, is a warning on standard error', () => {
  const lossy = dataset('lossy.stp', 'APPROVAL_MIM', "#1=PERSON('p7',$,'Joe',$,$,$);");
  const { status, stdout, stderr } = stepModeler(['map', lossy, '--to', 'arm']);
  expect([status, instancesIn(stdout)]).toEqual([0, ["#1=PERSON('','Joe',$,$,$);"]]);
  expect(stderr).toContain("lossy.stp:2: warning [not-carried] #1 person: id 'p7' is not carried over");
  expect(stderr).toContain('warning [assumed] #1 person: Person.last_name must have a value');
  const february = stepModeler(['map', dataset('30.stp', 'EVENT_ARM', '#1=CALENDAR_DATE(2026,2,30);'), '--to', 'mim']);
  expect([february.status, february.stderr]).toEqual([0, expect.stringContaining('warning [invalid-result] #1')]);
});

test('invalid input is mapped as far as it goes, with status 1', () => {
  const invalid = dataset('invalid.stp', 'EVENT_ARM', "#1=EVENT('E1',$,$,$,#9);");
  const { status, stdout, stderr } = stepModeler(['map', invalid, '--to', 'mim']);
  expect([status, instancesIn(stdout)]).toEqual([1, ["#1=EVENT_OCCURRENCE('E1',$,$);"]]);
  expect(stderr.match(/\[.*?\]/g)).toEqual(['[missing-value]', '[dangling-reference]', '[not-carried]']);
});

test("a user's schemas and mapping file build on the bundled ones, and its faults have line and column", () => {
  const schemas = file(
    'party.exp',
    `SCHEMA party_arm; USE FROM Event_arm; ENTITY Party SUBTYPE OF (Event); guests : INTEGER; END_ENTITY; END_SCHEMA;
     SCHEMA party_mim; USE FROM Event_mim; ENTITY party SUBTYPE OF (event_occurrence); size : STRING; END_ENTITY; END_SCHEMA;`,
  );
  const text =
    'FORMAT 1;\nMAPPING party_arm TO party_mim;\nENTITY Party : party;\n  guests : party.size VIA decimal_text;';
  const args = [
    'map',
    dataset('party.stp', 'PARTY_ARM', "#1=PARTY('P','Launch',$,$,$,40);"),
    '--to',
    'mim',
    '--schema',
    schemas,
  ];

  expect(stepModeler(args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('There is no mapping for party_arm'),
  });
  const sound = stepModeler([...args, '--mapping', file('party.mapping', text)]);
  expect([sound.status, instancesIn(sound.stdout)]).toEqual([0, ["#1=PARTY('P','Launch',$,'40');"]]);
  const faulty = stepModeler([...args, '--mapping', file('faulty.mapping', text.replace('.size', '.sise'))]);
  expect(faulty.status).toBe(1);
  expect(faulty.stderr).toContain('faulty.mapping:4:18: error [path] party has no attribute sise. Did you mean size?');
});

test('the wrong direction is refused', () => {
  expect(stepModeler(['map', event, '--to', 'arm'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('Event_arm is an ARM already. Use --to mim'),
  });
});

test.each([
  ['EVENT_ARM', 'mim', 300_001, '300,001 instances, past the limit of 300,000 for mapping ARM data'],
  ['EVENT_MIM', 'arm', 600_001, '600,001 instances, past the limit of 600,000 for mapping MIM data'],
])('%s data past the limit is refused, and nothing is written', (schema, to, length, refusal) => {
  const dates = Array.from({ length }, (_, at) => `#${at + 1}=CALENDAR_DATE(2026,1,1);`);
  const large = dataset('large.stp', schema, dates.join('\n'));
  expect(stepModeler(['map', large, '--to', to], { nodeOptions: ['--max-old-space-size=128'] })).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(refusal),
  });
});

test('an AP203 file has an ARM view without its schema, and takes the changes of that view back', () => {
  const part = file('part.stp', AP203_PART);
  const view = stepModeler(['map', part, '--to', 'arm']);
  expect([view.status, view.stderr]).toEqual([
    0,
    expect.stringContaining('info [outside] Outside the view: 8 instances'),
  ]);
  const approved = file('view.stp', view.stdout.replace('not_yet_approved', 'approved'));
  expect(stepModeler(['map', approved, '--to', 'mim', '--into', part])).toEqual({
    status: 0,
    stdout: AP203_PART.replace('not_yet_approved', 'approved'),
    stderr: expect.stringContaining('1 record changed'),
  });
  expect(stepModeler(['map', approved, '--to', 'mim', '--into', event])).toMatchObject({ status: 2, stdout: '' });
  const cut = file('cut.stp', view.stdout.slice(0, view.stdout.indexOf('#30=')));
  expect(stepModeler(['map', cut, '--to', 'mim', '--into', part])).toMatchObject({ status: 1, stdout: '' });
  expect(stepModeler(['map', part, '--to', 'arm', '--into', part]).status).toBe(2);
});

test('ARM data is exported as a file of a protocol', () => {
  const { status, stdout } = stepModeler(['map', event, '--to', 'mim', '--protocol', 'ap242']);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/AP242_MANAGED.*442 1 1 4[^]*#2=EVENT_OCCURRENCE\('E1'/)]);
});
