import { describe, expect, it } from 'vitest';
import { SHORT_NAMES } from '../../../src/library/short-names.ts';
import { faultsIn, HEADER, part21, read } from '../workshop.ts';

const atLevel = (level: string) => HEADER.replace('2;1', level);
const sections = (text: string, level = '4;1') =>
  `ISO-10303-21;\nHEADER;\n${atLevel(level)}\nENDSEC;\n${text}\nEND-ISO-10303-21;`;
const messagesIn = (file: string) => read(file).diagnostics.map(({ severity, message }) => `${severity}: ${message}`);
const containing = (...texts: string[]) => texts.map((text) => expect.stringContaining(text));

describe('tokens that the standard does not allow, but whose meaning is plain', () => {
  it.each([
    ['#1=POINT((1.e-05));', '8:13'],
    ["#1=Note('a');", '8:4'],
    ['#1=SWITCH(.t.,.FINE.);', '8:12'],
    ['#1=BOX(length_measure(1.));', '8:8'],
    ['#1=(POINT((1.e0)));', '8:14'],
    ["#0=NOTE('a');", '8:1'],
    [String.raw`#1=NOTE('a\X2\D800\X0\b');`, '8:9'],
    [String.raw`#1=NOTE('\X4\0000DC00\X0\');`, '8:9'],
  ])('warns of %s', (record, place) => {
    expect(faultsIn(part21(record))).toEqual([`${place} warning syntax`]);
    expect(read(part21(record)).dataset!.size).toBe(1);
  });

  it('warns of lower case once for a file', () => {
    expect(faultsIn(part21('#1=point((1.e0));\n#2=point((2.e0));'))).toHaveLength(1);
  });

  it('takes leading zeros in an id', () => {
    expect(faultsIn(part21("#007=NOTE('a');"))).toEqual([]);
  });
});

it.each(['#1,00N', '#1 00N', '#aN', 'N', '#-N'])('reports each of several records with an id like %s', (id) => {
  const records = [1, 2, 3].map((n) => `${id.replace('N', `${n}`)}=POINT((1.,0.));`).join('\n');
  expect(read(part21(records)).diagnostics.map(({ line }) => line)).toEqual([8, 9, 10]);
});

it('warns of an unknown implementation level and of faulty optional header entities', () => {
  const header = `${atLevel('banana')}\nBOGUS(1);\nSECTION_LANGUAGE(1,2,3);\nSECTION_LANGUAGE($,'ger');\n!OWN(1);`;
  expect(messagesIn(part21('', header))).toEqual(
    containing(
      "warning: FILE_DESCRIPTION: implementation_level is 'banana'",
      'warning: BOGUS is no',
      'must have 2 values',
    ),
  );
});

describe('sections', () => {
  it.each([
    ["DATA('a',('WORKSHOP'));ENDSEC;DATA('b',('WORKSHOP {1 2}'));ENDSEC;", []],
    ['DATA;ENDSEC;DATA;ENDSEC;', ['each needs a name', 'each needs a name']],
    [
      "DATA('a',('NOPE'));ENDSEC;DATA('a',42);ENDSEC;",
      ['NOPE, which FILE_SCHEMA does not', "also named 'a'", 'takes a name'],
    ],
    [
      "ANCHOR;<a>=#1{tag:'x'};<b>=(1,#2,<c.stp>);ENDSEC;REFERENCE;#2=<b.stp#x>;@3=<c>;ENDSEC;DATA;#1=NOTE('');ENDSEC;",
      [],
    ],
    [
      'ANCHOR;\n<a>=#9;\n<a>=garbage here;\n<b>=1;\nENDSEC;',
      ['<a> is declared twice', 'Expected a value', '#9, which does not exist'],
    ],
    [
      "REFERENCE;#1=<a>;#1=<b>;#2='c';ENDSEC;DATA;#1=NOTE('');ENDSEC;",
      ['the id 1 twice', 'angle brackets', 'also in the data'],
    ],
    ["ANCHOR;<a>=1;DATA;#1=NOTE('');ENDSEC;", ['Expected "ENDSEC;"']],
  ])('%s', (text, expected) => expect(messagesIn(sections(text))).toEqual(containing(...expected)));

  it('warns of a section that the declared implementation level lacks', () => {
    expect(messagesIn(sections("ANCHOR;ENDSEC;DATA('a',('WORKSHOP'));ENDSEC;", '2;1'))).toEqual(
      containing('4;1', '3;1'),
    );
  });
});

describe('short names without a schema', () => {
  const namesIn = (records: string) =>
    read(part21(records), { schemaNamed: () => undefined, shortNames: () => SHORT_NAMES })
      .dataset!.extents()
      .map(({ name }) => name);

  it('are expanded in a file that uses them', () => {
    expect(namesIn("#1=APPCNT('');#2=PRDCT('','','',());#3=(NMDUNT(*)SUNT($,.METRE.));")).toEqual([
      'APPLICATION_CONTEXT',
      'PRODUCT',
      'NAMED_UNIT & SI_UNIT',
    ]);
  });

  it("are left where they may be entities' own names", () => {
    expect(namesIn('#1=DATA();#2=GC();#3=SAMPLE();#4=PROBE();')).toEqual(['DATA', 'GC', 'SAMPLE', 'PROBE']);
  });
});
