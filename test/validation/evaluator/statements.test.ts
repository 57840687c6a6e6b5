import { describe, expect, it } from 'vitest';
import { evaluate } from '../examples.ts';

/** The result of a function with this text after its head. */
const run = (body: string, declarations = '', records = '') =>
  evaluate('f', `${declarations} FUNCTION f : GENERIC; ${body} END_FUNCTION;`, records);

const withList = (statements: string, declarations = '') =>
  run(`LOCAL l : LIST OF INTEGER := []; n : INTEGER := 0; END_LOCAL; ${statements} RETURN (l);`, declarations);

describe('statements', () => {
  it.each([
    ['IF UNKNOWN THEN l := [1]; ELSE l := [2]; END_IF;', '[2]'],
    ['CASE 2 OF 1 : l := [1]; 3, 2 : BEGIN l := [2]; ; END; OTHERWISE : l := [3]; END_CASE;', '[2]'],
    ['CASE ? OF 1 : l := [1]; OTHERWISE : l := [3]; END_CASE;', '[3]'],
    ['REPEAT i := 5 TO 1 BY -2; l := l + i; END_REPEAT;', '[5, 3, 1]'],
    ['REPEAT i := 1 TO ?; l := l + i; END_REPEAT;', '[]'],
    ['n := 2; REPEAT i := 1 TO n; n := 9; l := l + i; END_REPEAT;', '[1, 2]'],
    ['REPEAT WHILE n < 2; n := n + 1; l := l + n; END_REPEAT;', '[1, 2]'],
    ['REPEAT WHILE UNKNOWN; l := [1]; END_REPEAT;', '[]'],
    ['REPEAT i := 1 TO 9 UNTIL i = 3; IF i <> 2 THEN SKIP; END_IF; l := l + i; END_REPEAT; l := l + 0;', '[2, 0]'],
    ['REPEAT i := 1 TO 2; REPEAT j := 1 TO 9; l := l + j; ESCAPE; END_REPEAT; END_REPEAT;', '[1, 1]'],
    ['REPEAT i := 1 TO 9; IF i = 2 THEN RETURN (i); END_IF; END_REPEAT;', '2'],
    ['l := [1, 2]; ALIAS second FOR l[2]; second := second * 10; END_ALIAS;', '[1, 20]'],
    ['l := [1, 2]; INSERT(l, 0, 0); INSERT(l, 3, 3); REMOVE(l, 2);', '[0, 2, 3]'],
    ['REMOVE(l, 1);', 'not evaluated: REMOVE was given a position that the list does not have'],
  ])('%s leaves %s', (statements, result) => expect(withList(statements)).toBe(result));

  it('does not evaluate a function that ends without RETURN', () =>
    expect(run(';')).toBe('not evaluated: f ends without RETURN'));
});

describe('a local variable that has no value yet', () => {
  const DECLARATIONS = `ENTITY arrow; ratios : LIST [2:3] OF REAL; END_ENTITY; ENTITY bolt; along : arrow; END_ENTITY;
    ENTITY dart; along : arrow; END_ENTITY; TYPE either = SELECT (arrow, bolt, dart); END_TYPE;`;
  const NESTED = 'ARRAY [-3:19] OF SET [2:4] OF LIST [0:?] OF INTEGER';
  const each = (name: string) => `[${name}(v), ${name}(v[-3]), ${name}(v[-3][1])]`;

  it.each([
    // The examples of ISO 10303-11, 15.10, 15.11, 15.13, 15.17 and 15.22.
    [NESTED, 'v[-3][1][1] := 2', each('HIBOUND'), '[19, 4, ?]'],
    [NESTED, 'v[-3][1][1] := 2', each('HIINDEX'), '[19, 1, 1]'],
    [NESTED, 'v[-3][1][1] := 2', each('LOINDEX'), '[-3, 1, 1]'],
    [NESTED, '', each('LOBOUND'), '[-3, 2, 0]'],
    ['ARRAY [2:5] OF INTEGER', '', '[SIZEOF(v), EXISTS(v)]', '[4, FALSE]'],
    ['LIST OF INTEGER', '', 'SIZEOF(v)', '?'],
    ['ARRAY [1:2] OF ARRAY [1:2] OF INTEGER', 'v[2][1] := 7', 'v', '[?, [7, ?]]'],
    ['LIST OF INTEGER', 'INSERT(v, 7, 0)', 'v', '[7]'],
    ['arrow', 'v.ratios[1] := 1; v.ratios[2] := 2', 'v', 'arrow([1.0, 2.0])'],
    ['LIST OF bolt', 'v[1].along.ratios[1] := 1', 'v', '[bolt(arrow([1.0]))]'],
    ['arrow', 'ALIAS w FOR v; w.ratios[1] := 1; END_ALIAS', 'v', 'arrow([1.0])'],
    ['arrow', 'v.ratios[1] := -v.ratios[1]', 'v', '?'],
    ['either', 'v.ratios := [1, 2]', 'v', 'arrow([1.0, 2.0])'],
    ['either', 'v.along := arrow([1, 2])', 'v', 'not evaluated: it assigns to along of a variable that has no value'],
    ['STRING', "v[1] := 'a'", 'v', 'not evaluated: it assigns to a part of a variable that has no value'],
    ['LIST OF INTEGER', 'v[?] := 1', 'v', 'not evaluated: it assigns to an index that is no integer'],
  ])('%s: after "%s", %s is %s', (type, statements, result, value) => {
    expect(run(`LOCAL v : ${type}; END_LOCAL; ${statements}; RETURN (${result});`, DECLARATIONS)).toBe(value);
  });
});

