import fc from 'fast-check';
import { expect, test } from 'vitest';
import { completionsAt } from '../../../src/express/editing/completion.ts';
import { hoverAt } from '../../../src/express/editing/hover.ts';
import { usesAt } from '../../../src/express/editing/navigation.ts';
import { marked } from './marked.ts';

const BASE = `SCHEMA base;
ENTITY part; code : STRING; maker : firm; END_ENTITY;
ENTITY firm; city : STRING; END_ENTITY;
TYPE item = EXTENSIBLE SELECT (part, firm); END_TYPE;
TYPE side = ENUMERATION OF (left, right); END_TYPE;
TYPE tree = LIST OF tree; END_TYPE;
FUNCTION first(all : LIST OF part) : part; RETURN (all[1]); END_FUNCTION;
END_SCHEMA;`;

const suggested = (body: string) => completionsAt(...marked(`SCHEMA s;\n${body}\nEND_SCHEMA;`, BASE).at).suggestions;
const labels = (body: string, isWanted) =>
  suggested(`REFERENCE FROM base;\n${body}`)
    .filter(isWanted)
    .map(({ label }) => label)
    .sort()
    .join(' ');
const names = (body: string) => labels(body, ({ kind }) => kind !== 'keyword' && kind !== 'built-in');
const keywords = (body: string) => labels(body, ({ kind }) => kind === 'keyword');

test.each([
  ['USE FROM ‸', 'base'],
  ['USE FROM base (part, ‸', 'firm item part side tree'],
  ['REFERENCE FROM base (f‸', 'firm first item part side tree'],
  ['ENTITY ‸', ''],
  ['ENTITY e SUBTYPE OF (‸', 'e firm part'],
  ['ENTITY e; a : SET [1:?] OF ‸', 'e firm item part side tree'],
  ['ENTITY e; ‸ END_ENTITY;', ''],
  ['ENTITY e SUBTYPE OF (part); SELF\\‸ END_ENTITY;', 'part'],
  ['ENTITY e SUBTYPE OF (part); SELF\\part.‸ END_ENTITY;', 'code maker'],
  ['ENTITY e; INVERSE a : SET OF part FOR ‸ END_ENTITY;', 'code maker'],
  ['ENTITY e SUBTYPE OF (firm); a : REAL; UNIQUE UR1 : ‸ END_ENTITY;', 'a city'],
  ['ENTITY e; a : LIST OF part; WHERE WR1 : a[1].maker.‸ END_ENTITY;', 'city'],
  ['ENTITY e; a : item; WHERE WR1 : SELF.a.c‸ END_ENTITY;', 'city code maker'],
  ['ENTITY e; a : tree; WHERE WR1 : a.‸ END_ENTITY;', ''],
  ['ENTITY e; a : LIST OF part; WHERE WR1 : SIZEOF(QUERY(p <* a | p.‸ END_ENTITY;', 'code maker'],
  ['ENTITY e; a : LIST OF part; WHERE WR1 : first(a).‸ END_ENTITY;', 'code maker'],
  ['ENTITY e; a : side; WHERE WR1 : a = side.‸ END_ENTITY;', 'left right'],
  ['TYPE t = SELECT BASED_ON ‸', 'item'],
  ['TYPE t = ENUMERATION OF (‸', ''],
  ['FUNCTION f(p : part; q : ‸', 'firm item part side tree'],
  [
    'FUNCTION f(p : part) : REAL; LOCAL n : REAL; END_LOCAL; REPEAT i := 1 TO 2; n := ‸',
    'f firm first i n p part side',
  ],
  ['RULE r FOR (part); WHERE WR1 : SIZEOF(QUERY(p <* part | p.maker.‸ END_RULE;', 'city'],
])('%s offers “%s”', (body, expected) => {
  expect(names(body)).toBe(expected);
});

test('keywords fit the place', () => {
  expect(keywords('ENTITY e; a : REAL; ‸ END_ENTITY;')).toBe('DERIVE END_ENTITY INVERSE UNIQUE WHERE');
  expect(keywords('ENTITY e; INVERSE a : part FOR maker; ‸ END_ENTITY;')).toBe('END_ENTITY UNIQUE WHERE');
  expect(keywords('ENTITY e; END_ENTITY; ‸')).toMatch(/^CONSTANT END_SCHEMA ENTITY/);
  expect(keywords('ENTITY e; a : ‸')).toContain('OPTIONAL');
  expect(completionsAt(...marked('SCH‸').at)).toEqual({
    start: 0,
    suggestions: [{ label: 'SCHEMA', kind: 'keyword' }],
  });
});

test.each(['-- a remark‸', '(* a ‸ *)', "ENTITY e; WHERE 'a‸' = ''; END_ENTITY;", 'ENTITY e; WHERE 1‸'])(
  'nothing is offered in %s',
  (body) => expect(suggested(body)).toEqual([]),
);

test('a text that is cut anywhere gets an answer for any place in it', () => {
  const offset = fc.nat(BASE.length);
  const answers = fc.property(offset, offset, offset, (a, b, cursor) => {
    const text = BASE.slice(0, Math.min(a, b)) + BASE.slice(Math.max(a, b));
    const { at } = marked(`${text.slice(0, cursor)}‸${text.slice(cursor)}`);
    expect(completionsAt(...at).start).toBeLessThanOrEqual(at[2]);
    expect(hoverAt(...at)?.start ?? 0).toBeLessThanOrEqual(at[2]);
    expect(usesAt(...at)?.places).not.toEqual([]);
  });
  fc.assert(answers, { seed: 1, numRuns: 500 });
});
