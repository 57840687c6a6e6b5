import { describe, expect, it } from 'vitest';
import { compile } from '../../src/express/compile.ts';
import { findingsWithTypes } from '../../src/express/typing/check-types.ts';
import { LIBRARY_SOURCES } from '../../src/library/schemas.ts';

function findingsOn(text, library = []) {
  const source = { name: 'test.exp', text };
  return findingsWithTypes(compile([source], library), [source]).map(({ diagnostic }) => diagnostic);
}
const messagesOn = (text, library = []) => findingsOn(text, library).map(({ message }) => message);

const LIBRARY = `
  TYPE genre = ENUMERATION OF (novel, poetry); END_TYPE;
  TYPE binding = ENUMERATION OF (cloth, paper); END_TYPE;
  TYPE state = EXTENSIBLE ENUMERATION OF (lent); END_TYPE;
  TYPE more_states = ENUMERATION BASED_ON state WITH (lost); END_TYPE;
  TYPE mark = STRING; END_TYPE;
  TYPE holder = SELECT (reader, shelf, mark); END_TYPE;
  TYPE anything = EXTENSIBLE SELECT; END_TYPE;
  TYPE tree = LIST OF tree; END_TYPE;
  ENTITY reader SUPERTYPE OF (ONEOF (child, adult) ANDOR donor); name : STRING; END_ENTITY;
  ENTITY child SUBTYPE OF (reader); age : INTEGER; END_ENTITY;
  ENTITY adult SUBTYPE OF (reader); END_ENTITY;
  ENTITY donor SUBTYPE OF (reader); END_ENTITY;
  ENTITY shelf; END_ENTITY;
  ENTITY shelf_mark_2d; END_ENTITY;
  FUNCTION is_minor(c : child) : LOGICAL; RETURN (c.age < 18); END_FUNCTION;
  FUNCTION first(l : AGGREGATE OF GENERIC:t) : GENERIC:t; RETURN (l[1]); END_FUNCTION;
  PROCEDURE bump(VAR n : INTEGER); n := n + 1; END_PROCEDURE;`;

const book = (clauses) => `SCHEMA lib; ${LIBRARY}
  ENTITY book;
    pages : INTEGER; price : REAL; title : STRING; rare : BOOLEAN; kind : genre; status : state; words : LIST OF STRING;
    corners : ARRAY [0:3] OF REAL; lender : reader; patron : adult; place : shelf; readers : SET OF reader; held : holder;
    other : anything; parts : tree;
  ${clauses} END_ENTITY; END_SCHEMA;`;
const rule = (expression) => book(`WHERE wr1 : ${expression};`);
const declared = (declarations) => `SCHEMA lib; ${LIBRARY} ${declarations} END_SCHEMA;`;
const body = (statements) =>
  declared(`FUNCTION f(n : INTEGER; g : genre; r : reader) : INTEGER;
    LOCAL l : LIST OF INTEGER := []; s : SET OF reader := []; b : BOOLEAN; END_LOCAL; ${statements} END_FUNCTION;`);

function expectOneWarning(text, message) {
  expect(findingsOn(text)).toMatchObject([
    { severity: 'warning', code: 'type', message: expect.stringContaining(message) },
  ]);
}

