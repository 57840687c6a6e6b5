import { describe, expect, test } from 'vitest';
import { hoverAt } from '../../../src/express/editing/hover.ts';
import { definitionsAt, pathAt, placeOfPath, usesAt } from '../../../src/express/editing/navigation.ts';
import { marked } from './marked.ts';

const BASE = `SCHEMA base;
(* Something made. *)
ENTITY part;
  name, code : STRING;
END_ENTITY;
ENTITY tool;
  name : STRING;
END_ENTITY;
TYPE item = SELECT (part, tool); END_TYPE;
TYPE side = ENUMERATION OF (left, right); END_TYPE;
END_SCHEMA;`;

const using = (body: string) => marked(`SCHEMA s; USE FROM base;\n${body}\nEND_SCHEMA;`, BASE);
const short = (places) => places.map(({ file, line, column }) => `${file}:${line}:${column}`);

describe('go to definition', () => {
  test.each([
    ['an imported entity', 'ENTITY e; a : pa‸rt; END_ENTITY;', ['b.exp:3:8']],
    ['an inherited attribute', 'ENTITY e SUBTYPE OF (part); WHERE EXISTS(code‸); END_ENTITY;', ['b.exp:4:9']],
    ['an enumeration item', 'ENTITY e; a : side; WHERE a = side.‸right; END_ENTITY;', ['b.exp:10:35']],
    ['a parameter', 'FUNCTION f(n : REAL) : REAL; RETURN (‸n); END_FUNCTION;', ['a.exp:2:12']],
    ['a name in a rule string', "ENTITY e; WHERE 'BASE.TO‸OL' IN TYPEOF(SELF); END_ENTITY;", ['b.exp:6:8']],
    ['an attribute through a select', 'ENTITY e; a : item; WHERE EXISTS(a.co‸de); END_ENTITY;', ['b.exp:4:9']],
    ['one that may be either', 'ENTITY e; a : item; WHERE EXISTS(a.na‸me); END_ENTITY;', ['b.exp:4:3', 'b.exp:7:3']],
    ['a keyword', 'ENT‸ITY e; END_ENTITY;', []],
    ['an undefined name', 'ENTITY e; a : no‸thing; END_ENTITY;', []],
  ])('from %s', (_, body, expected) => {
    expect(short(definitionsAt(...using(body).at))).toEqual(expected);
  });

  test('from an import and from an alias', () => {
    expect(short(definitionsAt(...marked('SCHEMA s; USE FROM ba‸se; END_SCHEMA;', BASE).at))).toEqual(['b.exp:1:8']);
    const aliased = marked(
      'SCHEMA s; USE FROM base (part AS piece); ENTITY e; a : pi‸ece; END_ENTITY; END_SCHEMA;',
      BASE,
    );
    expect(short(definitionsAt(...aliased.at))).toEqual(['b.exp:3:8']);
  });
});

test('uses are found across files and in strings, each once, the declaration first', () => {
  const { at } = using(`ENTITY e;\n  a, b : pa‸rt;\nWHERE 'S.' + 'PART' IN TYPEOF(a);\nEND_ENTITY;`);
  const { name, places } = usesAt(...at);
  expect(name).toBe('part');
  expect(short(places)).toEqual(['b.exp:3:8', 'a.exp:3:10', 'a.exp:4:15', 'b.exp:9:21']);
  expect(places[1]).toMatchObject({ note: 'e', excerpt: { before: 'a, b : ', text: 'part', after: ';' } });
});

describe('hover', () => {
  test('gives an entity with what it inherits, and the remark as its description', () => {
    expect(hoverAt(...using('ENTITY e SUBTYPE OF (pa‸rt); END_ENTITY;').at)).toMatchObject({
      code: 'ENTITY part;\n  name : STRING;\n  code : STRING;',
      description: 'Something made.',
      origin: 'base',
    });
    expect(hoverAt(...using('ENTITY e‸ SUBTYPE OF (tool); size : REAL; END_ENTITY;').at).code).toBe(
      'ENTITY e SUBTYPE OF (tool);\n  name : STRING; -- from tool\n  size : REAL;',
    );
  });

  test('explains a built-in, but not the same word in a remark', () => {
    expect(hoverAt(...using('ENTITY e; WHERE si‸zeof([]) = 0; END_ENTITY;').at).description).toBe(
      'The number of elements.',
    );
    expect(hoverAt(...using('-- SIZ‸EOF(x)').at)).toBeUndefined();
  });
});

test('a place in the text and a path lead to each other', () => {
  const { at, project } = marked(BASE.replace('name, code', 'name, co‸de'));
  const path = pathAt(...at);
  expect(path).toEqual({ schema: 'base', declaration: 'part', attribute: 'code' });
  expect(placeOfPath(project.compilation, path)).toMatchObject({ line: 4, column: 9 });
});
