import { describe, expect, test } from 'vitest';
import { emptySchemaText } from '../../../src/express/editing/additions.ts';
import { plan, type Operation } from '../../../src/express/editing/operations.ts';
import { projectAfter, projectOf } from '../../../src/express/editing/project.ts';
import { applySourceEdits } from '../../../src/express/editing/text-edit.ts';
import { viewOf } from '../../../src/express/view.ts';
import { LIBRARY_SOURCES } from '../../../src/library/schemas.ts';
import { marked } from './marked.ts';

const schema = (body: string, name = 's') => `SCHEMA ${name};\n${body}\nEND_SCHEMA;`;
const at = (declaration: string, attribute?: string) => ({ schema: 's', declaration, attribute });
const BASE = schema('ENTITY part; code : STRING; END_ENTITY;\nENTITY tool; END_ENTITY;', 'base');

function outcome(operation: Operation, project) {
  const planned = plan(project, operation);
  if (planned.kind === 'refused') return { reason: planned.reason };
  return {
    texts: applySourceEdits(project.sources, planned.edits).map(({ text }) => text),
    cautions: planned.cautions.map(({ file, line, note }) => `${file}:${line} ${note}`),
  };
}

const run = (operation: Operation, ...texts: string[]) => outcome(operation, marked(...texts).project);

/** The body of schema s afterwards, or the reason for the refusal. */
function after(operation: Operation, body: string, ...others: string[]) {
  const { texts, reason } = run(operation, schema(body), ...others);
  return reason ?? texts[0].replace(/^SCHEMA s;\n/, '').replace(/\n?END_SCHEMA;$/, '');
}

