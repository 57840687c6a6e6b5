import { describe } from 'vitest';
import { gives } from '../examples.ts';

const AGGREGATES = `
  FUNCTION a_set(x : SET OF GENERIC : t) : SET OF GENERIC : t; RETURN (x); END_FUNCTION;
  FUNCTION a_bag(x : BAG OF GENERIC : t) : BAG OF GENERIC : t; RETURN (x); END_FUNCTION;
  FUNCTION a_list(x : LIST OF GENERIC : t) : LIST OF GENERIC : t; RETURN (x); END_FUNCTION;
  FUNCTION an_array(x : ARRAY [0:2] OF OPTIONAL GENERIC : t) : GENERIC; RETURN (x); END_FUNCTION;
  FUNCTION from_one(x : ARRAY [1:3] OF GENERIC : t) : GENERIC; RETURN (x); END_FUNCTION;
  FUNCTION rows(x : LIST OF LIST OF INTEGER) : GENERIC; RETURN (x); END_FUNCTION;
  TYPE size = ENUMERATION OF (small, medium, large); END_TYPE;`;

describe('arithmetic', () =>
  gives([
    ['1 + 2 * 3', '7'],
    ['1 + 2.0', '3.0'],
    ['6 / 3', '2.0'],
    ['2 ** 10', '1024'],
    ['2 ** (-1)', '0.5'],
    [
      "['INTEGER' IN TYPEOF(2 ** (-1)), 'INTEGER' IN TYPEOF(2 ** 0), 1 ** (-1), 2.0 ** 2, 4 ** 0.5]",
      '[FALSE, TRUE, 1.0, 4.0, 2.0]',
    ],
    ['[2 * 3, 2 * 3.0, 3 - 1, 3.0 - 1, 6.0 DIV 2, 7.5 MOD 2]', '[6, 6.0, 2, 2.0, 3, 1]'],
    ['[+2, -(2), -(2.0)]', '[2, -2, -2.0]'],
    ['[9007199254740993 > 0, 9007199254740993 = 1]', '[TRUE, FALSE]'],
    ...[
      '9007199254740993 = 9007199254740992',
      '9007199254740993 > 9007199254740992',
      '2 ** 53 + 1',
      'ODD(9007199254740993)',
      '9007199254740993 IN [9007199254740992]',
    ].map((expression): [string, string] => [
      expression,
      'not evaluated: it needs the exact value of an integer beyond 2^53',
    ]),
    ['[7 DIV 2, -7 DIV 2, 7.9 DIV 2]', '[3, -4, 3]'],
    ['[7 MOD 3, -7 MOD 3, -6 MOD 3]', '[1, 2, 0]'],
    // 12.1: (a DIV b) * b - (a MOD b) = a for a negative b, whose sign MOD has.
    ['[7 DIV -3, 7 MOD -3, -7 DIV -3, -7 MOD -3]', '[-2, -1, 3, -2]'],
    ['[-2 ** 2, 2 * 3 ** 2, 7 - 2 - 1]', '[4, 18, 4]'],
    ['-(1.5)', '-1.5'],
    ['[1 + ?, -?]', '[?, ?]'],
    ['1 / 0', 'not evaluated: it divides by zero'],
    ['10.0 ** 400', 'not evaluated: a calculation has no finite result'],
    ["'a' - 1", 'not evaluated: - does not apply to a STRING and an INTEGER'],
  ]));

describe('three-valued logic', () =>
  gives([
    ['[TRUE AND UNKNOWN, UNKNOWN AND FALSE, UNKNOWN AND TRUE, TRUE AND TRUE]', '[UNKNOWN, FALSE, UNKNOWN, TRUE]'],
    ['[FALSE OR UNKNOWN, UNKNOWN OR TRUE, UNKNOWN OR FALSE, FALSE OR FALSE]', '[UNKNOWN, TRUE, UNKNOWN, FALSE]'],
    ['[TRUE XOR FALSE, TRUE XOR TRUE, TRUE XOR UNKNOWN]', '[TRUE, FALSE, UNKNOWN]'],
    ['[NOT UNKNOWN, NOT ?, ? AND FALSE, ? OR TRUE]', '[UNKNOWN, UNKNOWN, FALSE, TRUE]'],
    ['[FALSE < UNKNOWN, UNKNOWN < TRUE, UNKNOWN = UNKNOWN]', '[TRUE, TRUE, TRUE]'],
    ['[EXISTS(UNKNOWN), NVL(UNKNOWN, TRUE)]', '[TRUE, UNKNOWN]'],
    ['NOT 1', 'not evaluated: an INTEGER stands where a LOGICAL is needed'],
  ]));

