import { describe, expect, it } from 'vitest';
import { compile } from '../../src/express/compile.ts';
import { viewOf } from '../../src/express/view.ts';
import { compileText, faultsIn, namesOf, viewOfText } from './schema-text.ts';

const inFunction = (
  body,
) => `FUNCTION f (p : point) : REAL; LOCAL total : REAL; END_LOCAL; ${body} RETURN (0); END_FUNCTION;
  ENTITY point; height : REAL; END_ENTITY;`;

describe('undefined names', () => {
  it.each([
    ['ENTITY person; END_ENTITY; ENTITY a; x : persno; END_ENTITY;', 'a: persno is not declared. Did you mean person?'],
    ['ENTITY a SUBTYPE OF (nothing); WHERE w : inherited > 0; END_ENTITY;', 'a: nothing is not declared'],
    ['ENTITY a; width : REAL; WHERE w : widht > 0; END_ENTITY;', 'a: widht is not declared. Did you mean width?'],
    ['ENTITY a; width : REAL; UNIQUE u : widt; END_ENTITY;', 'a: a has no attribute widt. Did you mean width?'],
    [
      'TYPE t = ENUMERATION OF (left); WHERE w : SELF <> t.lift; END_TYPE;',
      't: t has no item lift. Did you mean left?',
    ],
    ['TYPE t = LIST [1:most] OF REAL; END_TYPE;', 't: most is not declared'],
    [inFunction('totl := 1;'), 'f: totl is not declared. Did you mean total?'],
    [inFunction('total := p.heigth;'), 'f: point has no attribute heigth. Did you mean height?'],
    [inFunction('total := SIZEOF(QUERY(q <* [p] | q.depth > 0));'), 'f: no entity has an attribute depth'],
    [inFunction('total := SIZEOF(QUERY(q <* [p] | TRUE)) + q;'), 'f: q is not declared'],
    [inFunction('REPEAT i := 1 TO 2; total := i; END_REPEAT; total := i;'), 'f: i is not declared'],
    [inFunction('total := total.depth;'), 'f: REAL is no entity, so it has no attribute depth'],
    [
      'FUNCTION f (a : GENERIC:t) : SET OF GENERIC:u; RETURN (a); END_FUNCTION;',
      'f: no parameter has the type label u',
    ],
    [inFunction('total := SELF;'), 'f: SELF has a meaning only inside an entity or a type'],
    [
      'SCHEMA a; ENTITY x; END_ENTITY; END_SCHEMA; SCHEMA b; ENTITY y; z : x; END_ENTITY; END_SCHEMA;',
      'y: x is not declared. Import it from a',
    ],
    ['SCHEMA a; END_SCHEMA; SCHEMA b; USE FROM a (x); ENTITY y; z : x; END_ENTITY; END_SCHEMA;', 'a declares no x'],
  ])('%s', (text, message) => expect(faultsIn(text)).toEqual([`undefined-name: ${message}`]));
});

it('finds an undeclared type in an entity that has lost a supertype or has a syntax error', () => {
  expect(
    faultsIn('ENTITY a SUBTYPE OF (lost); x : wrong; END_ENTITY; ENTITY b; x REAL; y : odd_one; END_ENTITY;'),
  ).toEqual([
    'undefined-name: a: lost is not declared',
    'undefined-name: a: wrong is not declared',
    'syntax: Expected ":", but found REAL',
    'undefined-name: b: odd_one is not declared',
  ]);
});