describe('a slip gives one warning', () => {
  it.each([
    ['SQRT(title) > 1', 'book: SQRT needs a number, but title is a STRING'],
    ['SIZEOF(title) > 1', 'SIZEOF needs an aggregate, but title is a STRING. LENGTH counts characters'],
    ['LENGTH(words) > 1', 'LENGTH needs a STRING, but words is a LIST OF STRING. SIZEOF counts elements'],
    ['ODD(price)', 'must be an INTEGER, but price is a REAL'],
    ["NVL(pages, 'none') = 1", "'none' is a STRING, so it is no substitute"],
    ['VALUE_IN(words, 1)', '1 is an INTEGER, so it is never in words'],
    ['rare = 0', 'rare is a BOOLEAN and 0 is an INTEGER, so they cannot be compared'],
    ["pages = '1'", 'cannot be compared'],
    ["lender = 'Ann'", 'cannot be compared'],
    ["kind = 'novel'", 'Write an enumeration item without quotes'],
    ['kind = cloth', 'kind is a genre and cloth is a binding'],
    ['kind = binding.cloth', 'cannot be compared'],
    ['lender :=: place', 'lender is a reader and place is a shelf'],
    ['held = 1', 'held is a holder and 1 is an INTEGER'],
    ['title <> ?', 'always UNKNOWN'],
    ['title < 1', '< cannot compare them'],
    ['words >= 1', 'SIZEOF counts elements'],
    ['lender < lender', '< cannot compare them'],
    ['status < lent', 'state is extensible, so its items have no order'],
    ["{1 <= pages <= 'z'}", '<= cannot compare them'],
    ["'a' IN title", 'IN needs an aggregate, but title is a STRING'],
    ["words IN 'a'", 'The two operands may be swapped'],
    ['place IN readers', 'place is a shelf, so it is never in readers'],
    ["pages LIKE '#'", 'LIKE needs a STRING'],
    ["title + pages = 'a1'", '+ cannot combine them. FORMAT writes a number as text'],
    ['SIZEOF(words + 1) > 0', '+ cannot combine them'],
    ['SIZEOF(readers * words) > 0', '* cannot combine them'],
    ['-title < 0', 'the sign - needs a number'],
    ['pages > 1 OR rare', 'A comparison beside OR needs parentheses'],
    ['NOT pages = 1', 'To negate a comparison, put it in parentheses'],
    ['pages * 2', 'the rule wr1 needs a LOGICAL, but pages * 2 is an INTEGER'],
    ['price[1] > 0', 'an index needs an aggregate, a STRING or a BINARY'],
    ["words['a'] = 'a'", 'an index must be an INTEGER'],
    ["words[0] = 'a'", 'has no element 0'],
    ['corners[4] > 0', 'has no element 4'],
    ['SIZEOF(QUERY(r <* lender | TRUE)) = 0', 'QUERY needs an aggregate, but lender is a reader'],
    ['SIZEOF(QUERY(r <* readers | r.name)) = 0', 'the condition of a QUERY needs a LOGICAL'],
    ["lender.age = 'ten'", 'lender.age is an INTEGER'],
    ['first(words) > 1', 'first(words) is a STRING'],
    ['is_minor(title)', 'the argument c of is_minor must be a child, but title is a STRING'],
    ['is_minor(patron)', 'must be a child, but patron is an adult'],
    ['EXISTS(reader(1))', 'reader.name must be a STRING'],
    ["SELF\\reader.name = ''", 'SELF is a book, which is never an instance of reader'],
    ["USEDIN(lender, 'LIB.BOOK.LENDER').title = ''", 'is a BAG OF book, so it has no attribute title'],
    ["SIZEOF(QUERY(b <* USEDIN(lender, 'LIB.BOOK.LENDER') | b.name = '')) = 0", 'b is a book, which has no attribute'],
    ["'LIB.RAEDER' IN TYPEOF(held)", "'LIB.RAEDER' names no type of lib. Did you mean 'LIB.READER'?"],
    ["SIZEOF(['LIB.CHILD', 'LIB.' + 'ADLUT'] * TYPEOF(held)) = 1", "Did you mean 'LIB.ADULT'?"],
    ["'LIB.SHELFMARK_2D' IN TYPEOF(other)", "Did you mean 'LIB.SHELF_MARK_2D'?"],
    ["'LIB.BINNDIGG' IN TYPEOF(other)", "Did you mean 'LIB.BINDING'?"],
    ["'CHILD' IN TYPEOF(lender)", "Did you mean 'LIB.CHILD'?"],
    ["'LIBRARY.CHILD' IN TYPEOF(lender)", "names the schema LIBRARY, which is not imported. Did you mean 'LIB.CHILD'?"],
    ["'INTEGRE' IN TYPEOF(other)", "Did you mean 'INTEGER'?"],
    ["'LIB.SHELF' IN TYPEOF(lender)", 'is never in TYPEOF(lender)'],
    ["SIZEOF(USEDIN(lender, 'LIB.BOOK.LEDNER')) = 1", "Did you mean 'LIB.BOOK.LENDER'?"],
    ["SIZEOF(USEDIN(lender, 'BOOK.LENDER')) = 1", "Did you mean 'LIB.BOOK.LENDER'?"],
    ["SIZEOF(USEDIN(lender, 'LIB.BOOK.PLACE')) = 1", 'lender is a reader, to which book.place never refers'],
    ["'LIB.BOOK.AUTHOR' IN ROLESOF(lender)", 'names no attribute of book'],
  ])('in the rule %s', (expression, message) => expectOneWarning(rule(expression), message));

  it.each([
    ["RETURN ('one');", "f: the result must be an INTEGER, but 'one' is a STRING"],
    ['RETURN (n / 2);', 'n / 2 is a REAL'],
    ["n := 'one'; RETURN (n);", 'n must be an INTEGER'],
    ['b := UNKNOWN; RETURN (n);', 'b must be a BOOLEAN'],
    ["l := [1, 'two']; RETURN (n);", 'l must be a LIST OF INTEGER'],
    ['s := s + shelf(); RETURN (n);', 's must be a SET OF reader'],
    ['IF n THEN n := 1; END_IF; RETURN (n);', 'IF needs a LOGICAL'],
    ["CASE g OF 'novel' : n := 1; END_CASE; RETURN (n);", 'cannot be compared'],
    ['REPEAT i := 1 TO l; n := i; END_REPEAT; RETURN (n);', 'REPEAT needs a number'],
    ['bump(1); RETURN (n);', 'the argument n of bump is changed by the call, so it must be a variable'],
    ["INSERT(l, 'a', 0); RETURN (n);", 'an element of l must be an INTEGER'],
    ['REMOVE(s, 1); RETURN (n);', 'REMOVE needs a LIST'],
    ['IF n > 1 THEN RETURN (1); END_IF;', 'can reach its end without a RETURN'],
    ['IF b THEN RETURN (0); END_IF; IF n > 1 THEN RETURN (1); END_IF;', 'without a RETURN'],
    ['CASE g OF novel : RETURN (1); END_CASE;', 'without a RETURN'],
    ['REPEAT i := 1 TO n; RETURN (i); END_REPEAT;', 'without a RETURN'],
  ])('in the statements %s', (statements, message) => expectOneWarning(body(statements), message));

  it.each([
    [book('DERIVE d : INTEGER := title;'), 'book: d must be an INTEGER, but title is a STRING'],
    [book('DERIVE d : SET OF STRING := words;'), 'd must be a SET OF STRING, but words is a LIST OF STRING'],
    [book('DERIVE d : INTEGER := SELF.d + 1;'), 'd is derived from itself'],
    [book('more : LIST [1:title] OF REAL;'), 'a bound must be an INTEGER'],
    [declared("CONSTANT most : REAL := 'all'; END_CONSTANT;"), 'most: the value must be a REAL'],
    [declared("TYPE code = INTEGER; WHERE SELF <> ''; END_TYPE;"), 'SELF is a code'],
    [declared('RULE r FOR (shelf); RETURN; WHERE TRUE; END_RULE;'), 'RETURN may only stand in a function'],
    [declared('SUBTYPE_CONSTRAINT c FOR reader; ONEOF (donor, donor); END_SUBTYPE_CONSTRAINT;'), 'lists donor twice'],
    ['SCHEMA s; USE FROM s; END_SCHEMA;', 's imports itself'],
    ['SCHEMA s; TYPE t = SELECT; END_TYPE; END_SCHEMA;', 'this select has no members'],
    ['SCHEMA s; TYPE t = ENUMERATION; END_TYPE; END_SCHEMA;', 'this enumeration has no items'],
  ])('in declaration %#', expectOneWarning);

  it('in each of two attributes that are derived from one another', () => {
    expect(messagesOn(book('DERIVE a : REAL := b; b : REAL := a; c : REAL := a;'))).toEqual([
      'book: a is derived from itself, so it has no value',
      'book: b is derived from itself, so it has no value',
    ]);
  });

  it('and none more where the resolver has reported it', () => {
    expect(messagesOn(rule("readers.name = ''"))).toHaveLength(1);
    expect(messagesOn(rule('is_minor(1, 2)'))).toHaveLength(1);
    expect(messagesOn(rule("titel.name + 1 = ''"))).toHaveLength(1);
    expect(messagesOn(rule('pages > '))).toHaveLength(1);
  });
});

