import { describe, expect, it } from 'vitest';
import { finish } from '../../../src/dataset/work.ts';
import { readDataset } from '../../../src/exchange/read.ts';
import { validate } from '../../../src/validation/index.ts';
import { datasetText } from '../../exchange/dataset-text.ts';
import { datasetOf, messagesOf, schemaOf, verdictsOf } from '../examples.ts';

function datasetWith(schema: string, names: string, sections: string) {
  const header = `FILE_DESCRIPTION((''),'4;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA((${names}));`;
  const bytes = Buffer.from(`ISO-10303-21;HEADER;${header}ENDSEC;${sections}END-ISO-10303-21;`);
  const { dataset, diagnostics } = finish(readDataset(bytes, { schemaNamed: () => schemaOf(schema) }));
  expect(diagnostics).toEqual([]);
  return dataset!;
}

it('tells integers past 2^53 apart in a UNIQUE rule', () => {
  const schema = 'ENTITY e; a : INTEGER; UNIQUE u : a; END_ENTITY;';
  expect(messagesOf(schema, '#1=E(9007199254740993);#2=E(9007199254740992);#3=E(9007199254740993);')).toEqual([
    'unique: #3 e: a must be unique by e.u, but #1 also has 9007199254740993',
  ]);
});

describe('a NUMBER redeclared as INTEGER', () => {
  const schema = `ENTITY a; v : NUMBER; w : LIST OF NUMBER; END_ENTITY;
    ENTITY b SUBTYPE OF (a); SELF\\a.v : INTEGER; SELF\\a.w : LIST OF INTEGER; END_ENTITY;
    ENTITY c; v : INTEGER; END_ENTITY; ENTITY d SUBTYPE OF (c); SELF\\c.v : INTEGER; END_ENTITY;`;

  it('may have a decimal point, but no fraction', () => {
    expect(verdictsOf(schema, '#1=B(3.,(1.));#2=B(4,(1));#3=B(3.5,());#4=D(3.);')).toEqual(['#3 type v', '#4 type v']);
  });

  it('is written with the point', () => {
    expect(datasetText(datasetOf(schema, '#1=B(4,(1));#2=D(3);'), 'stp')).toContain('#1=B(4.,(1.));\n#2=D(3);');
  });
});

describe('a name in place of a value', () => {
  const schema = `CONSTANT origin : pt := pt(0.0); big : REAL := 9.0; title : STRING := 'a'; END_CONSTANT;
    ENTITY pt; x : REAL; END_ENTITY; ENTITY ln; p : pt; END_ENTITY; ENTITY row; xs : LIST OF REAL; END_ENTITY;
    ENTITY web; l : ln; END_ENTITY;`;

  it.each([
    ['LN(#ORIGIN)', []],
    ['PT(@BIG)', []],
    ['ROW((1.,@BIG))', []],
    ['LN(#NO_SUCH)', ['error dangling-reference']],
    ['ROW((@NO_SUCH))', ['error dangling-reference']],
    ['PT(@99)', ['error dangling-reference']],
    ['PT(@TITLE)', ['error type']],
    ['PT(#BIG)', ['error type']],
    ['WEB(#ORIGIN)', ['error type']],
    ['PT(@7)', ['warning not-evaluated']],
    ['LN(#8)', ['warning not-evaluated']],
    ['LN(<other.stp#x>)', ['warning not-evaluated']],
  ])('%s', (record, expected) => {
    const dataset = datasetWith(schema, "'S'", `REFERENCE;@7=<a>;#8=<b>;ENDSEC;DATA;#1=${record};ENDSEC;`);
    expect(validate(dataset).map(({ severity, code }) => `${severity} ${code}`)).toEqual(expected);
  });
});

it('checks only the sections that the schema governs, and says so once for each other', () => {
  const sections = `DATA('one',('A'));#1=NOTE('x');#2=NOTE(1);ENDSEC;DATA('two',('B'));#3=TAG();#4=NOTE(3);#5=NOTE('x');ENDSEC;`;
  const verdicts = (schema: string) =>
    validate(datasetWith(schema, "'A','B'", sections))
      .map(({ code, instance, message }) => `${code} ${instance ?? message}`)
      .sort();
  expect(verdicts('SCHEMA a; ENTITY note; text : STRING; END_ENTITY; END_SCHEMA;')).toEqual([
    "not-evaluated The section 'two' (3 instances) was not checked, because it is governed by B. Check the file under that schema too",
    'type 2',
  ]);
  expect(verdicts('SCHEMA b; ENTITY tag; END_ENTITY; ENTITY note; n : INTEGER; END_ENTITY; END_SCHEMA;')).toEqual([
    expect.stringContaining("The section 'one' (2 instances)"),
    'type 5',
  ]);
});

describe('an instance of an unknown entity', () => {
  const schema = 'ENTITY a; INVERSE users : SET [1:?] OF b FOR it; END_ENTITY; ENTITY b; it : a; END_ENTITY;';
  const verdicts = (records: string) =>
    validate(datasetOf(schema, records)).map(({ instance, severity, code }) => `#${instance} ${severity} ${code}`);

  it('may be the referrer that an inverse attribute needs', () => {
    expect(verdicts('#1=A();#2=C(#1);#3=A();')).toEqual(['#2 error unknown-entity', '#3 error inverse']);
  });

  it('is only a warning if it is user-defined, and then fills no inverse attribute', () => {
    expect(verdicts('#1=A();#2=!C(#1);')).toEqual(['#1 error inverse', '#2 warning unknown-entity']);
  });
});
