import { describe, expect, it } from 'vitest';
import { applyEdit } from '../../../src/dataset/edit.ts';
import { validate } from '../../../src/validation/index.ts';
import { datasetOf, messagesOf, schemaOf, verdictsOf } from '../examples.ts';

const TYPES = `
  TYPE distance = REAL; END_TYPE; TYPE radius = distance; END_TYPE; TYPE count = INTEGER; END_TYPE;
  TYPE side = ENUMERATION OF (left, right); END_TYPE;
  TYPE inner = SELECT (distance, date); END_TYPE; TYPE choice = SELECT (inner, side); END_TYPE;
  TYPE tree = LIST OF branch; END_TYPE; TYPE branch = SELECT (tree, count); END_TYPE;
  ENTITY date; END_ENTITY; ENTITY holiday SUBTYPE OF (date); END_ENTITY; ENTITY event; END_ENTITY;`;

const check = (type: string, value: string) =>
  messagesOf(`${TYPES} ENTITY e; a : ${type}; END_ENTITY;`, `#1=E(${value}); #2=DATE(); #3=HOLIDAY(); #4=EVENT();`);

describe('a value that fits its type', () => {
  it.each([
    ['NUMBER', '1'],
    ['NUMBER', '1.5'],
    ['LOGICAL', '.U.'],
    ['STRING(2) FIXED', "'a\\X4\\0001F527\\X0\\'"],
    ['BINARY(4)', '"0F"'],
    ['OPTIONAL side', '$'],
    ['date', '#3'],
    ['choice', '#3'],
    ['choice', 'DISTANCE(1.)'],
    ['choice', 'RADIUS(1.)'],
    ['choice', 'SIDE(.LEFT.)'],
    ['tree', '(COUNT(1),TREE((COUNT(2))))'],
    ['LIST OF date', '(#2,#2)'],
    ['SET OF date', '()'],
    ['SET OF choice', '(DISTANCE(1.),RADIUS(1.))'],
    ['ARRAY [0:2] OF OPTIONAL UNIQUE INTEGER', '($,1,$)'],
  ])('%s takes %s', (type, value) => expect(check(type, value)).toEqual([]));
});

describe('a value that does not', () => {
  it.each([
    ['date', '$', 'missing-value: #1 e: a has no value; it must be a date'],
    ['event', '#2', 'type: #1 e: a must be an event, but #2 is a date'],
    ['date', '#9', 'dangling-reference: #1 e: a refers to #9, which does not exist'],
    ['count', '1.5', 'type: #1 e: a must be an INTEGER, but is the real number 1.5'],
    ['STRING', '*', 'type: #1 e: a must be a STRING, but is *, which only stands for a derived attribute'],
    ['BOOLEAN', '.U.', 'type: #1 e: a must be a BOOLEAN (.T. or .F.), but is .U.'],
    ['side', '.UP.', 'type: #1 e: a must be a side (.LEFT. or .RIGHT.), but is .UP.'],
    ['distance', 'DISTANCE(1.)', 'type: #1 e: a must be a REAL, but is written as DISTANCE(…)'],
    ['STRING(2)', "'abc'", 'type: #1 e: a must have at most 2 characters, but has 3'],
    ['STRING(2) FIXED', "'a'", 'type: #1 e: a must have exactly 2 characters, but has 1'],
    ['BINARY(3)', '"0F"', 'type: #1 e: a must have at most 3 bits, but has 4'],
    ['choice', '#4', 'type: #1 e: a must be a choice (date, side or distance), but #4 is an event'],
    ['choice', 'COUNT(1)', 'type: #1 e: a must be a choice (date, side or distance), but is written as COUNT(…)'],
    [
      'choice',
      'INNER(DISTANCE(1.))',
      'type: #1 e: a must be a choice (date, side or distance), but is written as INNER(…)',
    ],
    ['choice', '1.', 'type: #1 e: a is a select, so its value must name its type, as in DISTANCE(…)'],
    ['choice', "DISTANCE('1')", "type: #1 e: a must be a REAL, but is the string '1'"],
    ['SET OF date', '#2', 'type: #1 e: a must be a SET OF date, but #2 is a date'],
    ['SET [1:?] OF date', '()', 'bounds: #1 e: a must have at least 1 member, but has 0'],
    ['ARRAY [0:2] OF INTEGER', '(1,2)', 'bounds: #1 e: a must have exactly 3 members, but has 2'],
    ['LIST OF LIST [2:3] OF INTEGER', '((1,2),(1))', 'bounds: #1 e: a[2] must have 2 to 3 members, but has 1'],
    ['LIST OF INTEGER', '(1,$)', 'missing-value: #1 e: a[2] has no value. Give it one, or remove it'],
    ['SET OF date', '(#2,#3,#2)', 'duplicate-member: #1 e: a must hold each member once, but has #2 at places 1 and 3'],
    [
      'LIST OF UNIQUE NUMBER',
      '(1,1.)',
      'duplicate-member: #1 e: a must hold each member once, but has one value at places 1 and 2',
    ],
  ])('%s refuses %s', (type, value, message) => expect(check(type, value)).toEqual([message]));

  it('is placed by file, line, instance and attribute', () => {
    expect(validate(datasetOf('ENTITY e; a : STRING; END_ENTITY;', "#1=E('');\n#7=E($);"))).toEqual([
      {
        severity: 'error',
        code: 'missing-value',
        message: '#7 e: a has no value; it must be a STRING',
        file: 'test.stp',
        line: 3,
        instance: 7,
        attribute: 'a',
      },
    ]);
  });
});