describe('comparison', () =>
  gives(
    [
      ['[1 = 1.0, 1 :=: 1.0, 1 <> 2, 2 >= 2, 2 > 2, 1 <= 2]', '[TRUE, TRUE, TRUE, TRUE, FALSE, TRUE]'],
      ['[? = ?, 1 <> ?, 1 < ?, ? :=: 1]', '[UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN]'],
      ["['a' = 'A', 'ab' < 'b', 'a' < 'ab', 'B' < 'a']", '[FALSE, TRUE, TRUE, TRUE]'],
      ['"0000FFFD" < "0001F527"', 'TRUE'],
      ['[%01 < %1, %01 = %01]', '[TRUE, TRUE]'],
      ['[small < large, size.medium = medium, large <= medium]', '[TRUE, TRUE, FALSE]'],
      ['[{1 <= 1 < 2}, {1 < 1 <= 2}, {1 <= ? <= 2}, {3 <= 1 <= ?}]', '[TRUE, FALSE, UNKNOWN, UNKNOWN]'],
      ["1 < 'a'", 'not evaluated: an INTEGER and a STRING have no order'],
    ],
    AGGREGATES,
  ));

describe('strings and binaries', () =>
  gives(
    [
      ["'it''s' + ' so'", "'it''s so'"],
      ['%01 + %1', '%011'],
      ['[text[1], text[2:3], text[0], text[3:9]]', "['a', '🔧c', ?, ?]"],
      ['bits[2:3]', '%10'],
    ],
    `CONSTANT text : STRING := 'a' + "0001F527" + 'c'; bits : BINARY := %0101; END_CONSTANT;`,
  ));

describe('LIKE', () =>
  gives([
    ["['Ab1' LIKE '^@#', 'ab1' LIKE '^@#', 'Ab1' LIKE '???', 'Ab' LIKE '???']", '[TRUE, FALSE, TRUE, FALSE]'],
    ["['a.stp' LIKE '*.stp', 'aXstp' LIKE '*.stp', 'abc' LIKE 'a&', '' LIKE '*']", '[TRUE, FALSE, TRUE, TRUE]'],
    ["['red fox' LIKE '$ fox', 'a red fox' LIKE '$ fox']", '[TRUE, FALSE]'],
    [
      "['The quick red fox' LIKE '$$$$', 'The quick red fox' LIKE '$$$', 'Page 407' LIKE '$###']",
      '[TRUE, FALSE, TRUE]',
    ],
    ["['a' LIKE '!#', '1' LIKE '!#', '#' LIKE '\\#', '1' LIKE '\\#']", '[TRUE, FALSE, TRUE, FALSE]'],
    [`'${'a'.repeat(50)}' LIKE '${'*a'.repeat(25)}b'`, 'FALSE'],
    ["? LIKE 'a'", 'UNKNOWN'],
  ]));

describe('aggregates', () =>
  gives(
    [
      ['[1, 2 : 3]', '[1, 2, 2, 2]'],
      ['[a_set([1, 2]) + 2, a_bag([1, 2]) + 2, 0 + a_list([1])]', '[[1, 2], [1, 2, 2], [0, 1]]'],
      ['[a_set([1, 2]) + [2, 3], [2, 3] + a_set([1, 2]), a_list([1]) + a_list([1])]', '[[1, 2, 3], [2, 3, 1], [1, 1]]'],
      ['[rows([[1]]) + a_list([2, 3]), rows([]) + a_list([2]), rows([[1]]) + []]', '[[[1], [2, 3]], [[2]], [[1]]]'],
      ['[a_bag([1, 1, 2]) * a_bag([1, 1, 1]), a_bag([1, 1, 2]) * a_set([1])]', '[[1, 1], [1]]'],
      ['[a_bag([1, 1, 2]) - 1, a_set([1, 2, 3]) - [1, 3]]', '[[1, 2], [2]]'],
      ['[a_set([1]) <= a_set([1, 2]), a_bag([1, 1]) <= a_bag([1, 2]), a_set([1, 2]) >= [2]]', '[TRUE, FALSE, TRUE]'],
      [
        '[a_set([1, 2]) = [2, 1], a_list([1, 2]) = [2, 1], a_bag([1, 1, 2]) = a_bag([1, 2, 2])]',
        '[TRUE, FALSE, FALSE]',
      ],
      ['[a_list([1, ?]) = [1, 2], a_list([1, ?]) = [2, 2], a_set([1, 2]) :=: [2, 1]]', '[UNKNOWN, FALSE, TRUE]'],
      ['[1 IN [1.0], 3 IN [1], 3 IN [1, ?], ? IN [1], 1 IN ?]', '[TRUE, FALSE, UNKNOWN, UNKNOWN, UNKNOWN]'],
      ['[a_list([5, 6])[1], a_list([5])[2], an_array([5, 6, 7])[0], a_list([5])[?]]', '[5, ?, 5, ?]'],
      ['a_set([1]) + ?', '?'],
      // The kinds of the results, by 12.6.2 to 12.6.4.
      [
        '[TYPEOF(a_bag([1]) * a_bag([1])), TYPEOF(a_bag([1]) * a_set([1])), TYPEOF(a_set([1]) * a_bag([1])), TYPEOF(a_bag([1]) * [1]), TYPEOF([1] * a_set([1]))]',
        "[['BAG'], ['SET'], ['SET'], ['BAG'], ['SET']]",
      ],
      [
        '[TYPEOF(a_bag([1]) + a_set([1])), TYPEOF(a_set([1]) + a_list([1])), TYPEOF(1 + a_list([1])), TYPEOF(a_bag([1]) - a_set([1])), TYPEOF(a_set([1]) - a_bag([1]))]',
        "[['BAG'], ['SET'], ['LIST'], ['BAG'], ['SET']]",
      ],
      ['[an_array([1, 2, 3]) = an_array([1, 2, 3]), an_array([1, 2, 3]) = from_one([1, 2, 3])]', '[TRUE, FALSE]'],
      ['[an_array([1, 2, 3]) :=: an_array([1, 2, 3]), an_array([1, 2, 3]) :=: from_one([1, 2, 3])]', '[TRUE, FALSE]'],
      [
        '[a_list([1]) = a_list([1, 2]), a_list([1, 2]) :=: a_list([2, 1]), a_bag([1, 2]) = a_bag([2, 1])]',
        '[FALSE, FALSE, TRUE]',
      ],
      ['QUERY(x <* [1, 2, ?, 3] | x <> 2)', '[1, 3]'],
      ['QUERY(x <* an_array([1, 2, 3]) | x <> 2)', '[1, ?, 3]'],
      ['QUERY(x <* [1, 2] | SIZEOF(QUERY(y <* [1, 2] | y > x)) > 0)', '[1]'],
    ],
    AGGREGATES,
  ));