describe('adding', () => {
  test('a schema is built from nothing', () => {
    const operations: Operation[] = [
      { kind: 'add-entity', schema: 's', name: 'Person' },
      { kind: 'add-entity', schema: 's', name: 'Pilot' },
      { kind: 'add-supertype', entity: at('Pilot'), supertype: 'person' },
      {
        kind: 'add-type',
        schema: 's',
        name: 'grade',
        underlying: { kind: 'enumeration', items: ['a', 'b'], extensible: false },
      },
      { kind: 'add-attribute', entity: at('Pilot'), name: 'rating', type: 'OPTIONAL grade' },
      { kind: 'add-attribute', entity: at('Pilot'), name: 'tools', type: 'SET [1:?] OF tool' },
      { kind: 'add-type', schema: 's', name: 'thing', underlying: { kind: 'select', members: [], extensible: true } },
      { kind: 'add-member', select: at('thing'), member: 'base.part' },
      { kind: 'add-member', select: at('thing'), member: 'Person' },
      { kind: 'add-type', schema: 's', name: 'mass', underlying: { kind: 'defined', type: 'REAL' } },
    ];
    expect(operations.reduce((text, operation) => run(operation, text, BASE).texts[0], emptySchemaText('s')))
      .toBe(`SCHEMA s;

USE FROM base (tool, part);

ENTITY Person;
END_ENTITY;

ENTITY Pilot
  SUBTYPE OF (Person);
  rating : OPTIONAL grade;
  tools : SET [1:?] OF tool;
END_ENTITY;

TYPE grade = ENUMERATION OF (a, b);
END_TYPE;

TYPE thing = EXTENSIBLE SELECT (part, Person);
END_TYPE;

TYPE mass = REAL;
END_TYPE;

END_SCHEMA;
`);
  });

  const attribute: Operation = { kind: 'add-attribute', entity: at('e'), name: 'n', type: 'REAL' };

  test('an attribute follows the layout, and comes between no remark and its subject', () => {
    expect(after(attribute, 'ENTITY e;\n\ta : REAL; -- A.\nDERIVE\n\td : REAL := a;\nEND_ENTITY;')).toBe(
      'ENTITY e;\n\ta : REAL; -- A.\n\tn : REAL;\nDERIVE\n\td : REAL := a;\nEND_ENTITY;',
    );
    expect(after(attribute, 'ENTITY e; END_ENTITY;')).toBe('ENTITY e; n : REAL; END_ENTITY;');
  });

  test('an imported type goes by its alias', () => {
    expect(after({ ...attribute, type: 'part' }, 'USE FROM base (part AS piece);\nENTITY e; END_ENTITY;', BASE)).toBe(
      'USE FROM base (part AS piece);\nENTITY e; n : piece; END_ENTITY;',
    );
  });

  test('a member joins an extension that has none yet', () => {
    const body = 'ENTITY e; END_ENTITY; TYPE t = EXTENSIBLE SELECT; END_TYPE; TYPE u = SELECT BASED_ON t; END_TYPE;';
    expect(after({ kind: 'add-member', select: at('u'), member: 'e' }, body)).toContain('BASED_ON t WITH (e);');
  });

  test.each<[Operation, RegExp]>([
    [{ kind: 'add-entity', schema: 's', name: 'Select' }, /reserved word/],
    [{ kind: 'add-entity', schema: 's', name: 'two words' }, /starts with a letter/],
    [{ kind: 'add-entity', schema: 's', name: 'E' }, /\bE\b.*(twice|already)/],
    [{ kind: 'add-supertype', entity: at('e'), supertype: 'f' }, /own supertype|circle|cycle/],
    [{ kind: 'add-supertype', entity: at('f'), supertype: 'E' }, /^f is a subtype of e already$/],
    [{ ...attribute, type: 'STRNG' }, /STRNG is not declared/],
    [{ ...attribute, type: 'part' }, /^Several schemas declare part. Write base.part or other.part$/],
    [{ ...attribute, entity: at('f'), name: 'a' }, /inherited from e/],
    [
      { kind: 'add-type', schema: 's', name: 't', underlying: { kind: 'select', members: [], extensible: false } },
      /at least one member/,
    ],
  ])('what would not compile is refused: %j', (operation, reason) => {
    const body = 'ENTITY e; a : REAL; END_ENTITY; ENTITY f SUBTYPE OF (e); END_ENTITY;';
    expect(after(operation, body, BASE, schema('ENTITY part; END_ENTITY;', 'other'))).toMatch(reason);
  });

  test('an error that was there before is no obstacle, but a syntax error is', () => {
    expect(after(attribute, 'ENTITY e; END_ENTITY; ENTITY f; a : lost; END_ENTITY;')).toContain('n : REAL;');
    expect(after(attribute, 'ENTITY e; a REAL; END_ENTITY;')).toBe('Mend the syntax error on line 2 of a.exp first');
  });

  test('a bundled declaration is not edited', () => {
    const project = projectOf([{ name: 'a.exp', text: schema('USE FROM base;') }], [{ name: 'base.exp', text: BASE }]);
    expect(outcome({ ...attribute, entity: at('part') }, project).reason).toBe(
      'part is declared in base, which is bundled. Copy that schema to edit it',
    );
  });
});