describe('nothing is reported', () => {
  it.each([
    'pages = price',
    "(held = 'A1') OR (held :=: lender) OR (held.name = '') OR (LENGTH(held) > 1)",
    '(other > 1) AND (other.name = title) AND (SIZEOF(other) = 1)',
    'is_minor(lender) AND is_minor(held) AND is_minor(first(readers)) AND is_minor(?)',
    "patron\\donor.name = ''",
    '(status = lost) OR (status = more_states.lost) OR (kind < poetry)',
    "(title[1] = 'a') AND (title[1:2] < 'b') AND (corners[0] > 0)",
    '(readers <= readers + lender) AND (SIZEOF(lender + readers - patron) > 0) AND (words <> [])',
    'SIZEOF(readers + place) > 0',
    '(parts[1][1] = parts) AND (parts IN parts)',
    "EXISTS(reader('Ann') || child(9)) AND (NVL(price, 0) >= 0)",
    "('lib.child' IN TYPEOF(lender)) AND ('LIB.HOLDER' IN TYPEOF(lender)) AND ('STRING' IN TYPEOF(held))",
    "SIZEOF(USEDIN(lender, '') + USEDIN(lender, 'LIB.BOOK.READERS') + USEDIN(place, 'LIB.BOOK.HELD')) > 0",
    "title <> 'lib.txt'",
    "'LIB.SHEL' + title IN TYPEOF(other)",
  ])('in the rule %s', (expression) => expect(messagesOn(rule(expression))).toEqual([]));

  it.each(['LIB.MAGAZINE', 'LIB.SHELF_MARK_3D', 'LIB.CHILD_READER', 'LIB.READING', 'OTHER_SCHEMA.THING'])(
    'for %s, which may have been pruned from a long form',
    (name) => expect(messagesOn(rule(`'${name}' IN TYPEOF(other)`))).toEqual([]),
  );

  it.each([
    'IF n < 0 THEN RETURN (-1); END_IF; IF n >= 0 THEN RETURN (1); END_IF;',
    "IF 'LIB.CHILD' IN TYPEOF(r) THEN RETURN (1); ELSE IF 'LIB.ADULT' IN TYPEOF(r) THEN RETURN (2); END_IF; END_IF;",
    'CASE g OF novel : RETURN (1); genre.poetry : RETURN (2); END_CASE;',
    'IF NOT {0 <= n <= 1} THEN RETURN (?); END_IF; CASE n OF 0 : RETURN (1); 1 : RETURN (0); END_CASE;',
    'REPEAT WHILE TRUE; n := n DIV 2; IF n < 2 THEN RETURN (n); END_IF; END_REPEAT;',
    "s := s + USEDIN(r, ''); b := n > 0; bump(l[1]); ALIAS x FOR l; INSERT(x, n, 0); END_ALIAS; RETURN (ABS(n) ** 2);",
  ])('in the statements %s', (statements) => expect(messagesOn(body(statements))).toEqual([]));

  it('in the bundled schemas', () => {
    expect(findingsWithTypes(compile(LIBRARY_SOURCES), LIBRARY_SOURCES)).toEqual([]);
  });
});