describe('entity values', () =>
  gives(
    [
      ['[node[1] = node[2], node[1] :=: node[2], node[1] :=: node[1]]', '[TRUE, FALSE, TRUE]'],
      ['[node[1] = node[3], node[3] = node[4]]', '[FALSE, UNKNOWN]'],
      ['[node[1] IN [node[2]], VALUE_IN([node[2]], node[1])]', '[FALSE, TRUE]'],
      ['[VALUE_UNIQUE([node[1], node[2]]), VALUE_UNIQUE([node[1], node[3]])]', '[FALSE, TRUE]'],
      ["named('a') || point(1, 2)", "point('a', 1.0, 2.0)"],
      ["named('a') || point(1, 2) || marked()", "marked & point('a', 1.0, 2.0)"],
      ["point[1] = named('p') || point(3, 4)", 'TRUE'],
      ['point[1]\\named || point(0, 0)', "point('p', 0.0, 0.0)"],
      ['[point[1]\\named.name, point[1]\\marked.name, point[1].norm, point(6, 8).norm]', "['p', ?, 5.0, 10.0]"],
    ],
    `ENTITY node; label : STRING; next : OPTIONAL node; END_ENTITY;
     ENTITY named; name : STRING; END_ENTITY;
     ENTITY point SUBTYPE OF (named); x, y : REAL; DERIVE norm : REAL := SQRT(x ** 2 + y ** 2); END_ENTITY;
     ENTITY marked SUBTYPE OF (named); END_ENTITY;`,
    "#1=NODE('a',#2); #2=NODE('a',#1); #3=NODE('b',$); #4=NODE('b',$); #5=POINT('p',3.,4.);",
  ));

describe('values in a select', () =>
  gives(
    [
      ["[box[1].angles[1] < 'a', box[1].angles[1] + 'a']", '[UNKNOWN, ?]'],
      ['[box[1].angles[1] = 0, box[1].angles[1] IN [0, 1], 0 IN box[1].angles]', '[TRUE, TRUE, TRUE]'],
      ['[SIZEOF(box[1].angles * [0]), SIZEOF(box[1].angles - 0), SIZEOF(box[1].angles + 0)]', '[1, 1, 2]'],
      ['[[0] <= box[1].angles, box[1].angles :=: [0, 0], box[1].angles :=: [0, 1]]', '[TRUE, TRUE, FALSE]'],
      ['0 IN [1, box[1].angles[1]]', 'TRUE'],
      ["TYPEOF(same(box[1].angles - box[1].angles[2])[1]) * ['S.SLANT', 'S.TURN']", "['S.SLANT']"],
    ],
    `TYPE slant = REAL; END_TYPE; TYPE turn = REAL; END_TYPE; TYPE angle = SELECT (slant, turn); END_TYPE;
     ENTITY box; angles : SET OF angle; END_ENTITY;
     FUNCTION same(x : SET OF angle) : SET OF angle; RETURN (x); END_FUNCTION;`,
    '#1=BOX((SLANT(0.),TURN(0.)));',
  ));