describe('renaming', () => {
  const rename = (subject, name: string): Operation => ({ kind: 'rename', subject, name });

  test('an entity changes in other files, rule strings and remark tags, and nowhere else', () => {
    const own = (name: string) =>
      schema(`(*"s.${name}" The bolt. *) ENTITY ${name}; END_ENTITY;
        ENTITY box; bolt : ${name}; WHERE 'S.${name.toUpperCase()}' IN TYPEOF(bolt); bolt <> 'BOLT'; END_ENTITY;`);
    const user = (name: string) => schema(`USE FROM s (${name} AS pin); ENTITY e; a : pin; END_ENTITY;`, 'u');
    expect(run(rename(at('bolt'), 'Screw'), own('bolt'), user('BOLT'))).toEqual({
      texts: [own('Screw'), user('Screw')],
      cautions: [],
    });
  });

  test('an attribute changes in redeclarations, inverses, unique rules and strings cut into pieces', () => {
    const text = (name: string, role: string) =>
      `ENTITY a; ${name} : b; UNIQUE ${name}; END_ENTITY;
       ENTITY c SUBTYPE OF (a); SELF\\a.${name} : b; WHERE EXISTS(${name}); END_ENTITY;
       ENTITY d SUBTYPE OF (a); SELF\\a.${name} RENAMED other : b; WHERE EXISTS(other); END_ENTITY;
       ENTITY b; INVERSE i : SET OF a FOR ${name}; WHERE SIZEOF(USEDIN(SELF, 'S.' + ${role})) > 0; END_ENTITY;`;
    expect(after(rename(at('c', 'owner'), 'holder'), text('owner', "'A.OW' + 'NER'"))).toBe(
      text('holder', "'A.HOLDER' + ''"),
    );
  });

  test('a schema changes in imports and strings, also behind a constant', () => {
    const text = (name: string, entity: string) =>
      `SCHEMA ${name}; CONSTANT p : STRING := '${name.toUpperCase()}.'; END_CONSTANT;
       ENTITY ${entity}; WHERE p + '${entity.toUpperCase()}' IN TYPEOF(SELF); END_ENTITY; END_SCHEMA;`;
    expect(run(rename({ schema: 's' }, 't'), text('s', 'e'), schema('USE FROM s;', 'u')).texts).toEqual([
      text('t', 'e'),
      schema('USE FROM t;', 'u'),
    ]);
    expect(run(rename(at('e'), 'f'), text('s', 'e')).texts).toEqual([text('s', 'f')]);
  });

  test('a variable is renamed from the cursor, within its scope', () => {
    const text = (name: string) =>
      schema(
        `FUNCTION f(${name} : REAL) : REAL; RETURN (${name}); END_FUNCTION; FUNCTION g(n : REAL) : REAL; RETURN (n); END_FUNCTION;`,
      );
    const { project, spot } = marked(text('n').replace('(n)', '(‸n)'));
    expect(outcome(rename(spot, 'size'), project).texts).toEqual([text('size')]);
  });

  test('a use that may be another entity’s attribute is left, and listed', () => {
    const body = (name: string) => `ENTITY a; ${name} : REAL; END_ENTITY; ENTITY b; id : REAL; END_ENTITY;
      TYPE t = SELECT (a, b); WHERE SELF.id > 0; END_TYPE;`;
    expect(run(rename(at('a', 'id'), 'key'), schema(body('id')))).toEqual({
      texts: [schema(body('key'))],
      cautions: ['a.exp:3 This may be the id of another entity'],
    });
  });

  test('a name that is taken, or that would be hidden or would hide, is refused', () => {
    const body = `CONSTANT limit : REAL := 1.0; END_CONSTANT; ENTITY e; size : REAL; WHERE size < limit; END_ENTITY;`;
    expect(after(rename(at('limit'), 'e'), body)).toMatch(/twice|already/);
    expect(after(rename(at('limit'), 'size'), body)).toMatch(/^size means something else/);
    expect(after(rename(at('e', 'size'), 'limit'), body)).toMatch(/^limit means something else/);
  });

  test('a file that mentions the name must parse', () => {
    expect(after(rename(at('e'), 'f'), 'ENTITY e; END_ENTITY;', schema('USE FROM s (e;', 'u'))).toMatch(
      /line 2 of b.exp/,
    );
  });
});