describe('other faults', () => {
  it.each([
    ['ENTITY a; END_ENTITY; TYPE A = REAL; END_TYPE;', 'duplicate: A is declared twice in s'],
    ['ENTITY a; x, X : REAL; END_ENTITY;', 'duplicate: X is declared twice in a'],
    ['TYPE t = ENUMERATION OF (x, x); END_TYPE;', 'duplicate: x is declared twice in t'],
    ['ENTITY a; WHERE w : TRUE; W : TRUE; END_ENTITY;', 'duplicate: a: two rules are labelled W'],
    [
      'SCHEMA a; END_SCHEMA; SCHEMA A; END_SCHEMA;',
      'duplicate: The schema A is declared twice. The one at test.exp:1 is used; leave one of them out',
    ],
    [
      'ENTITY a SUBTYPE OF (b); END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY;',
      'cycle: b: an entity cannot be its own supertype (b → a → b)',
    ],
    ['ENTITY a SUBTYPE OF (a); END_ENTITY;', 'cycle: a: an entity cannot be its own supertype (a → a)'],
    ['TYPE a = b; END_TYPE; TYPE b = a; END_TYPE;', 'cycle: b: this type is defined in terms of itself, through a'],
    [
      'TYPE a = EXTENSIBLE SELECT BASED_ON a; END_TYPE;',
      'cycle: a: this type is defined in terms of itself, through a',
    ],
    [
      'CONSTANT a : REAL := b; b : REAL := 1 + a; END_CONSTANT;',
      'cycle: b: this constant is defined in terms of itself, through a',
    ],
    [
      'FUNCTION f (n : REAL) : REAL; LOCAL a, b : REAL := f; END_LOCAL; RETURN (a); END_FUNCTION;',
      'argument-count: f: f takes 1 argument, but is given 0',
    ],
    ['TYPE t = STRING(0); END_TYPE;', 'type: t: a width or precision must be at least 1'],
    ["TYPE t = SET ['a':2] OF REAL; END_TYPE;", 'type: t: a bound must be an integer'],
    ['ENTITY a; UNIQUE END_ENTITY;', 'syntax: Expected a rule, but found END_ENTITY'],
    [
      'ENTITY a; END_ENTITY; PROCEDURE p; RULE r FOR (a); WHERE TRUE; END_RULE; END_PROCEDURE;',
      'syntax: A rule cannot be declared inside p',
    ],
    [inFunction('total := f(p, p);'), 'argument-count: f: f takes 1 argument, but is given 2'],
    [inFunction('total := f;'), 'argument-count: f: f takes 1 argument, but is given 0'],
    [inFunction('total := NVL(1);'), 'argument-count: f: NVL takes 2 arguments, but is given 1'],
    [inFunction('p := point();'), 'argument-count: f: the constructor point takes 1 argument, but is given 0'],
    [inFunction('REMOVE(p);'), 'argument-count: f: REMOVE takes 2 arguments, but is given 1'],
    [inFunction('ESCAPE;'), 'syntax: f: ESCAPE may only stand inside a REPEAT'],
    [
      'TYPE t = REAL; END_TYPE; ENTITY a SUBTYPE OF (t); END_ENTITY;',
      'type: a: t is a type, but an entity is needed here',
    ],
    ['ENTITY a SUPERTYPE OF (b); END_ENTITY; ENTITY b; END_ENTITY;', 'type: a: b is no subtype of a'],
    [
      'TYPE t = ENUMERATION OF (x); END_TYPE; TYPE u = ENUMERATION BASED_ON t; END_TYPE;',
      'type: u: t is not EXTENSIBLE, so no type can be BASED_ON it',
    ],
    [
      'TYPE n = REAL; END_TYPE; TYPE t = EXTENSIBLE GENERIC_ENTITY SELECT (n); END_TYPE;',
      'type: t: a GENERIC_ENTITY select holds only entities, which n does not',
    ],
    ['TYPE t = SET [3:2] OF REAL; END_TYPE;', 'type: t: the lower bound 3 is above the upper bound 2'],
    [
      'ENTITY a; INVERSE i : b FOR x; END_ENTITY; ENTITY b; x : REAL; END_ENTITY;',
      'type: a: b.x is REAL, so it never refers to this entity',
    ],
  ])('%s', (text, message) => expect(faultsIn(text)).toEqual([message]));
});

