import { describe, expect, it } from 'vitest';
import { validate } from '../../../src/validation/index.ts';
import { datasetOf, gives, schemaOf, verdictsOf } from '../examples.ts';

const DECLARATIONS = `
  CONSTANT wrong : INTEGER := 'a'; END_CONSTANT;
  TYPE colour = ENUMERATION OF (red, green); END_TYPE; TYPE shape = ENUMERATION OF (round); END_TYPE;
  TYPE label = STRING; END_TYPE; TYPE holder = SELECT (person, label); END_TYPE;
  ENTITY person; name : STRING; DERIVE age : INTEGER := name; END_ENTITY;
  FUNCTION named(p : person) : LOGICAL; RETURN (p.name = 'a'); END_FUNCTION;
  FUNCTION assigning : LOGICAL; LOCAL y : INTEGER; END_LOCAL; y := 'a'; RETURN (TRUE); END_FUNCTION;
  FUNCTION returning : INTEGER; RETURN ('a'); END_FUNCTION;
  FUNCTION looping : LOGICAL; REPEAT i := 1 TO 'a'; RETURN (FALSE); END_REPEAT; RETURN (TRUE); END_FUNCTION;
  FUNCTION choosing(c : colour) : LOGICAL; CASE c OF 'red' : RETURN (FALSE); END_CASE; RETURN (TRUE); END_FUNCTION;`;

function messagesOn(condition: string) {
  const schema = `${DECLARATIONS} ENTITY e; n : INTEGER; text : STRING; c : colour; owner : person;
    people : SET OF person; somebody, something : holder; WHERE wr1 : ${condition}; END_ENTITY;`;
  const records = "#1=PERSON('a'); #2=E(5,'abc',.RED.,#1,(#1),#1,LABEL('x'));";
  return validate(datasetOf(schemaOf(schema, { faulty: true }), records)).map(({ message }) => message);
}

it.each([
  ['ABS(text) > 1', 'ABS needs a number, but is given a STRING'],
  ['SIZEOF(text) > 1', 'SIZEOF needs an aggregate, but is given a STRING'],
  ['SIZEOF(owner) > 1', 'SIZEOF needs an aggregate, but is given an instance'],
  ['LENGTH(people) > 1', 'LENGTH needs a STRING, but is given an aggregate'],
  ["SIZEOF(USEDIN(people, '')) = 0", 'USEDIN needs an instance, but is given an aggregate'],
  ["SIZEOF(ROLESOF(person('b'))) = 0", 'it asks for the roles of a value that a function constructed'],
  ["people.name <> 'a'", '.name needs an instance, but is given an aggregate'],
  ['EXISTS(n\\person)', '\\person needs an instance, but is given an INTEGER'],
  ['n[1] > 1', 'indexing needs an aggregate, but is given an INTEGER'],
  ['EXISTS(people[text])', 'an index needs a number, but is given a STRING'],
  ['EXISTS(people[1.5])', 'it uses an index that is no integer'],
  ['SIZEOF(QUERY(p <* owner | TRUE)) = 0', 'QUERY needs an aggregate, but is given an instance'],
  ["'z' IN text", 'IN needs an aggregate, but is given a STRING'],
  ["NOT (c IN ['red'])", 'it compares an item of colour with a STRING'],
  ["n LIKE '##'", 'LIKE needs a STRING, but is given an INTEGER'],
  ["n <> '5'", 'it compares an INTEGER with a STRING'],
  ["owner :<>: 'a'", 'it compares an instance with a STRING'],
  ['c <> round', 'it compares an item of colour with an item of shape'],
  ['owner > 1', 'an instance and an INTEGER have no order'],
  ['owner + 1 > 1', '+ does not apply to an instance and an INTEGER'],
  ['EXISTS(+text)', '+ needs a number, but is given a STRING'],
  ['named(text)', 'p in named needs an instance, but is given a STRING'],
  ['assigning', 'y needs a number, but is given a STRING'],
  ['EXISTS(returning)', 'the result of returning needs a number, but is given a STRING'],
  ['EXISTS(owner.age)', 'age needs a number, but is given a STRING'],
  ['EXISTS(wrong)', 'wrong needs a number, but is given a STRING'],
  ['EXISTS(person(1))', 'person.name needs a STRING, but is given an INTEGER'],
  ['looping', 'REPEAT needs a number, but is given a STRING'],
  ['choosing(c)', 'it compares an item of colour with a STRING'],
])('%s is not evaluated', (condition, reason) => {
  expect(messagesOn(condition)).toEqual([`#2 e: e.wr1 was not evaluated, because ${reason}`]);
});

it.each([
  'NOT EXISTS(LENGTH(somebody))',
  'NOT EXISTS(something.name)',
  'NOT EXISTS(QUERY(p <* somebody | TRUE))',
  "somebody <> 'x'",
  'something <> owner',
  'NOT (something IN people)',
])('%s holds, since a select may hold values of any kind', (condition) => expect(messagesOn(condition)).toEqual([]));

describe('values of the dataset', () => {
  gives(
    [
      ['[sub[1].n, ODD(sub[1].n)]', '[3, TRUE]'],
      ['base[2].n', '7'],
    ],
    `CONSTANT seven : INTEGER := 7; END_CONSTANT; ENTITY base; n : NUMBER; END_ENTITY;
     ENTITY sub SUBTYPE OF (base); SELF\\base.n : INTEGER; END_ENTITY;`,
    '#1=SUB(3.); #2=BASE(@SEVEN);',
  );

  it('that are outside the file or the schema do not let a rule pass', () => {
    const schema = 'ENTITY e; n : INTEGER; other : OPTIONAL e; WHERE wr1 : n > NVL(other.n, 0); END_ENTITY;';
    const verdicts = verdictsOf(schema, '#1=E(@9,$); #2=E(1,#3); #3=!MINE();');
    expect(verdicts.filter((verdict) => verdict.endsWith('e.wr1'))).toEqual([
      '#1 not-evaluated e.wr1',
      '#2 not-evaluated e.wr1',
    ]);
  });
});