describe('removing', () => {
  const remove = (...path: [string, string?]): Operation => ({ kind: 'remove', subject: at(...path) });

  test('a declaration takes its own remarks and one empty line with it', () => {
    const body =
      'ENTITY a; END_ENTITY; -- A.\n\n-- Section\n\n-- About\n-- x.\nENTITY x;\nEND_ENTITY; -- x\n\n(* B. *)\nENTITY b; END_ENTITY;';
    expect(after(remove('x'), body)).toBe(
      'ENTITY a; END_ENTITY; -- A.\n\n-- Section\n\n(* B. *)\nENTITY b; END_ENTITY;',
    );
  });

  test.each([
    ['ENTITY e SUBTYPE OF (x); END_ENTITY;', 'ENTITY e; END_ENTITY;'],
    ['ENTITY e SUBTYPE OF (x, a); END_ENTITY;', 'ENTITY e SUBTYPE OF (a); END_ENTITY;'],
    ['ENTITY e SUPERTYPE OF (ONEOF (a, x)); END_ENTITY;', 'ENTITY e SUPERTYPE OF (ONEOF (a)); END_ENTITY;'],
    ['ENTITY e SUPERTYPE OF (ONEOF (x)); END_ENTITY;', 'ENTITY e; END_ENTITY;'],
    ['ENTITY e ABSTRACT SUPERTYPE OF (x); END_ENTITY;', 'ENTITY e ABSTRACT SUPERTYPE; END_ENTITY;'],
    ['ENTITY e SUPERTYPE OF (a ANDOR x AND b); END_ENTITY;', 'ENTITY e SUPERTYPE OF (a ANDOR b); END_ENTITY;'],
    ['TYPE t = SELECT (a, -- A.\n x); END_TYPE;', 'TYPE t = SELECT (a -- A.\n ); END_TYPE;'],
    ['TYPE t = EXTENSIBLE SELECT (x); END_TYPE;', 'TYPE t = EXTENSIBLE SELECT; END_TYPE;'],
    ['TYPE t = SELECT BASED_ON u WITH (x); END_TYPE;', 'TYPE t = SELECT BASED_ON u; END_TYPE;'],
    [
      'SUBTYPE_CONSTRAINT c FOR a; TOTAL_OVER (x); ONEOF (x); END_SUBTYPE_CONSTRAINT;',
      'SUBTYPE_CONSTRAINT c FOR a; END_SUBTYPE_CONSTRAINT;',
    ],
  ])('an entity leaves the list in %s', (before, expected) => {
    expect(after(remove('x'), `ENTITY x; END_ENTITY;\n${before}`)).toBe(expected);
  });

  test('imports of it go too, and what would break is listed at its present place', () => {
    const own = schema("ENTITY x;\nEND_ENTITY;\nENTITY e;\n  a : x;\nWHERE 'S.X' IN TYPEOF(a);\nEND_ENTITY;");
    const { texts, cautions } = run(
      remove('x'),
      own,
      schema('USE FROM s (e, x AS y);', 'u'),
      schema('USE FROM s (x);', 'v'),
    );
    expect(texts.slice(1)).toEqual([schema('USE FROM s (e);', 'u'), 'SCHEMA v;\nEND_SCHEMA;']);
    expect(cautions).toEqual([expect.stringMatching(/^a.exp:5 e: x is not declared/), 'a.exp:6 e names x in a string']);
  });

  test.each([
    ['ENTITY e;\n  a : REAL;\n  x : REAL; -- X.\nEND_ENTITY;', 'ENTITY e;\n  a : REAL;\nEND_ENTITY;'],
    ['ENTITY e; a, x : REAL; END_ENTITY;', 'ENTITY e; a : REAL; END_ENTITY;'],
    ['ENTITY e;\nDERIVE\n  x : REAL := 1.0;\nEND_ENTITY;', 'ENTITY e;\nEND_ENTITY;'],
  ])('an attribute leaves %j', (before, expected) => {
    expect(after(remove('e', 'x'), before)).toBe(expected);
  });

  test('the last constant takes its block with it', () => {
    expect(after(remove('x'), 'CONSTANT\n  x : REAL := 1.0;\nEND_CONSTANT;\nENTITY e; END_ENTITY;')).toBe(
      'ENTITY e; END_ENTITY;',
    );
  });

  test('a link is removed at both its ends', () => {
    const body =
      'ENTITY a SUPERTYPE OF (b); END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY; TYPE t = SELECT (a, b); END_TYPE;';
    expect(after({ kind: 'remove-supertype', entity: at('b'), supertype: at('a') }, body)).toMatch(
      /^ENTITY a; END_ENTITY; ENTITY b; END/,
    );
    expect(after({ kind: 'remove-member', select: at('t'), member: at('a') }, body)).toContain('SELECT (b)');
  });
});

test.each([
  ['SELECT (a, a, b)', 'SELECT (b)'],
  ['SELECT (b, a, a)', 'SELECT (b)'],
  ['SELECT (a, b, a)', 'SELECT (b)'],
  ['EXTENSIBLE SELECT (a, a)', 'EXTENSIBLE SELECT'],
  ['SELECT (a, a)', undefined],
])('removing a member that %s lists twice leaves a select that parses', (before, left) => {
  const body = (select) => `TYPE t = ${select}; END_TYPE; ENTITY a; END_ENTITY; ENTITY b; END_ENTITY;`;
  expect(after({ kind: 'remove-member', select: at('t'), member: at('a') }, body(before))).toBe(
    left ? body(left) : 'A select that is not extensible needs at least one member',
  );
});

