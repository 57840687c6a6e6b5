import { describe, expect, it } from 'vitest';
import { gives, verdictsOf } from '../examples.ts';

describe('numbers', () =>
  gives([
    ['[ABS(-2), ABS(-2.0), SQRT(9), EXP(0), ABS(?)]', '[2, 2.0, 3.0, 1.0, ?]'],
    ['[LOG(CONST_E), LOG2(8), LOG10(100)]', '[1.0, 3.0, 2.0]'],
    ['[SIN(0), COS(0), TAN(0), ACOS(1), ASIN(1) = PI / 2]', '[0.0, 1.0, 0.0, 0.0, TRUE]'],
    ['[ATAN(-1, -1) = PI / 4, ATAN(-3, 0) = -PI / 2]', '[TRUE, TRUE]'],
    ['[TAN(PI / 2), TAN(-3 * PI / 2), TAN(1.5) > 14]', '[?, ?, TRUE]'],
    ['[ODD(-3), ODD(0), ODD(?)]', '[TRUE, FALSE, UNKNOWN]'],
    ["[VALUE('20'), VALUE('-1.5E1'), VALUE('abc'), VALUE(''), VALUE('1.E999')]", '[20, -15.0, ?, ?, ?]'],
    // The examples of ISO 10303-11, clause 15, to the digits that it prints.
    ...[
      ['ACOS(0.3)', 1.266103],
      ['ATAN(-5.5, 3.0)', -1.071449],
      ['COS(0.5)', 0.877582],
      ['SIN(PI)', 0],
      ['EXP(10) / 1.0E4', 2.202646],
      ['LOG(4.5)', 1.504077],
      ['LOG10(10)', 1],
    ].map(([call, value]): [string, string] => [`ABS(${call} - (${value})) < 1.0E-6`, 'TRUE']),
    ["[ABS(-10), SQRT(121), ODD(121), VALUE('1.234'), BLENGTH(%01010010)]", '[10, 11.0, TRUE, 1.234, 8]'],
    ['[LENGTH(\'abc\'), LENGTH("000025FF000101B5")]', '[3, 2]'],
    ['SQRT(-1)', 'not evaluated: SQRT(-1) is not defined'],
    ['LOG(0)', 'not evaluated: LOG(0) is not defined'],
  ]));

describe('FORMAT', () =>
  gives([
    ["FORMAT(10, '+7I')", "'    +10'"],
    ["FORMAT(1.0E21, '22I')", "'1000000000000000000000'"],
    ["[FORMAT(-1.0E21, '1.1F'), FORMAT(1.0E21, '#.#')]", "['-1000000000000000000000.0', '1000000000000000000000.0']"],
    ["FORMAT(123.456789, '8.2E')", "'1.23E+02'"],
    ["FORMAT(10, '+07I')", "'+000010'"],
    ["FORMAT(32.777, '6I')", "'    33'"],
    ["FORMAT(123.456789, '8.2F')", "'  123.46'"],
    ["FORMAT(10, '10.3E')", "' 1.000E+01'"],
    ["FORMAT(123.456789, '08.2E')", "'0.12E+03'"],
    ["FORMAT(9.876E123, '8.2E')", "'9.88E+123'"],
    [
      "[FORMAT(10, '###'), FORMAT(-10, '####'), FORMAT(10, '(###)'), FORMAT(-10, '(###)')]",
      "[' 10', ' -10', '  10 ', '( 10)']",
    ],
    ["[FORMAT(7123.456, '###,###.##'), FORMAT(7123.456, '###.###,##')]", "['  7,123.46', '  7.123,46']"],
    ["[FORMAT(5, ''), FORMAT(0.5, '')]", "['      5', ' 5.000E-01']"],
  ]));

describe('sizes and bounds', () =>
  gives(
    [
      ['[LENGTH("0001F527" + \'a\'), BLENGTH(%0101), SIZEOF([]), SIZEOF(?)]', '[2, 4, 0, ?]'],
      ['[LOINDEX(e[1].a), HIINDEX(e[1].a), LOBOUND(e[1].a), HIBOUND(e[1].a), SIZEOF(e[1].a)]', '[-1, 1, -1, 1, 3]'],
      ['[LOINDEX(e[1].l), HIINDEX(e[1].l), LOBOUND(e[1].l), HIBOUND(e[1].l)]', '[1, 3, 2, ?]'],
      ['[VALUE_UNIQUE([1, 2]), VALUE_UNIQUE([1, 1.0]), VALUE_UNIQUE([1, ?])]', '[TRUE, FALSE, UNKNOWN]'],
      ['[VALUE_IN([1], 1.0), VALUE_IN([1], 2), VALUE_IN([?], 2)]', '[TRUE, FALSE, UNKNOWN]'],
      ['[EXISTS(?), EXISTS(e[1].a[0]), NVL(?, 1), NVL(2, 1)]', '[FALSE, FALSE, 1, 2]'],
    ],
    'ENTITY e; n : INTEGER; a : ARRAY [-n:n] OF OPTIONAL INTEGER; l : LIST [2:?] OF INTEGER; END_ENTITY;',
    '#1=E(1,(1,$,3),(1,2,3));',
  ));