describe('assignment', () => {
  it('gives an aggregate the kind and the indexes of its variable', () => {
    const locals = 'LOCAL s : SET OF REAL := [1, 1, 2]; a : ARRAY [0:1] OF INTEGER := [0 : 2]; END_LOCAL;';
    expect(run(`${locals} a[0] := 7; RETURN ([s, a, LOINDEX(a)]);`)).toBe('[[1.0, 2.0], [7, 0], 0]');
  });

  it('fills an array that was never given a value', () => {
    expect(run('LOCAL a : ARRAY [1:2] OF INTEGER; END_LOCAL; a[2] := 2; a[1] := 1; RETURN (a);')).toBe('[1, 2]');
  });

  it('gives an array all its places, filled or not', () => {
    const body = 'LOCAL a : ARRAY [0:2] OF INTEGER; END_LOCAL; a[0] := 1; RETURN ([SIZEOF(a), HIINDEX(a)]);';
    expect(run(body)).toBe('[3, 2]');
  });

  it('gives a member the kind and the indexes that are declared for members', () => {
    const locals =
      'LOCAL l : LIST OF ARRAY [0:1] OF INTEGER := [[0, 0]]; s : SET OF SET OF INTEGER := [[1, 2]]; END_LOCAL;';
    const statements = 'l[1] := [1, 2]; l := l + [3, 4]; INSERT(l, [5, 6], 2); s := s + [2, 1, 1];';
    expect(run(`${locals} ${statements} RETURN ([l[1][0], l[2][0], l[3][0], SIZEOF(s)]);`)).toBe('[1, 3, 5, 1]');
  });

  it('gives a list the bounds of its variable', () => {
    const locals = 'LOCAL a : LIST [1:2] OF INTEGER := [1]; b : LIST [0:9] OF INTEGER; END_LOCAL;';
    expect(run(`${locals} b := a; b := b + 2; RETURN ([LOBOUND(b), HIBOUND(b), a, b]);`)).toBe('[0, 9, [1], [1, 2]]');
  });

  it('replaces a part of a string', () => {
    expect(run("LOCAL s : STRING := 'abcd'; END_LOCAL; s[2:3] := 'X'; RETURN (s);")).toBe("'aXd'");
  });

  it('leaves other holders of an aggregate as they were', () => {
    const locals = 'LOCAL a, b, c : SET OF INTEGER := [1, 2, 3, 4, 5, 6, 7, 8, 9]; END_LOCAL;';
    const statements = 'b := a + 10; c := a + 11; RETURN ([SIZEOF(a), 10 IN a, 10 IN b, 10 IN c, 11 IN b]);';
    expect(run(locals + statements)).toBe('[9, FALSE, TRUE, FALSE, FALSE]');
  });

  it('never changes an instance of the dataset', () => {
    const body = 'LOCAL p : point := point[1]; END_LOCAL; p.at[2] := 9; RETURN ([p.at, point[1].at]);';
    expect(run(body, 'ENTITY point; at : LIST OF INTEGER; END_ENTITY;', '#1=POINT((1,2));')).toBe('[[1, 9], [1, 2]]');
  });
});

describe('algorithms', () => {
  it('copies back VAR parameters only', () => {
    const procedure = 'PROCEDURE add(n : INTEGER; VAR l : LIST OF INTEGER); l := l + n; n := 5; END_PROCEDURE;';
    expect(withList('add(n, l); add(n, l);', procedure)).toBe('[0, 0]');
  });

  it('leaves an argument its own type', () => {
    const types =
      'TYPE size = REAL; END_TYPE; FUNCTION types(x : size) : SET OF STRING; RETURN (TYPEOF(x)); END_FUNCTION;';
    expect(evaluate('types(1)', types)).toBe("['INTEGER', 'REAL', 'NUMBER']");
  });

  it('gives a labelled aggregate the kind of its argument', () => {
    const declarations = `CONSTANT a_set : SET OF INTEGER := [1]; a_list : LIST OF INTEGER := [1]; END_CONSTANT;
      FUNCTION zeros(a : AGGREGATE : kind OF INTEGER) : AGGREGATE : kind OF INTEGER; RETURN ([0, 0]); END_FUNCTION;`;
    expect(evaluate('[zeros(a_set), zeros(a_list)]', declarations)).toBe('[[0], [0, 0]]');
  });

  it('recurses', () => {
    const sum =
      'FUNCTION sum(n : INTEGER) : INTEGER; IF n = 0 THEN RETURN (0); END_IF; RETURN (n + sum(n - 1)); END_FUNCTION;';
    expect(evaluate('sum(900)', sum)).toBe('405450');
  });

  it('lets a nested function and a local constant see the variables around them', () => {
    const outer = `FUNCTION outer(n : INTEGER) : INTEGER;
      FUNCTION inner(k : INTEGER) : INTEGER; IF k = 0 THEN RETURN (n + two); END_IF; RETURN (inner(k - 1)); END_FUNCTION;
      CONSTANT two : INTEGER := 2; END_CONSTANT;
      RETURN (inner(3)); END_FUNCTION;`;
    expect(evaluate('[outer(1), outer(5)]', outer)).toBe('[3, 7]');
  });

  it('evaluates constants from each other', () => {
    expect(evaluate('b', 'CONSTANT b : REAL := a * 2; a : INTEGER := 3; END_CONSTANT;')).toBe('6.0');
  });
});