describe('what the standard forbids, but has a plain meaning, is a warning:', () => {
  const TWO_XS = 'ENTITY a; x : REAL; END_ENTITY; ENTITY b; x : REAL; END_ENTITY;';
  it.each([
    [
      `${TWO_XS} ENTITY c SUBTYPE OF (a, b); WHERE x > 0; END_ENTITY;`,
      'c: x is inherited from both a and b. Say which, as in SELF\\a.x',
    ],
    [
      `${TWO_XS} ENTITY c SUBTYPE OF (a, b); UNIQUE x; END_ENTITY;`,
      'c: x is inherited from both a and b. Say which, as in SELF\\a.x',
    ],
    [`${TWO_XS} ENTITY c SUBTYPE OF (a); y : REAL; WHERE SELF\\a.y > 0; END_ENTITY;`, 'c: a has no attribute y'],
    [
      `${TWO_XS} ENTITY c; y : SET OF a; WHERE y.x > 0; END_ENTITY;`,
      'c: SET OF a is no entity, so it has no attribute x',
    ],
    [
      'TYPE t = ENUMERATION OF (p); END_TYPE; TYPE u = ENUMERATION OF (p); WHERE SELF = p; END_TYPE;',
      'u: p is an item of both t and u. Write t.p or u.p',
    ],
    [
      'TYPE t = SELECT (u); END_TYPE; TYPE u = SELECT (t); END_TYPE;',
      'u: this type is defined in terms of itself, through t',
    ],
    [
      'TYPE mass = REAL; END_TYPE; ENTITY a; x : mass; END_ENTITY; ENTITY b SUBTYPE OF (a); SELF\\a.x : REAL; END_ENTITY;',
      'b: a.x is mass, on which REAL is not defined',
    ],
    [inFunction('REPEAT i := 1 TO 2; i := 3; END_REPEAT;'), 'f: i counts the REPEAT, so nothing may be assigned to it'],
    ['TYPE t = ARRAY [1:?] OF REAL; END_TYPE;', 't: an ARRAY has a fixed size, so its bound cannot be ?. Use a LIST'],
  ])('%s', (text, message) => expect(compileText(text).diagnostics).toMatchObject([{ severity: 'warning', message }]));
});

describe('one fault is one error:', () => {
  it.each([
    [
      'ENTITY a; x : lost; WHERE x.y > 0; SIZEOF(QUERY(q <* x | q.y > x[1].y)) = 0; END_ENTITY;',
      'a: lost is not declared',
    ],
    ['ENTITY a; WHERE SELF\\lost.y.z > 0; END_ENTITY;', 'a: lost is not declared'],
    ['TYPE colour = ENUMERATION OF (red); WHERE SELF = colur.red; END_TYPE;', 'Did you mean colour?'],
    ['TYPE t = ENUMERATION BASED_ON lost; WHERE SELF = t.red; END_TYPE;', 't: lost is not declared'],
    [
      'TYPE t = ENUMERATION OF (red,); END_TYPE; ENTITY a; x : t; WHERE x = red; END_ENTITY;',
      'Expected an enumeration item',
    ],
    ['USE FROM absent (colour); ENTITY a; x : colour; WHERE x = red; END_ENTITY;', 'absent is not loaded'],
    ['USE FROM absent (b); ENTITY a; x : b; WHERE x\\above_b.y > 0; END_ENTITY;', 'absent is not loaded'],
    ['CONSTANT c : REAL = 1; END_CONSTANT; ENTITY a; WHERE c > 0; END_ENTITY;', 'Expected ":="'],
    ['USE FROM other (b,); ENTITY a; x : b; END_ENTITY;', 'Expected a name'],
    ['ENTTY a; END_ENTITY; ENTITY b; x : a; END_ENTITY;', 'Expected ENTITY, but found "ENTTY"'],
    [inFunction('IF total > 0 total := 1; END_IF;'), 'Expected THEN'],
    [inFunction('ALIAS t FOR total + 1; t := 2; END_ALIAS;'), 'Expected ";"'],
    [
      'ENTITY a SUBTYPE OF (b); x : REAL; END_ENTITY; ENTITY b SUBTYPE OF (a); SELF\\a.x : REAL; END_ENTITY;',
      'its own supertype',
    ],
    [
      'SCHEMA a; END_SCHEMA; SCHEMA b; USE FROM a (x); END_SCHEMA; SCHEMA c; USE FROM b; TYPE t = SET OF x; END_TYPE; END_SCHEMA;',
      'a declares no x',
    ],
  ])('%s', (text, message) => expect(faultsIn(text)).toEqual([expect.stringContaining(message)]));
});

