import { describe, expect, it } from 'vitest';
import { diffSchemas } from '../../src/express/diff/diff.ts';
import { viewOfText } from './schema-text.ts';

const COMMON =
  'ENTITY p; END_ENTITY; ENTITY q SUBTYPE OF (p); END_ENTITY; ENTITY r; END_ENTITY; TYPE any = SELECT (p, r); END_TYPE;';
const changes = (before, after) => diffSchemas(viewOfText(COMMON + before).schema, viewOfText(COMMON + after).schema);
const diff = (before, after) =>
  changes(before, after).map(({ breaking, message }) => `${breaking ? '! ' : ''}${message}`);
const entity = (body) => `ENTITY a; ${body} END_ENTITY;`;

describe('diff', () => {
  it('is blind to order, case, remarks, layout and default bounds', () => {
    expect(
      diff(
        'TYPE t = SELECT (p, r); END_TYPE; ENTITY a; x : SET OF t; WHERE w1 : SIZEOF(x) > 0; w2 : TRUE; END_ENTITY;',
        '(* new *) entity A; X : set [0:?] of T; where W2 : true; W1 : (sizeof(X)>0); end_entity; type T = select (R, P); end_type;',
      ),
    ).toEqual([]);
  });

  it('gives each change its declaration and attribute', () => {
    expect(changes(entity(''), entity('x : OPTIONAL REAL;'))).toEqual([
      {
        change: 'added',
        kind: 'entity',
        name: 'a',
        schema: 's',
        attribute: 'x',
        breaking: true,
        message: 'a: attribute added: x : OPTIONAL REAL',
      },
    ]);
  });

  it('takes a name that changes kind as one removal and one addition', () => {
    expect(diff(entity(''), 'TYPE a = REAL; END_TYPE;')).toEqual(['! a: entity removed', 'a: type added']);
  });

  it('reports a new order of enumeration items, which changes what < means unless the type is extensible', () => {
    const type = (items, kind = '') => `TYPE t = ${kind} ENUMERATION OF (${items}); END_TYPE;`;
    const message = 't: items were in the order (low, high), are in the order (high, low)';
    expect(diff(type('low, high'), type('high, low'))).toEqual([`! ${message}`]);
    expect(diff(type('low, high', 'EXTENSIBLE'), type('high, low', 'EXTENSIBLE'))).toEqual([message]);
    expect(diff(type('low, high'), type('LOW, mid, high'))).toEqual(['t: item mid added']);
  });

  it.each([
    ['REAL', 'positive', true],
    ['plain', 'positive', true],
    ['plain', 'on_positive', true],
    ['LIST OF REAL', 'LIST OF positive', true],
    ['positive', 'on_positive', false],
    ['positive', 'plain', false],
    ['REAL', 'plain', false],
    ['ARRAY [1:2] OF REAL', 'LIST OF REAL', true],
    ['ARRAY [1:2] OF OPTIONAL REAL', 'BAG OF REAL', true],
    ['ARRAY [1:2] OF REAL', 'ARRAY [0:1] OF REAL', true],
    ['ARRAY [1:2] OF REAL', 'ARRAY [1:2] OF OPTIONAL REAL', false],
    ['LIST OF REAL', 'SET OF REAL', true],
    ['LIST OF REAL', 'BAG OF REAL', false],
    ['SET OF REAL', 'LIST OF UNIQUE REAL', false],
    ['BAG OF REAL', 'LIST OF UNIQUE REAL', true],
    ['LIST [1:k] OF REAL', 'LIST [1:k - 1] OF REAL', true],
    ['LIST [1:k] OF REAL', 'LIST [0:k] OF REAL', false],
    ['LIST [1:k] OF REAL', 'LIST [1:?] OF REAL', false],
    ['STRING(k)', 'STRING(k + 1)', true],
    ['REAL', 'LIST OF REAL', true],
    ['few', 'many', false],
    ['many', 'few', true],
  ])('a change of type from %s to %s is breaking: %s', (before, after, isBreaking) => {
    const types = `CONSTANT k : INTEGER := 3; END_CONSTANT; TYPE plain = REAL; END_TYPE;
      TYPE positive = REAL; WHERE SELF > 0; END_TYPE; TYPE on_positive = positive; END_TYPE;
      TYPE few = ENUMERATION OF (one); END_TYPE; TYPE many = ENUMERATION OF (one, two); END_TYPE;`;
    const found = changes(types + entity(`x : ${before};`), types + entity(`x : ${after};`));
    expect(found.map(({ breaking }) => breaking)).toEqual([isBreaking]);
  });

  it.each([
    ['REAL', 'OPTIONAL REAL'],
    ['INTEGER', 'NUMBER'],
    ['q', 'p'],
    ['q', 'any'],
    ['STRING(3)', 'STRING'],
    ['SET [1:2] OF q', 'LIST OF p'],
  ])('holds %s to %s harmless, and the reverse breaking', (narrow, wide) => {
    expect(diff(entity(`x : ${narrow};`), entity(`x : ${wide};`))).toEqual([`a: x : ${narrow} became x : ${wide}`]);
    expect(diff(entity(`x : ${wide};`), entity(`x : ${narrow};`))).toEqual([`! a: x : ${wide} became x : ${narrow}`]);
  });

  it.each([
    ['x, y : REAL;', 'y, x : REAL;', "! a: the attributes' order, which Part 21 relies on, is now y, x"],
    ['x : REAL;', '', '! a: attribute x removed'],
    ['', 'DERIVE d : REAL := 1;', 'a: attribute added: DERIVE d : REAL := 1'],
    ['x : a;', 'x : a; INVERSE i : SET OF a FOR x;', 'a: attribute added: INVERSE i : SET OF a FOR x'],
    ['x : a;', 'x : a; INVERSE i : a FOR x;', '! a: attribute added: INVERSE i : a FOR x'],
    ['x : REAL;', 'x : REAL; UNIQUE u : x;', '! a: rule u added: UNIQUE x'],
    ['WHERE w : TRUE;', '', 'a: rule w removed'],
    ["WHERE w : 'a' = 'b';", "WHERE w : 'a' = 'B';", "! a: rule w changed to: 'a' = 'B'"],
    ['WHERE w : TRUE;', 'WHERE v : TRUE;', 'a: rule v was labelled w'],
  ])('compares the bodies %j and %j', (before, after, change) =>
    expect(diff(entity(before), entity(after))).toEqual([change]),
  );

  it.each([
    [
      'TYPE t = ENUMERATION OF (x, y); END_TYPE;',
      'TYPE t = ENUMERATION OF (z, x); END_TYPE;',
      ['! t: item y removed', 't: item z added'],
    ],
    [
      'TYPE t = SELECT (q, r); END_TYPE;',
      'TYPE t = SELECT (p); END_TYPE;',
      ['t: member q removed', '! t: member r removed', 't: member p added'],
    ],
    [
      'TYPE t = SELECT (p); END_TYPE;',
      'TYPE t = EXTENSIBLE SELECT (p); END_TYPE;',
      ['t: was SELECT, is EXTENSIBLE SELECT'],
    ],
    ['TYPE t = REAL; END_TYPE;', 'TYPE t = STRING; END_TYPE;', ['! t: was REAL, is STRING']],
    ['ENTITY a; END_ENTITY;', 'ENTITY a ABSTRACT; END_ENTITY;', ['! a: now abstract']],
    ['ENTITY a; END_ENTITY;', 'ENTITY a SUBTYPE OF (p); END_ENTITY;', ['a: supertypes were none, are p']],
    ['ENTITY a SUBTYPE OF (p); END_ENTITY;', 'ENTITY a; END_ENTITY;', ['! a: supertypes were p, are none']],
    ['', 'RULE one FOR (p); WHERE SIZEOF(p) = 1; END_RULE;', ['! one: rule added']],
  ])('compares %j and %j', (before, after, expected) => expect(diff(before, after)).toEqual(expected));

  /** `«old¦new»` marks where the two editions of a text differ. */
  const breaks = (text) => {
    const [before, after] = ['$1', '$2'].map((side) => viewOfText(text.replace(/«(.*?)¦(.*?)»/g, side)).schema);
    return diffSchemas(before, after).some(({ breaking }) => breaking);
  };
  const BELOW_A = 'ENTITY b SUBTYPE OF (a); END_ENTITY; ENTITY c SUBTYPE OF (a); END_ENTITY;';
  const BASE = 'SCHEMA base; ENTITY a; x : REAL; END_ENTITY; END_SCHEMA;';

  it.each([
    entity('x : ARRAY [1:«3¦4»] OF REAL;'),
    entity('n : INTEGER; x : LIST [1:«?¦n»] OF REAL;'),
    entity('n : INTEGER; x : STRING(«n¦9»);'),
    entity('x : REAL; DERIVE d : REAL := x «+¦-» 1; WHERE d > 0;'),
    entity('x : LIST OF a; INVERSE i : «SET¦BAG» [0:1] OF a FOR x;'),
    `${entity('x : a; INVERSE i : SET [0:1] OF «b¦a» FOR x;')} ${BELOW_A}`,
    `${entity('x : t;')} «TYPE t = REAL; END_TYPE;¦ENTITY t; END_ENTITY;»`,
    `${entity('x : REAL;')} ENTITY b SUBTYPE OF (a); «¦SELF\\a.x : INTEGER;» END_ENTITY;`,
    `${entity('x : REAL;')} ENTITY b SUBTYPE OF (a); «SELF\\a.x RENAMED y : REAL;¦» END_ENTITY;`,
    `${entity('x : REAL;')} ENTITY b; x : REAL; END_ENTITY; ENTITY c SUBTYPE OF («a, b¦b, a»); END_ENTITY;`,
    `«¦${entity('x : STRING;')}» ENTITY b «; x : REAL¦SUBTYPE OF (a)»; END_ENTITY;`,
    `${entity('')} ENTITY b «¦SUBTYPE OF (a)»; END_ENTITY; RULE r FOR (a); WHERE SIZEOF(a) < 2; END_RULE;`,
    `ENTITY a SUPERTYPE OF (ONEOF (b, c)); END_ENTITY; ${BELOW_A} ENTITY d SUBTYPE OF («a¦b»); END_ENTITY;`,
    `${BASE} SCHEMA s; «USE¦REFERENCE» FROM base (a); END_SCHEMA;`,
    `${BASE} SCHEMA s; «USE FROM base (a);¦${entity('x : STRING;')}» END_SCHEMA;`,
    `${BASE} SCHEMA strict; USE FROM base; RULE r FOR (a); WHERE FALSE; END_RULE; END_SCHEMA;
      SCHEMA s; USE FROM base; «¦USE FROM strict;» END_SCHEMA;`,
  ])('breaks data: %s', (text) => expect(breaks(text)).toBe(true));

  it.each([
    entity('n : INTEGER; x : LIST [1:«n¦?»] OF REAL;'),
    entity('x : REAL; DERIVE d : REAL := x «+¦-» 1;'),
    `${entity('x : REAL;')} ENTITY b SUBTYPE OF (a); «¦SELF\\a.x : REAL;» END_ENTITY;`,
    `«¦${entity('x : REAL;')}» ENTITY b «; x : INTEGER¦SUBTYPE OF (a)»; END_ENTITY;`,
    `ENTITY a «ABSTRACT SUPERTYPE OF (ONEOF (b, c))¦»; END_ENTITY; ${BELOW_A}
      «¦SUBTYPE_CONSTRAINT k FOR a; ABSTRACT SUPERTYPE; ONEOF (b, c); END_SUBTYPE_CONSTRAINT;»`,
    `${entity('')} ${BELOW_A} SUBTYPE_CONSTRAINT «k¦other» FOR a; TOTAL_OVER (b, c); END_SUBTYPE_CONSTRAINT;`,
    `${BASE} SCHEMA s; «REFERENCE¦USE» FROM base (a); END_SCHEMA;`,
    `${BASE} SCHEMA s; «USE FROM base (a);¦${entity('x : REAL;')}» END_SCHEMA;`,
  ])('breaks no data: %s', (text) => expect(breaks(text)).toBe(false));

  it('holds a ONEOF breaking only if it parts subtypes that old data can have', () => {
    const sibling = 'ENTITY u SUBTYPE OF (p); END_ENTITY;';
    const constraint = 'SUBTYPE_CONSTRAINT c FOR p; ONEOF (q, u); END_SUBTYPE_CONSTRAINT;';
    expect(diff('', sibling + constraint)).toEqual(['c: subtype constraint added', 'u: entity added']);
    expect(diff(sibling, sibling + constraint)).toEqual(['! c: subtype constraint added']);
  });

  it('holds a changed function breaking only if something calls it', () => {
    const f = (value) => `FUNCTION f : LOGICAL; RETURN (${value}); END_FUNCTION;`;
    expect(diff(f('TRUE'), f('FALSE'))).toEqual(["f: the function's definition changed"]);
    expect(diff(f('TRUE') + entity('WHERE f;'), f('FALSE') + entity('WHERE f;'))).toEqual([
      "! f: the function's definition changed",
    ]);
  });

  it('follows a declaration that moves to an imported schema', () => {
    const before = viewOfText('SCHEMA s; ENTITY a; END_ENTITY; END_SCHEMA;').schema;
    const after = viewOfText(
      'SCHEMA base; ENTITY a; END_ENTITY; END_SCHEMA; SCHEMA s; USE FROM base; END_SCHEMA;',
    ).schema;
    expect(diffSchemas(before, after).map(({ breaking, message }) => [breaking, message])).toEqual([
      [false, 'USE FROM base added'],
      [false, 'a: entity removed; it is imported from base now'],
    ]);
  });
});
