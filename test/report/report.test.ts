import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { compile, formatReport, info, read, report } from '../../src/index.ts';
import { part21 } from '../exchange/workshop.ts';

const schemas = compile([
  {
    name: 'workshop.exp',
    text: `SCHEMA Workshop;
ENTITY Part; name : STRING; mass : REAL;
  WHERE heavy : (mass > 0) AND
                (mass < 100);
END_ENTITY;
ENTITY Bolt SUBTYPE OF (Part); END_ENTITY;
ENTITY Ratio; divisor : REAL; WHERE WR1 : 1 / divisor > 0; END_ENTITY;
END_SCHEMA;`,
  },
]);
const reportOn = (records, options, file = 'a.stp') =>
  report(read(schemas, part21(records), { file }).dataset, options);
const statuses = ({ verdict }) => Object.values(verdict).map(({ status }) => status);
const FAULTY = `#1=PART('a',-1.);\n#2=BOLT('b',-2.);\n#3=PART($,1.);\n#4=BOLT($,1.);\n#5=GADGET();\n#6=PART(;`;

describe('the verdict', () => {
  it('has three parts, and groups problems by rule, or by kind and attribute', () => {
    const result = reportOn(FAULTY);
    expect(result).toMatchObject({ file: 'a.stp', schema: 'Workshop', instances: 5, errors: 6 });
    expect(result.groups.map(({ section, name, diagnostics }) => `${section} ${name} ${diagnostics.length}`)).toEqual([
      'syntax syntax 1',
      'structure missing-value:Part.name 2',
      'structure unknown-entity:GADGET 1',
      'rules Part.heavy 2',
    ]);
    expect(result.groups[3].ruleText).toMatchObject({
      text: expect.stringMatching(/^heavy : \(mass > 0\) AND\n {8}\(mass < 100\);?$/),
      line: 3,
    });
  });

  it('never passes what was not checked, or what is only muted', () => {
    expect(statuses(reportOn("#1=PART('a',1.);"))).toEqual(['passed', 'passed', 'passed']);
    expect(statuses(reportOn("#1=PART('a',1.);", { rules: false }))).toEqual(['passed', 'passed', 'not-checked']);
    expect(statuses(reportOn('#1=RATIO(0.);'))).toEqual(['passed', 'passed', 'incomplete']);
    expect(statuses(reportOn(FAULTY, { ignore: ['part'] }))).toEqual(['failed', 'failed', 'muted']);
  });

  it.each([
    ['PART.HEAVY', 2],
    ['Part', 2],
    ['missing-value', 2],
    ['unknown-entity:gadget', 1],
    ['Bolt', 0],
  ])('mutes %s, and still counts it', (name, muted) => {
    expect(reportOn(FAULTY, { ignore: [name] })).toMatchObject({ errors: 6 - muted, muted });
  });
});

describe('the forms of the report', () => {
  it('the summary gives each group with its count and examples', () => {
    const lines = formatReport(reportOn(FAULTY, { ignore: ['syntax'] }), 'summary').split('\n');
    expect(lines.slice(0, 11)).toEqual([
      'a.stp: Workshop, 5 instances',
      '  Syntax     only muted errors: 1 muted',
      '  Structure  failed: 3 errors',
      '  Rules      failed: 2 errors',
      '',
      'Syntax',
      '  syntax: 1 error, muted',
      '',
      'Structure',
      '  missing-value:Part.name: 2 errors',
      expect.stringMatching(/^ {6}line 10: #3 Part: name has no value/),
    ]);
  });

  it("the summary prefers examples that differ, and leaves the rule's name to the heading", () => {
    const light = [1, 2, 3, 4].map((id) => `#${id}=PART('a',-${id}.);`).join('\n');
    const summary = formatReport(reportOn(`${light}\n#5=PART('a',200.);`), 'summary');
    expect(summary.match(/#\d Part: mass/g)).toEqual(['#1 Part: mass', '#5 Part: mass', '#2 Part: mass']);
  });

  it('the summary stays within 100 lines, and counts the rest', () => {
    const unknown = Array.from({ length: 300 }, (_, index) => `#${index + 10}=THING${index}();`).join('\n');
    const lines = formatReport(reportOn(`${unknown}\n#1=PART('a',-1.);`), 'summary')
      .trimEnd()
      .split('\n');
    expect(lines.length).toBeLessThanOrEqual(100);
    const listed = lines.filter((line) => line.includes('unknown-entity:')).length;
    expect(lines).toContain(`  and ${300 - listed} more problems in ${300 - listed} groups`);
    expect(lines).toContain('  Part.heavy: 1 error');
  });

  it("the HTML page loads nothing, and keeps the user's text as text", () => {
    const html = formatReport(reportOn("#1=PART('a','<b>bold</b>');\n#2=PART('a',-1.);", {}, '<i>.stp'), 'html');
    expect(html).toContain('&lt;b&gt;bold');
    expect(html).toContain('(mass &lt; 100)');
    expect(html).not.toMatch(/<i>|<b>bold|<script|<link|src=|url\(|https?:/);
  });

  it('the CSV has a row for each problem, and none that a spreadsheet would run', () => {
    const csv = formatReport(reportOn(FAULTY, { ignore: ['missing-value'] }, '=1+1.stp'), 'csv');
    const { data } = Papa.parse(csv, { header: true, skipEmptyLines: true });
    expect(data).toMatchObject([
      { file: "'=1+1.stp", part: 'syntax', line: '13' },
      { code: 'unknown-entity', instance: '5' },
      { severity: 'muted', message: '2 errors muted' },
      { rule: 'Part.heavy', instance: '1' },
      { rule: 'Part.heavy', instance: '2' },
    ]);
  });
});

it('info needs no schema', () => {
  expect(info(part21('#1=THING(#2);'))).toMatchObject({
    schema: 'WORKSHOP',
    entities: { THING: 1 },
    diagnostics: [{ code: 'dangling-reference' }],
  });
});