describe('redeclarations', () => {
  const redeclaring = (original, redeclared) =>
    faultsIn(`ENTITY base; x : ${original}; END_ENTITY; ENTITY sub SUBTYPE OF (base); ${redeclared}; END_ENTITY;
      ENTITY other; END_ENTITY; TYPE either = SELECT (base, other); END_TYPE; TYPE one = SELECT (sub); END_TYPE;
      TYPE label = STRING; END_TYPE;`);

  it.each([
    ['base', 'sub'],
    ['OPTIONAL NUMBER', 'INTEGER'],
    ['LOGICAL', 'BOOLEAN'],
    ['STRING', 'label'],
    ['STRING(9)', 'STRING(3) FIXED'],
    ['either', 'sub'],
    ['either', 'one'],
    ['base', 'one'],
    ['BAG OF base', 'SET [1:2] OF sub'],
    ['LIST OF REAL', 'LIST OF UNIQUE REAL'],
  ])('may narrow %s to %s', (original, type) => expect(redeclaring(original, `SELF\\base.x : ${type}`)).toEqual([]));

  it.each([
    ['sub', 'base'],
    ['INTEGER', 'REAL'],
    ['STRING(3)', 'STRING'],
    ['one', 'either'],
    ['base', 'either'],
    ['SET OF base', 'BAG OF base'],
    ['SET [1:2] OF base', 'SET [1:3] OF base'],
    ['LIST [1:?] OF base', 'LIST OF base'],
    ['ARRAY [1:3] OF base', 'ARRAY [1:2] OF base'],
  ])('may not change %s to %s', (original, type) => {
    expect(redeclaring(original, `SELF\\base.x : ${type}`)).toEqual([
      `redeclaration: sub: base.x is ${original}, of which ${type} is no specialization`,
    ]);
  });

  it.each([
    ['SELF\\base.x : OPTIONAL REAL', 'base.x is mandatory, and cannot be redeclared as OPTIONAL'],
    ['SELF\\other.x : REAL', 'other is no supertype, so its attributes cannot be redeclared here'],
    ['SELF\\base.x : REAL; SELF\\base.x : INTEGER', 'base.x is redeclared twice'],
    ['x : REAL', 'x is inherited from base already. To narrow it, write SELF\\base.x'],
  ])('refuse %s', (redeclared, message) =>
    expect(redeclaring('REAL', redeclared)).toEqual([`redeclaration: sub: ${message}`]),
  );

  it.each([
    ['SELF\\base.x : OPTIONAL INTEGER', 'INTEGER, of which REAL is no specialization'],
    ['SELF\\base.x : REAL', 'mandatory, and cannot be redeclared as OPTIONAL'],
    ['DERIVE SELF\\base.x : REAL := 1', 'derived, and cannot be redeclared as explicit'],
  ])('may not undo %s in a supertype between', (between, message) => {
    const below = 'END_ENTITY; ENTITY leaf SUBTYPE OF (sub); SELF\\base.x : OPTIONAL REAL';
    expect(redeclaring('OPTIONAL NUMBER', `${between}; ${below}`)).toEqual([
      `redeclaration: leaf: sub.x is ${message}`,
    ]);
  });
});

