import { expect, it } from 'vitest';
import { explanationOf, validate } from '../../../src/validation/index.ts';
import { datasetOf } from '../examples.ts';

function failureOf(condition: string) {
  const schema = `
    TYPE ratio = REAL; END_TYPE; TYPE weight = REAL; END_TYPE; TYPE measure = SELECT (ratio, weight); END_TYPE;
    TYPE use_kind = ENUMERATION OF (usual, special); END_TYPE;
    ENTITY part; mass : INTEGER; inner : LIST OF part; END_ENTITY; ENTITY Room SUBTYPE OF (part); END_ENTITY;
    FUNCTION is_weighed(b : box) : BOOLEAN; RETURN ('S.WEIGHT' IN TYPEOF(b.amount)); END_FUNCTION;
    ENTITY box; parts : SET OF part; amount : measure; kind : use_kind; note : OPTIONAL STRING;
    WHERE wr1 : ${condition}; END_ENTITY;`;
  const sound = Array.from({ length: 9 }, (_, at) => `#${at + 1}`);
  const records = `${sound.map((id) => `${id}=PART(1,());`).join('')} #10=ROOM(-2,(#1,#11)); #11=PART(0,());
    #20=BOX((${sound},#10),RATIO(7.),.SPECIAL.,$);`;
  const [failure, other] = validate(datasetOf(schema, records));
  expect(other).toBeUndefined();
  return failure!;
}

it.each([
  ["SIZEOF(QUERY(p <* parts | 'S.' + 'ROOM' IN TYPEOF(p))) = 0", 'parts holds #10 Room, which must not be a Room'],
  [
    'EXISTS(parts) AND (SIZEOF(QUERY(p <* parts | p.mass < 0)) = 0)',
    'parts holds #10 Room (p), for which p.mass >= 0 is FALSE, where p.mass = -2',
  ],
  [
    'SIZEOF(QUERY(p <* SELF\\box.parts | p.mass < 0)) = SIZEOF(SELF\\box.parts)',
    'parts holds #1 part (p, the first of 9), for which p.mass < 0 is FALSE, where p.mass = 1',
  ],
  [
    'SIZEOF(QUERY(p <* parts | SIZEOF(QUERY(q <* p.inner | q.mass = 0)) > 0)) = 0',
    'parts holds #10 Room (p), and p.inner holds #11 part (q), for which q.mass <> 0 is FALSE, where q.mass = 0',
  ],
  [
    'SIZEOF(QUERY(p <* parts | p.mass > 5)) >= 1',
    'parts must hold at least 1 member (p) for which p.mass > 5, but holds none',
  ],
  ['SIZEOF(parts[10].inner) = 1', 'parts[10].inner must hold exactly 1 member, but holds 2: [#1 part, #11 part]'],
  ['(kind <> special) OR EXISTS(note)', 'note must have a value, where kind = SPECIAL'],
  ['NOT EXISTS(amount) OR (amount < 5)', 'amount < 5 is FALSE, where amount = RATIO(7.0)'],
  ['EXISTS(note) OR (amount < 5)', 'EXISTS(note) OR (amount < 5) is FALSE, where note = ?; amount = RATIO(7.0)'],
  ["SIZEOF(['S.WEIGHT', 'S.PART'] * TYPEOF(amount)) > 0", 'amount must be a weight or part, but is RATIO(7.0)'],
  ["'S.PART' IN TYPEOF(SELF)", 'it must be a part'],
  ['is_weighed(SELF)', 'is_weighed(SELF) is FALSE, where amount = RATIO(7.0)'],
  ['NOT ([1] <= [1, 2])', '[1] <= [1, 2] must not be TRUE'],
  ['(FALSE AND (1 / 0 > SQRT(-amount))) XOR FALSE', expect.stringMatching(/ is FALSE, where amount = RATIO\(7.0\)$/)],
])('%s fails with its cause', (condition, cause) => expect(explanationOf(failureOf(condition))!.cause).toEqual(cause));

it("leaves the rule's text out of the message, and gives it with the explanation", () => {
  const text = 'EXISTS(amount) AND EXISTS(note)';
  const failure = failureOf(text);
  expect(failure).toMatchObject({ message: '#20 box: breaks box.wr1: note must have a value', attribute: 'note' });
  expect(explanationOf(failure)).toMatchObject({ summary: '#20 box: breaks box.wr1', text });
});