describe('USEDIN, ROLESOF and inverse attributes', () =>
  gives(
    [
      ["USEDIN(part[1], 'S.USAGE.WHOLE')", '[#3 usage, #4 special_usage]'],
      ["USEDIN(part[1], 's.special_usage.whole')", '[#4 special_usage]'],
      ["USEDIN(part[2], '')", '[#3 usage, #3 usage]'],
      ["[USEDIN(part[1], 'S.USAGE.NOTHING'), USEDIN(part[1], 'OTHER.USAGE.WHOLE'), USEDIN(?, '')]", '[[], [], []]'],
      ['[USEDIN(part[1], ?), ROLESOF(?)]', '[[], []]'],
      ["'S.SPECIAL_USAGE.PIECES' IN ROLESOF(part[2])", 'FALSE'],
      ["[ROLESOF(part[1]), 'S.USAGE.PIECES' IN ROLESOF(part[2])]", "[['S.USAGE.WHOLE'], TRUE]"],
      ['[part[2].in_set, part[2].in_bag]', '[[#3 usage], [#3 usage, #3 usage]]'],
      ['[part[1].special, part[2].special]', '[#4 special_usage, ?]'],
    ],
    `ENTITY part;
     INVERSE in_set : SET OF usage FOR pieces; in_bag : BAG OF usage FOR pieces; special : special_usage FOR whole;
     END_ENTITY;
     ENTITY usage; whole : part; pieces : LIST OF part; END_ENTITY;
     ENTITY special_usage SUBTYPE OF (usage); END_ENTITY;`,
    '#1=PART(); #2=PART(); #3=USAGE(#1,(#2,#2)); #4=SPECIAL_USAGE(#1,());',
  ));

describe('TYPEOF', () => {
  gives(
    [
      ['[TYPEOF(1), TYPEOF(1.0), TYPEOF(?)]', "[['INTEGER', 'REAL', 'NUMBER'], ['REAL', 'NUMBER'], []]"],
      ["[TYPEOF(TRUE), TYPEOF(UNKNOWN), TYPEOF('')]", "[['BOOLEAN', 'LOGICAL'], ['LOGICAL'], ['STRING']]"],
      ['TYPEOF(circle[1])', "['S.SHAPE', 'S.CIRCLE', 'S.INNER', 'S.OUTER']"],
      ['TYPEOF(circle[1].radius)', "['S.POSITIVE', 'S.DISTANCE', 'S.INNER', 'S.OUTER', 'REAL', 'NUMBER']"],
      ['TYPEOF(circle[1].other) = TYPEOF(circle[1].radius)', 'TRUE'],
      ['[TYPEOF(circle[1].fill), TYPEOF(red)]', "[['S.COLOUR'], ['S.COLOUR']]"],
      ["[TYPEOF(circle[1].steps), 'S.DISTANCE' IN TYPEOF(circle[1].steps[1])]", "[['LIST'], TRUE]"],
      [
        "['S.' + 'CIRCLE' IN TYPEOF(circle[1]), 'CIRCLE' IN TYPEOF(circle[1]), 'T.CIRCLE' IN TYPEOF(circle[1])]",
        '[TRUE, FALSE, FALSE]',
      ],
    ],
    `TYPE distance = REAL; END_TYPE; TYPE positive = distance; END_TYPE;
     TYPE colour = ENUMERATION OF (red); END_TYPE;
     TYPE inner = SELECT (shape, distance); END_TYPE; TYPE outer = SELECT (inner); END_TYPE;
     ENTITY shape; END_ENTITY;
     ENTITY circle SUBTYPE OF (shape); radius : positive; other : outer; fill : colour; steps : LIST OF distance; END_ENTITY;`,
    '#1=CIRCLE(1.,POSITIVE(2.),.RED.,(1.));',
  );

  it('knows a type by the schema that declares it and by each that interfaces it, and counts it once', () => {
    const shortForm = `
      SCHEMA top; USE FROM middle;
        TYPE more = SELECT BASED_ON item WITH (holder); END_TYPE;
        ENTITY holder; held : thing;
        WHERE
          declared : 'BOTTOM.BASE' IN TYPEOF(held);
          by_value : VALUE_IN(TYPEOF(held), 'TOP.THING');
          renamed : 'MIDDLE.THING' IN TYPEOF(held);
          chained : 'TOP.THING' IN TYPEOF(held);
          extended : 'BOTTOM.ITEM' IN TYPEOF(SELF);
          once : SIZEOF(TYPEOF(held) - ['TOP.THING']) = 0;
          common : SIZEOF(['MIDDLE.THING', 'TOP.HOLDER'] * TYPEOF(held)) = 1;
          all_names : ['TOP.THING', 'BOTTOM.BASE'] <= TYPEOF(held);
          each_name : SIZEOF(['TOP.THING', 'BOTTOM.BASE'] * TYPEOF(held)) = 2;
          no_name_left : SIZEOF(['TOP.THING', 'BOTTOM.BASE'] - TYPEOF(held)) = 0;
          role : SIZEOF(USEDIN(held, 'TOP.HOLDER.HELD')) = 1;
          not_there : 'BOTTOM.HOLDER' IN TYPEOF(SELF);
        END_ENTITY;
      END_SCHEMA;
      SCHEMA middle; USE FROM bottom (base AS thing, item); END_SCHEMA;
      SCHEMA bottom; ENTITY base; END_ENTITY; TYPE item = EXTENSIBLE SELECT; END_TYPE; END_SCHEMA;`;
    expect(verdictsOf(shortForm, '#1=THING(); #2=HOLDER(#1);')).toEqual(['#2 where holder.not_there']);
  });
});