describe('legal uses of names', () => {
  it('tell an enumeration item from an entity of the same name', () => {
    const view = viewOfText(`TYPE kind = ENUMERATION OF (car); END_TYPE;
      ENTITY car; kind : kind; WHERE a : kind = car; b : kind = kind.car; END_ENTITY;
      RULE r FOR (car); WHERE a : SIZEOF(car) > 0; END_RULE;`);
    const [bare, qualified] = view
      .entityNamed('car')
      .whereRules.map(({ expression }) => expression.right.reference.target.kind);
    expect([bare, qualified, view.rules[0].whereRules[0].expression.left.arguments[0].reference.target.kind]).toEqual([
      'item',
      'item',
      'entity',
    ]);
  });

  it("reach a subtype's attribute, and query a select with an aggregate member", () => {
    expect(
      faultsIn(`ENTITY a; END_ENTITY; ENTITY b SUBTYPE OF (a); x : REAL; END_ENTITY;
        TYPE many = SET OF a; END_TYPE; TYPE some = SELECT (a, many); END_TYPE;
        ENTITY c; one : a; any : some; WHERE w : one.x + SIZEOF(QUERY(q <* any | q.x > 0)) > 0; END_ENTITY;`),
    ).toEqual([]);
  });

  it('find nested functions and the variables around them', () => {
    expect(
      faultsIn('FUNCTION f (n : REAL) : REAL; FUNCTION g : REAL; RETURN (n); END_FUNCTION; RETURN (g); END_FUNCTION;'),
    ).toEqual([]);
  });
});

describe('interfaces', () => {
  it('resolve in a circle, along a chain, and under another name', () => {
    const view = viewOfText(`
      SCHEMA a; USE FROM c; ENTITY x; to_z : z; END_ENTITY; END_SCHEMA;
      SCHEMA b; USE FROM a (x AS y); END_SCHEMA;
      SCHEMA c; USE FROM b (y); ENTITY z SUBTYPE OF (y); END_ENTITY; END_SCHEMA;`);
    expect(namesOf(view.entityNamed('z').lineage)).toEqual(['x', 'z']);
    expect(view.nameOf(view.entityNamed('y'))).toBe('y');
  });

  it('do not pass on what is only referenced', () => {
    expect(
      faultsIn(
        'SCHEMA a; ENTITY x; END_ENTITY; END_SCHEMA; SCHEMA b; REFERENCE FROM a; END_SCHEMA; SCHEMA c; USE FROM b (x); END_SCHEMA;',
      ),
    ).toEqual(['type: b only references x, and cannot pass it on. Import it from a']);
  });

  it('refuse two things of one name', () => {
    expect(
      faultsIn('SCHEMA a; ENTITY x; END_ENTITY; END_SCHEMA; SCHEMA b; USE FROM a; ENTITY x; END_ENTITY; END_SCHEMA;'),
    ).toEqual(['duplicate: b has two things named x, from b and from a. Rename one with AS']);
  });

  it('report a missing schema once, and leave the rest usable', () => {
    const { diagnostics, missing, schemas } = compileText(`
      SCHEMA a; USE FROM absent; ENTITY x SUBTYPE OF (lost); y : gone; WHERE w : f(inherited.z); END_ENTITY; END_SCHEMA;
      SCHEMA b; USE FROM absent (gone); USE FROM a; TYPE t = SELECT BASED_ON base WITH (x, gone); END_TYPE; END_SCHEMA;`);
    expect(diagnostics).toMatchObject([{ code: 'missing-schema', line: 2, column: 26 }]);
    expect(missing).toEqual(['absent']);
    const view = viewOf(schemas[1]);
    expect(namesOf(view.membersOf(view.typeNamed('t')))).toEqual(['x']);
  });

  it('still report a misspelling when the missing names are listed', () => {
    expect(
      faultsIn('SCHEMA a; USE FROM absent (gone); ENTITY x; y : gone; z : wrong; END_ENTITY; END_SCHEMA;'),
    ).toEqual([
      'missing-schema: The schema absent is not loaded. Add the file that declares it',
      'undefined-name: x: wrong is not declared',
    ]);
  });

  it('prefer a source to the library, and blame it for no library schema that it does not import', () => {
    const library = [
      { name: 'library', text: 'SCHEMA a; ENTITY x; END_ENTITY; END_SCHEMA; SCHEMA b; USE FROM a (x); END_SCHEMA;' },
    ];
    const compilation = compile([{ name: 'mine', text: 'SCHEMA A; END_SCHEMA;' }], library);
    expect(compilation.schemaNamed('a').source.name).toBe('mine');
    expect(compilation.diagnostics).toEqual([]);
    expect(compilation.diagnosticsOf(compilation.schemaNamed('b'))).toMatchObject([{ message: 'A declares no x' }]);
  });
});
