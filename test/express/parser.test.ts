import { describe, expect, it } from 'vitest';
import { SCHEMA_LIMITS } from '../../src/express/limits.ts';
import { printExpression } from '../../src/express/print.ts';
import { compileText, faultsIn, namesOf, viewOfText } from './schema-text.ts';

const constant = (expression) =>
  viewOfText(`CONSTANT c : NUMBER := ${expression}; END_CONSTANT;`).declarationNamed('c').value;
const bracketed = (node) =>
  node.kind === 'operation'
    ? `(${bracketed(node.left)} ${node.operator} ${bracketed(node.right)})`
    : printExpression(node);
const places = (text) =>
  compileText(text).diagnostics.map(({ line, column, message }) => `${line}:${column} ${message}`);

describe('legal text that trips other parsers', () => {
  it.each(['generic_thing', 'end_types', 'selfish', 'not_a', 'pi2', 'inverse_of', 'extensible', 'with'])(
    '%s is a name',
    (name) => {
      expect(namesOf(viewOfText(`ENTITY ${name}; END_ENTITY; ENTITY z; a : ${name}; END_ENTITY;`).entities)).toEqual([
        name,
        'z',
      ]);
    },
  );

  it('reads keywords in any case', () => {
    expect(
      viewOfText('schema S; Entity A; x : optional Real; end_entity; end_schema;').entityNamed('a').attributes[0]
        .optional,
    ).toBe(true);
  });

  it('reads a version identifier', () => {
    expect(viewOfText("SCHEMA x '{ iso standard 10303 }'; END_SCHEMA;").schema.version).toBe('{ iso standard 10303 }');
  });

  it('reads redeclared inverse and renamed attributes', () => {
    const view = viewOfText(`
      ENTITY a; INVERSE b : SET OF user FOR used; END_ENTITY;
      ENTITY c SUBTYPE OF (a); INVERSE SELF\\a.b RENAMED d : SET [1:?] OF user FOR user.used; END_ENTITY;
      ENTITY user; used : a; END_ENTITY;`);
    expect(namesOf(view.typeOf(view.entityNamed('c')).inverses)).toEqual(['d']);
  });

  it.each([
    ['nested remarks', '(* a (* b *) ENTITY no; *)'],
    ['a tail marker in a remark', '(* -- *)'],
    ['a remark opener in a tail remark', '-- (* \n'],
    ['a quote in a remark', "(* it's *) -- it's\r"],
    ['no-break spaces', '\u00a0'],
  ])('skips %s', (_, remark) => {
    expect(namesOf(viewOfText(`${remark} ENTITY yes; END_ENTITY;`).entities)).toEqual(['yes']);
  });

  it.each([
    ["'(* -- it''s'", "(* -- it's"],
    ['"000000C40001F527"', 'Ä🔧'],
    ['1.', 1],
    ['1.5E-3', 0.0015],
  ])('reads the literal %s', (text, value) => expect(constant(text).value).toBe(value));

  it.each([
    ['1 + 2 * 3 ** 4', '(1 + (2 * (3 ** 4)))'],
    ['1 - 2 - 3', '((1 - 2) - 3)'],
    ['TRUE OR FALSE AND UNKNOWN = TRUE', '((TRUE OR (FALSE AND UNKNOWN)) = TRUE)'],
    ['-2 ** 2', '(-2 ** 2)'],
    ['NOT TRUE IN [FALSE]', '(NOT TRUE IN [FALSE])'],
  ])('groups %s', (text, grouped) => expect(bracketed(constant(text))).toBe(grouped));
});

