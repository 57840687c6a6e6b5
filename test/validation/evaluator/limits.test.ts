import { describe, expect, it } from 'vitest';
import { computedValueOf, validate } from '../../../src/validation/index.ts';
import { datasetOf, messagesOf, schemaOf, verdictsOf } from '../examples.ts';

const ruled = (condition: string, declarations = '') =>
  schemaOf(`${declarations} ENTITY e; WHERE wr1 : ${condition}; END_ENTITY;`, { faulty: true });

const returning = (body: string) => `FUNCTION f(n : INTEGER) : LOGICAL; ${body} RETURN (TRUE); END_FUNCTION;`;

const TOO_LONG = 'it takes more than the limit of 2000100 steps';
const TOO_LARGE = 'it builds a value beyond the limit of 1000004 members or characters';

/** Each node refers to the next, so the first needs all the others. */
const chain = (length: number, last = '$') =>
  Array.from({ length }, (_, at) => `#${at + 1}=NODE(${at + 1 < length ? `#${at + 2}` : last});`).join('\n');

describe('a rule that cannot be run is not evaluated, with the reason', () => {
  it.each([
    ['f(1)', returning('REPEAT WHILE TRUE; ; END_REPEAT;'), TOO_LONG],
    ['f(1)', returning('RETURN (f(n + 1));'), 'it recurses beyond the limit of 1000 nested calls'],
    ['c > 0', 'CONSTANT c : INTEGER := c + 1; END_CONSTANT;', 'it recurses beyond the limit of 1000 nested calls'],
    ['missing(1)', '', 'the schema does not define missing'],
    ['SELF.missing > 0', '', 'the schema does not define missing'],
    ['f(1, 2)', returning(''), 'f takes 1 argument, but is given 2'],
    ['1 + ) > 0', '', 'it reaches text that has a syntax error'],
    ['f(1)', returning('n := := 2;'), 'it reaches text that has a syntax error'],
  ])('%s %s', (condition, declarations, reason) => {
    expect(validate(datasetOf(ruled(condition, declarations), '#1=E();'))).toMatchObject([
      {
        severity: 'warning',
        code: 'not-evaluated',
        rule: 'e.wr1',
        message: `#1 e: e.wr1 was not evaluated, because ${reason}`,
      },
    ]);
  });

  it('a derived attribute that needs itself', () => {
    const schema =
      'ENTITY node; next : node; DERIVE depth : INTEGER := next.depth + 1; WHERE wr1 : depth > 0; END_ENTITY;';
    expect(messagesOf(schema, '#1=NODE(#1);')).toEqual([
      'not-evaluated: #1 node: node.wr1 was not evaluated, because depth recurses without end',
    ]);
  });

  it('an endless rule does not take its whole budget on every instance', () => {
    const records = Array.from({ length: 2000 }, (_, at) => `#${at + 1}=E();`).join('');
    const diagnostics = validate(datasetOf(ruled('f(1)', returning('REPEAT WHILE TRUE; ; END_REPEAT;')), records));
    expect(diagnostics.filter(({ code }) => code === 'not-evaluated')).toHaveLength(2000);
    expect(diagnostics.at(-1)!.message).toMatch(/it has run into the limits of evaluation on other instances$/);
  });
});

describe('a value that grows without end', () => {
  it.each([
    ['SET OF INTEGER := []', 'v := v + i', TOO_LONG],
    ['BAG OF INTEGER := []', 'v := v + i', TOO_LARGE],
    ['LIST OF INTEGER := [1]', 'v := v + v', TOO_LARGE],
    ['LIST OF INTEGER := []', 'v := i + v', TOO_LONG],
    ['LIST OF INTEGER := []', 'INSERT(v, i, 0)', TOO_LONG],
    ['LIST OF INTEGER := []', 'v[i * 1000000000] := i', TOO_LARGE],
    ['LIST OF INTEGER', 'v := [0 : 2000000000]', TOO_LARGE],
    ['LIST OF LIST OF INTEGER', 'v := [[0 : 1000] : 1000]', TOO_LARGE],
    ['ARRAY [1 : 2000000000] OF INTEGER', 'v[1] := 0', TOO_LARGE],
    ["STRING := 'a'", 'v := v + v', TOO_LARGE],
    ['BINARY := %1', 'v := v + %1', TOO_LARGE],
    ['pair', 'v := pair(v, ?)', TOO_LONG],
    ['pair := pair(?, ?)', 'v.a := v', TOO_LONG],
    ['INTEGER := 2', 'v := v ** v', 'a calculation has no finite result'],
  ])('%s, by %s', (type, statement, reason) => {
    const growing = returning(`LOCAL v : ${type}; END_LOCAL; REPEAT i := 1 TO 2000000000; ${statement}; END_REPEAT;`);
    const schema = ruled('f(1)', `ENTITY pair; a, b : OPTIONAL pair; END_ENTITY; ${growing}`);
    expect(messagesOf(schema, '#1=E();')).toEqual([`not-evaluated: #1 e: e.wr1 was not evaluated, because ${reason}`]);
  });

  it('is not confused with an array of 5,000 that is filled member by member', () => {
    const filling = returning(`LOCAL a : ARRAY [1 : n] OF INTEGER := [0 : n]; END_LOCAL;
      REPEAT i := 1 TO n; a[i] := i; END_REPEAT; RETURN (a[n] <> n);`);
    expect(verdictsOf(ruled('f(5000)', filling), '#1=E();')).toEqual(['#1 where e.wr1']);
  });
});

describe('work on large values counts as steps', () => {
  const LARGE = `LOCAL a : LIST OF GENERIC := [0 : 100000]; b : GENERIC; s : STRING := 'a'; t : STRING; END_LOCAL;
    REPEAT i := 1 TO 18; s := s + s; END_REPEAT; t := 'a' + s[2 : LENGTH(s)];`;

  it.each([
    'a := [a, a]',
    'a := a + [a, a]',
    'a[1] := a',
    'INSERT(a, a, 0)',
    'b := [a : 1000]',
    'b := box(a)',
    'b := a + 1',
    'b := a :=: a',
    'b := [a] IN [[a]]',
    'b := VALUE_UNIQUE([a])',
    'b := s = t',
    'b := s < t',
    'b := s[LENGTH(s)]',
    "b := s LIKE '*a*a*a*a*a*a*a*a*a*a*a*a*b'",
    'b := s IN TYPEOF(n)',
    "s[1] := 'b'",
  ])('%s, over and over', (statement) => {
    const declarations = `ENTITY box; it : GENERIC; END_ENTITY; ${returning(`${LARGE} REPEAT WHILE TRUE; ${statement}; END_REPEAT;`)}`;
    expect(messagesOf(ruled('f(1)', declarations), '#1=E();')).toEqual([
      expect.stringMatching(`${TOO_LONG}|${TOO_LARGE}`),
    ]);
  });

  it('and so does a long text', () => {
    const summing = (terms: number) => returning(`REPEAT i := 1 TO 100000; n := 0${' + i'.repeat(terms)}; END_REPEAT;`);
    expect(verdictsOf(ruled('f(1)', summing(1)), '#1=E();')).toEqual([]);
    expect(verdictsOf(ruled('f(1)', summing(100)), '#1=E();')).toEqual(['#1 not-evaluated e.wr1']);
  });

  it('and so it does over many instances, though each stays below the limit', () => {
    const costly = returning("LOCAL s : STRING := 'a'; END_LOCAL; REPEAT i := 1 TO 19; s := s + s; END_REPEAT;");
    const records = Array.from({ length: 1300 }, (_, at) => `#${at + 1}=E();`).join('');
    expect(verdictsOf(ruled('f(1)', costly), records, { optimizations: 'none' })[0]).toBe('#1220 not-evaluated e.wr1');
  });

  it('but reading a large inverse attribute does not', () => {
    const schema = `ENTITY hub; INVERSE spokes : SET OF spoke FOR hub;
      WHERE wr1 : SIZEOF(QUERY(s <* spokes | SIZEOF(spokes) > 0)) < 0; END_ENTITY; ENTITY spoke; hub : hub; END_ENTITY;`;
    const spokes = Array.from({ length: 20_000 }, (_, at) => `#${at + 2}=SPOKE(#1);`).join('');
    expect(verdictsOf(schema, `#1=HUB(); ${spokes}`)).toEqual(['#1 where hub.wr1']);
  });

  it('and aggregates nest only so deep', () => {
    const nesting = returning('LOCAL a : GENERIC := 0; END_LOCAL; REPEAT WHILE TRUE; a := [a]; END_REPEAT;');
    expect(messagesOf(ruled('f(1)', nesting), '#1=E();')[0]).toMatch(
      /nests aggregates beyond the limit of 200 levels$/,
    );
  });

  it('a value that holds the same parts again and again is shown in short, and not written out', () => {
    const schema = `ENTITY pair; a, b : OPTIONAL pair; END_ENTITY;
      FUNCTION tree : pair; LOCAL p : pair; END_LOCAL; REPEAT i := 1 TO 18; p := pair(p, p); END_REPEAT; RETURN (p); END_FUNCTION;
      ENTITY e; DERIVE it : pair := tree; WHERE wr1 : NOT EXISTS(it); END_ENTITY;`;
    expect(messagesOf(schema, '#1=E();')[0]).toContain('but is pair(pair(pair(pair(pair(…, …), pair(…, …))');
    expect(computedValueOf(datasetOf(schema, '#1=E();'), 1, 'it').kind).toBe('not-evaluated');
  });

  it('a UNIQUE rule does not keep a huge derived value', () => {
    const schema = 'ENTITY e; DERIVE it : LIST OF INTEGER := [0 : 1001]; UNIQUE ur1 : it; END_ENTITY;';
    expect(messagesOf(schema, '#1=E();')[0]).toMatch(/not evaluated, because it is beyond the limit of 1000 members/);
  });
});

describe('a chain of 100,000 references', () => {
  const node = (rest: string) => `ENTITY node; next : OPTIONAL node; ${rest} END_ENTITY;`;
  const records = chain(100_000);

  it('is followed to its end by a derived attribute', () => {
    const schema = node('DERIVE depth : INTEGER := NVL(next.depth, 0) + 1; WHERE wr1 : depth < 100000;');
    expect(verdictsOf(schema, records)).toEqual(['#1 where node.wr1']);
  });

  it('is followed to its end by a function of the instance', () => {
    const depth = `FUNCTION depth(n : node) : INTEGER;
      IF EXISTS(n.next) THEN RETURN (depth(n.next) + 1); END_IF; RETURN (1); END_FUNCTION;`;
    expect(verdictsOf(depth + node('WHERE wr1 : depth(SELF) < 100000;'), records)).toEqual(['#1 where node.wr1']);
  });

  it('is reported on each instance if it closes into a ring', () => {
    const schema = node('DERIVE depth : INTEGER := next.depth + 1; WHERE wr1 : depth > 0;');
    expect(verdictsOf(schema, chain(100_000, '#1'))).toHaveLength(100_000);
  });

  it('is compared by value', () => {
    const schema = `${node('')} RULE r FOR (node); WHERE wr1 : node[1] <> node[2]; END_RULE;`;
    expect(verdictsOf(schema, chain(100_000, '#100000'))).toEqual(['global-rule r.wr1']);
  });

  it('stops any other recursion at the limit', () => {
    const acyclic = `FUNCTION acyclic(n : node; seen : SET OF node) : BOOLEAN;
      IF NOT EXISTS(n) THEN RETURN (TRUE); END_IF;
      RETURN (NOT (n IN seen) AND acyclic(n.next, seen + n)); END_FUNCTION;`;
    const schema = `${acyclic} ${node('')} RULE r FOR (node); WHERE wr1 : acyclic(node[1], []); END_RULE;`;
    expect(verdictsOf(schema, records)).toEqual(['not-evaluated r.wr1']);
  });
});
