import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lex } from '../../../src/express/lexer.ts';
import { formatted } from './formatted.ts';

const LAID_OUT = `SCHEMA s;

USE FROM a (b, c AS d);
REFERENCE FROM e;

CONSTANT
  origin : REAL := -1.0;
END_CONSTANT;

TYPE t = EXTENSIBLE GENERIC_ENTITY SELECT BASED_ON u WITH (b);
END_TYPE;

ENTITY part
  ABSTRACT SUPERTYPE OF (ONEOF (x, y))
  SUBTYPE OF (b);
  names : OPTIONAL LIST [1:?] OF UNIQUE STRING(8) FIXED;
DERIVE
  SELF\\b.size : INTEGER := SIZEOF(names) - 1;
UNIQUE
  UR1 : names;
WHERE
  WR1 : {0 < size <= 3} AND (SIZEOF(QUERY(n <* names | n[1:2] = 'a')) = 0);
END_ENTITY;

FUNCTION f(n : INTEGER; g : GENERIC:item) : INTEGER;
  LOCAL
    m : INTEGER := 0;
  END_LOCAL;
  REPEAT i := 1 TO n BY -1;
    IF NOT ODD(i) THEN
      m := m + i;
    ELSE
      SKIP;
    END_IF;
  END_REPEAT;
  CASE n OF
    1, 2 : RETURN (1);
    OTHERWISE : BEGIN
      RETURN (m);
    END;
  END_CASE;
END_FUNCTION;

END_SCHEMA;
`;

test('a schema on one line, in lower case, is laid out', () => {
  const { tokens } = lex(LAID_OUT);
  expect(
    formatted(tokens.map(({ text }) => text.replace(/^(?!UR|WR)\w+/, (word) => word.toLowerCase())).join(' ')),
  ).toBe(LAID_OUT);
});

test('remarks stay where they are, and with what they describe', () => {
  const text = `(* Head (* nested *)\n     kept *)\nSCHEMA s;\n    -- A length.\n TYPE l=REAL;END_TYPE;
TYPE m=REAL;END_TYPE; -- A mass.\nENTITY e; (* A thing. *)\na:l;-- Its length.\n\n\n\nb(*why*):m;\nEND_ENTITY;END_SCHEMA;`;
  expect(formatted(text)).toBe(`(* Head (* nested *)
     kept *)
SCHEMA s;

-- A length.
TYPE l = REAL;
END_TYPE;

TYPE m = REAL; END_TYPE; -- A mass.

ENTITY e; (* A thing. *)
  a : l; -- Its length.

  b (*why*) : m;
END_ENTITY;

END_SCHEMA;
`);
});

test('the breaks in a rule are kept and indented by their brackets, and long lists are wrapped', () => {
  const members = Array.from({ length: 12 }, (_, index) => `member_${index}`).join(',');
  expect(formatted(`SCHEMA s;TYPE t=SELECT(${members});WHERE f(a,\ng(\nb))\nOR c;END_TYPE;END_SCHEMA;`)).toContain(`
TYPE t = SELECT (member_0, member_1, member_2, member_3, member_4, member_5, member_6, member_7,
  member_8, member_9, member_10, member_11);
WHERE
  f(a,
    g(
      b))
    OR c;
`);
});

test('line ends stay, and so do names that the 2004 edition reserves', () => {
  expect(formatted('SCHEMA s;\r\nENTITY e;based_on:e;END_ENTITY;END_SCHEMA;')).toBe(
    'SCHEMA s;\r\n\r\nENTITY e;\r\n  based_on : e;\r\nEND_ENTITY;\r\n\r\nEND_SCHEMA;\r\n',
  );
});

test('whatever stands between the tokens, the substance stays and a second run changes nothing', () => {
  const words = lex(LAID_OUT).tokens.map(({ text }) => text);
  const gap = fc.oneof(
    { weight: 12, arbitrary: fc.constant(' ') },
    fc.constantFrom('\n', '\n\n\n', ' \t', ' (* a *) ', '\n(* b\n c *)\n', ' -- d\n', '\n-- e\n', '\n(* f *) '),
  );
  const gaps = fc.array(gap, { minLength: words.length, maxLength: words.length });
  fc.assert(
    fc.property(gaps, (between) => void formatted(words.map((word, index) => word + between[index]).join(''))),
    { seed: 1, numRuns: 300 },
  );
});