describe('syntax errors', () => {
  it.each(['\n', '\r\n', '\r'])('have their line and column with the line end %j', (eol) => {
    expect(places(['SCHEMA s;', 'ENTITY a;', '  x STRING;', 'END_ENTITY;', 'END_SCHEMA;'].join(eol))).toEqual([
      '3:5 Expected ":", but found STRING',
    ]);
  });

  it.each([
    ['\nENTITY a;\nx : REAL\ny : REAL;\nEND_ENTITY;', '3:9 Expected ";" before "y"'],
    ['\nENTITY a;\nENTITY b; END_ENTITY;', '3:1 Expected END_ENTITY, but found ENTITY'],
    [
      '\nENTITY a; value : REAL; END_ENTITY;',
      '2:11 VALUE is a reserved word, so it cannot be an attribute name. Choose another name',
    ],
    [
      '\nENTITY a; type : REAL; END_ENTITY;',
      '2:11 TYPE is a reserved word, so it cannot be an attribute name. Choose another name',
    ],
    ["\nTYPE t = STRING; WHERE a : SELF <> 'x;\nb : SELF <> 'y'; END_TYPE;", '2:36 This string has no closing quote'],
    ['\n(* never closed', '2:1 This remark has no closing "*)". Remarks nest'],
    ['\nFUNCTION f : REAL; END_FUNCTION;', '2:20 Expected a statement, but found END_FUNCTION'],
    [
      '\nFUNCTION f : REAL; IF 1 < THEN RETURN (1); END_IF; RETURN (2); END_FUNCTION;',
      '2:27 Expected an expression, but found THEN',
    ],
    ['\nENTITY ä; END_ENTITY;', '2:8 Expected an entity name, but found "ä"'],
  ])('%j gives one message', (text, message) => expect(places(text)).toEqual([message]));

  it.each(['', 'ISO-10303-21; HEADER;', '\0\x01\x02'])('refuse %j, which is no schema', (text) => {
    const { diagnostics } = compileText(`${text} -- SCHEMA `);
    expect(diagnostics).toMatchObject([
      { code: 'syntax', line: 1, message: expect.stringContaining('Expected SCHEMA') },
    ]);
  });

  it('are not followed by undefined names when the file is cut short', () => {
    expect(places('SCHEMA s; ENTITY a; x : later; END_ENTITY;')).toEqual([
      '1:43 Expected END_SCHEMA, but found the end of the file',
    ]);
  });

  it('are all found, and leave the rest usable', () => {
    const { schemas, diagnostics } = compileText(`
      ENTITY a; x : ; y : REAL; WHERE w1 : x > ; w2 : y > 0; END_ENTITY;
      TYPE t = SELECT (a; END_TYPE;
      FUNCTION f (p : ; q : REAL) : REAL; RETURN (q); END_FUNCTION;
      ENTITY b SUBTYPE OF (a); z : t; WHERE w : f(x, z) > 0; END_ENTITY;`);
    expect(diagnostics.map(({ code, line }) => `${code} ${line}`)).toEqual([
      'syntax 2',
      'syntax 2',
      'syntax 3',
      'syntax 4',
    ]);
    const [a, , f] = schemas[0].declarations;
    expect(namesOf(schemas[0].declarations)).toEqual(['a', 't', 'f', 'b']);
    expect(a.whereRules.map(({ expression }) => expression.kind)).toEqual(['broken', 'operation']);
    expect(f.body[0].kind).toBe('broken');
  });
});

describe('limits', () => {
  const many = 100_000;
  it.each([
    ['brackets', `CONSTANT c : REAL := ${'('.repeat(many)}1${')'.repeat(many)}; END_CONSTANT;`, SCHEMA_LIMITS.nesting],
    ['aggregates', `TYPE t = ${'LIST OF '.repeat(many)} REAL; END_TYPE;`, SCHEMA_LIMITS.nesting],
    ['blocks', `FUNCTION f : REAL; ${'BEGIN '.repeat(many)} END_FUNCTION;`, SCHEMA_LIMITS.nesting],
    ['functions', 'FUNCTION f : REAL; '.repeat(5000), SCHEMA_LIMITS.nesting],
    ['operators', `CONSTANT c : REAL := 1${' + 1'.repeat(many)}; END_CONSTANT;`, SCHEMA_LIMITS.operators],
    ['signs', `CONSTANT c : LOGICAL := ${'NOT '.repeat(many)} TRUE; END_CONSTANT;`, SCHEMA_LIMITS.operators],
    [
      'supertypes',
      Array.from({ length: 2000 }, (_, n) => `ENTITY e${n} SUBTYPE OF (e${n + 1}); END_ENTITY;`).join('') +
        'ENTITY e2000; END_ENTITY;',
      SCHEMA_LIMITS.supertypes,
    ],
  ])('name themselves past too many %s', (_, text, limit) => {
    expect(faultsIn(text)[0]).toMatch(new RegExp(`^limit: .*limit of ${limit} `));
  });
});

describe('descriptions', () => {
  const view = viewOfText(`
    (* About the schema. *)
    SCHEMA s;
    (* A heading that describes nothing. *)

    (* First line,
       second line. *)
    ENTITY a;
      x : REAL; -- After x.
      -- Before y,
      -- in two lines.
      y : REAL;
      z : REAL;
    END_ENTITY; -- a
    TYPE t = REAL; END_TYPE;
    TYPE u = REAL; END_TYPE;
    END_SCHEMA;
    (*"s.a.z" By its tag. *)
    --"s.u" A type.`);

  it('come from the remarks above, beside, or with a tag', () => {
    const a = view.entityNamed('a');
    expect([view.schema, a, ...a.attributes, ...view.types].map(({ description }) => description)).toEqual([
      'About the schema.',
      'First line, second line.',
      'After x.',
      'Before y, in two lines.',
      'By its tag.',
      undefined,
      'A type.',
    ]);
  });
});