describe('a rule', () => {
  const add = (clause, body, text, label = 'R1') =>
    after({ kind: 'add-rule', owner: at('e'), clause, label, body }, text);
  const entity = (...lines) => ['ENTITY e;', '  a : REAL; -- A.', ...lines, 'END_ENTITY;'].join('\n');

  test('joins its clause, or starts it where the grammar has it', () => {
    expect(add('WHERE', 'a > 0;', entity())).toBe(entity('WHERE', '  R1 : a > 0;'));
    expect(add('WHERE', 'a > 0', entity('WHERE', '    a < 9;'), '')).toBe(entity('WHERE', '    a < 9;', '    a > 0;'));
    expect(add('UNIQUE', 'a', entity('WHERE', '  a < 9;'))).toBe(entity('UNIQUE', '  R1 : a;', 'WHERE', '  a < 9;'));
    expect(add('WHERE', 'SELF > 0', 'TYPE e = REAL; END_TYPE;')).toBe('TYPE e = REAL; WHERE R1 : SELF > 0; END_TYPE;');
  });

  test.each([
    ['WHERE', 'b > 0', /b is not declared/],
    ['WHERE', 'a >', /Expected an expression/],
    ['WHERE', 'a > 0 -- why', /Expected ";"/],
    ['WHERE', 'a > 0; a < 9', /one rule at a time/],
    ['UNIQUE', '', /empty/],
  ])('%s %s is refused', (clause, body, reason) => expect(add(clause, body, entity())).toMatch(reason));

  test('with a wrong type is offered with a caution', () => {
    const operation: Operation = { kind: 'add-rule', owner: at('e'), clause: 'WHERE', label: '', body: "a > 'x'" };
    expect(run(operation, schema(entity())).cautions).toEqual([expect.stringContaining('> cannot compare them')]);
  });
});

describe('an imported type comes with what its values need', () => {
  test('so the dates of an Event can be populated', () => {
    const project = projectOf([{ name: 's.exp', text: schema('ENTITY e; END_ENTITY;') }], LIBRARY_SOURCES);
    const { edits } = plan(project, { kind: 'add-attribute', entity: at('e'), name: 'start', type: 'Event' });
    const { sources, compilation } = projectAfter(project, edits);
    expect(sources[0].text).toContain(
      'USE FROM Event_arm (Event);\nUSE FROM Date_time_arm (Calendar_date, Date_time);',
    );
    const view = viewOf(compilation.schemaNamed('s'));
    expect(view.membersOf(view.typeNamed('date_or_date_time_select'))).toHaveLength(2);
  });

  test('also where it was imported alone before, but not where its select was narrowed on purpose', () => {
    const base = schema(
      'ENTITY top; x : pick; END_ENTITY; TYPE pick = SELECT (a, b); END_TYPE; ENTITY a; END_ENTITY; ENTITY b; END_ENTITY;',
      'base',
    );
    const importsAfter = (names) =>
      after(
        { kind: 'add-supertype', entity: at('e'), supertype: 'top' },
        `USE FROM base (${names});\nENTITY e; END_ENTITY;`,
        base,
      ).split('\n')[0];
    expect(['top', 'top, a'].map(importsAfter)).toEqual(['USE FROM base (top, a, b);', 'USE FROM base (top, a);']);
  });

  test('which are select members at any depth, extensions, and the subtypes of an abstract entity', () => {
    const base = `ENTITY top; x : LIST OF pick; END_ENTITY; ENTITY special SUBTYPE OF (top); END_ENTITY;
      TYPE pick = EXTENSIBLE SELECT (shape); END_TYPE; TYPE more = SELECT BASED_ON pick WITH (note); END_TYPE;
      ENTITY shape ABSTRACT; END_ENTITY; ENTITY disc SUBTYPE OF (shape); END_ENTITY; TYPE note = STRING; END_TYPE;`;
    const operation: Operation = { kind: 'add-supertype', entity: at('e'), supertype: 'top' };
    expect(after(operation, 'ENTITY e; END_ENTITY;', schema(base, 'base'))).toContain(
      'USE FROM base (top, shape, note, more, disc);',
    );
  });
});