it('warns once of integers where reals are due, and still finds the errors after them', () => {
  expect(validate(datasetOf('ENTITY e; a : LIST OF REAL; END_ENTITY;', "#1=E((1,2,''));"))).toMatchObject([
    { severity: 'warning', code: 'type', message: '#1 e: a[1] is a REAL, so write 1 with a decimal point: 1.' },
    { severity: 'error', code: 'type' },
  ]);
});

it('does not pass a value whose type the schema lacks', () => {
  expect(messagesOf(schemaOf('ENTITY e; a : missing; END_ENTITY;', { faulty: true }), '#1=E(1);')).toEqual([
    'not-evaluated: #1 e: a could not be checked against its type, because the schema does not define missing',
  ]);
});

it('evaluates bounds and widths on the instance', () => {
  const schema = 'ENTITY e; n : INTEGER; a : LIST [n:n + 1] OF STRING(n); END_ENTITY;';
  expect(messagesOf(schema, "#1=E(1,('a')); #2=E(2,('abc'));")).toEqual([
    'bounds: #2 e: a must have 2 to 3 members, but has 1',
    'type: #2 e: a[1] must have at most 2 characters, but has 3',
  ]);
});

it('takes the members that the governing schema adds to a select or an enumeration', () => {
  const schema = `SCHEMA top; USE FROM base;
      TYPE more = SELECT BASED_ON item WITH (part); END_TYPE; TYPE hue = ENUMERATION BASED_ON colour WITH (blue); END_TYPE;
      ENTITY part; END_ENTITY; END_SCHEMA;
    SCHEMA base; TYPE item = EXTENSIBLE SELECT; END_TYPE; TYPE colour = EXTENSIBLE ENUMERATION OF (red); END_TYPE;
      ENTITY e; a : item; b : colour; END_ENTITY; END_SCHEMA;`;
  expect(verdictsOf(schema, '#1=PART(); #2=E(#1,.BLUE.); #3=E(#2,.RED.);')).toEqual(['#3 type a']);
});

describe('redeclared attributes', () => {
  const schema = `${TYPES}
    ENTITY base; a : OPTIONAL choice; END_ENTITY;
    ENTITY dated SUBTYPE OF (base); SELF\\base.a RENAMED day : holiday; END_ENTITY;
    ENTITY measured SUBTYPE OF (base); SELF\\base.a : distance; WHERE wr1 : a <> 0; END_ENTITY;
    ENTITY fixed_one SUBTYPE OF (base); DERIVE SELF\\base.a : side := left; END_ENTITY;`;

  it('hold the value to the narrower type, under the new name', () => {
    expect(verdictsOf(schema, '#1=DATE(); #2=DATED(#1); #3=DATED($);')).toEqual([
      '#2 type day',
      '#3 missing-value day',
    ]);
  });

  it('keep the form in which the supertype writes it', () => {
    const records = '#1=MEASURED(DISTANCE(1.)); #2=MEASURED(1.); #3=MEASURED(#9); #9=DATE(); #4=MEASURED(RADIUS(0.));';
    expect(verdictsOf(schema, records)).toEqual(['#2 type a', '#3 type a', '#4 where measured.wr1']);
  });

  it('are * exactly where they are derived', () => {
    expect(messagesOf(schema, '#1=FIXED_ONE(*); #2=FIXED_ONE($);')).toEqual([
      'type: #2 fixed_one: a is derived in fixed_one, so it must be written as *',
    ]);
  });
});

describe('a record that does not fit its entity', () => {
  const schema = 'ENTITY event; after : OPTIONAL event; name : STRING; END_ENTITY;';

  it('is reported once, and not again by those that refer to it', () => {
    expect(messagesOf(schema, "#1=EVNET($,''); #2=EVENT(1); #3=EVENT(#1,''); #4=EVENT(#2,'');")).toEqual([
      'unknown-entity: #1 EVNET: s has no entity EVNET. Did you mean event?',
      'attribute-count: #2 event: the record must have 2 values (after, name), but has 1',
    ]);
  });

  it('has its values reported that a changed schema has no attribute for', () => {
    const dataset = datasetOf(schema, "#1=EVENT($,'a');");
    dataset.rebind(schemaOf('ENTITY event; END_ENTITY;'));
    expect(validate(dataset)).toMatchObject([{ code: 'attribute-count', attribute: 'name' }]);
    applyEdit(dataset, { kind: 'set', id: 1, attribute: 'name', value: null });
    expect(validate(dataset)).toEqual([]);
  });
});

it('finds a repeat among sets whatever their order, but not among lists', () => {
  const schema = 'ENTITY e; sets : SET OF SET OF INTEGER; lists : SET OF LIST OF INTEGER; END_ENTITY;';
  expect(verdictsOf(schema, '#1=E(((1,2),(2,1)),((1,2),(2,1)));')).toEqual(['#1 duplicate-member sets']);
});

it('names the member of an array by its index', () => {
  const schema =
    'TYPE small = INTEGER; WHERE wr1 : SELF < 9; END_TYPE; ENTITY e; a : ARRAY [0:1] OF small; END_ENTITY;';
  expect(messagesOf(schema, "#1=E(('x',9));").map((message) => /a\[\d\] \w+/.exec(message)![0])).toEqual([
    'a[0] must',
    'a[1] breaks',
  ]);
});