describe('across schemas', () => {
  const user = (name) => `SCHEMA base; ENTITY a; END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY; END_SCHEMA;
    SCHEMA top; USE FROM base (a); ENTITY c; x : a; WHERE '${name}' IN TYPEOF(x); END_ENTITY; END_SCHEMA;`;

  it('a type goes by the name of each schema that has it', () => {
    expect(['BASE.B', 'BASE.A', 'TOP.A'].flatMap((name) => messagesOn(user(name)))).toEqual([]);
    expect(messagesOn(user('TOP.B'))).toEqual(["c: 'TOP.B' names no type of top. Did you mean 'BASE.B'?"]);
    expect(messagesOn(user('TOP.UNHEARD_OF'))).toEqual(["c: 'TOP.UNHEARD_OF' names no type of top"]);
  });

  it('a typo is found in a schema that imports a bundled subset', () => {
    const text = (name) =>
      `SCHEMA s; USE FROM Date_time_arm; ENTITY meeting; WHERE '${name}' IN TYPEOF(SELF); END_ENTITY; END_SCHEMA;`;
    for (const name of ['S.MEETNIG', 'SS.MEETING']) {
      expect(messagesOn(text(name), LIBRARY_SOURCES)).toEqual([expect.stringContaining("Did you mean 'S.MEETING'?")]);
    }
  });

  it('a name that a bundled subset lacks is reported as that', () => {
    const advice = "is not in the bundled subset of action_schema. If the full schema has it, add that schema's file";
    const schema = (text) => messagesOn(`SCHEMA s; ${text} END_SCHEMA;`, LIBRARY_SOURCES);
    expect(schema('USE FROM action_schema (unheard_of);')).toEqual([`unheard_of ${advice}`]);
    expect(schema('USE FROM action_schema; ENTITY e; x : unheard_of; END_ENTITY;')).toEqual([
      `e: unheard_of is not declared here, and ${advice}`,
    ]);
    expect(
      schema(
        "USE FROM action_schema; ENTITY e; x : action; WHERE 'ACTION_SCHEMA.UNHEARD_OF' IN TYPEOF(x); END_ENTITY;",
      ),
    ).toEqual([]);
  });
});
