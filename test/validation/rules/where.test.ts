import { describe, expect, it } from 'vitest';
import { explanationOf, validate } from '../../../src/validation/index.ts';
import { datasetOf, messagesOf, verdictsOf } from '../examples.ts';

describe('only FALSE breaks a rule', () => {
  const verdictOn = (condition: string, values = '$,$,$') =>
    verdictsOf(
      `ENTITY e; n : OPTIONAL INTEGER; l : OPTIONAL LIST OF e; other : OPTIONAL e; WHERE wr1 : ${condition}; END_ENTITY;`,
      `#1=E(${values});`,
    );

  it.each(['TRUE', 'UNKNOWN', '?', 'n > 0', 'NOT (n > 0)', '{1 <= n <= 2}'])('%s does not', (condition) => {
    expect(verdictOn(condition)).toEqual([]);
  });

  it.each(['QUERY(x <* l | TRUE)', 'l[1]', 'l[1].n', 'other.other.n', 'other\\e.n', 'SIZEOF(l)', 'HIINDEX(l)'])(
    '%s on an unset value is ?',
    (expression) => {
      expect(verdictOn(`NOT EXISTS(${expression})`)).toEqual([]);
      expect(verdictOn(`EXISTS(${expression})`)).toEqual(['#1 where e.wr1']);
    },
  );

  it('reads a value of the wrong type, or a dangling reference, as ?', () => {
    expect(verdictOn('(n > 0) AND (other.n > 0)', "'1',$,#9")).toEqual(['#1 type n', '#1 dangling-reference other']);
  });
});

describe('a failed rule', () => {
  const schema = `ENTITY day; n : INTEGER; END_ENTITY;
    ENTITY span; first, last : day; WHERE wr1 : first.n <= last.n; END_ENTITY;
    ENTITY week SUBTYPE OF (span); WHERE first.n > 0; END_ENTITY;`;
  const records = '#1=DAY(0); #2=DAY(-1); #3=WEEK(#1,#2);';

  it('shows the instance, the clause that is FALSE and its operands', () => {
    expect(messagesOf(schema, records)).toEqual([
      'where: #3 week: breaks span.wr1: first.n <= last.n is FALSE, where first.n = 0; last.n = -1',
      'where: #3 week: breaks week.1: first.n > 0 is FALSE, where first.n = 0',
    ]);
  });

  it('leads to the attribute if it read only one, and gives its parts to a form', () => {
    const [both, one] = validate(datasetOf(schema, records));
    expect([both!.attribute, one!.attribute]).toEqual([undefined, 'first']);
    expect(explanationOf(one!)).toEqual({
      summary: '#3 week: breaks week.1',
      cause: 'first.n > 0 is FALSE, where first.n = 0',
      text: 'first.n > 0',
      values: [
        { name: 'first', value: '#1 day' },
        { name: '#1.n', value: '0' },
      ],
    });
  });

  it('is left out on request', () => expect(verdictsOf(schema, records, { rules: false })).toEqual([]));
});

describe("a defined type's rule", () => {
  const TYPES = `TYPE positive = REAL; WHERE wr1 : SELF > 0; END_TYPE;
    TYPE small = positive; WHERE wr1 : SELF < 9; END_TYPE;
    TYPE plain = REAL; END_TYPE; TYPE odd_one = plain; WHERE wr1 : SELF = 1; END_TYPE;
    TYPE pair = LIST [2:2] OF small; WHERE wr1 : SELF[1] < SELF[2]; END_TYPE;
    ENTITY thing; END_ENTITY; ENTITY ghost SUBTYPE OF (thing); END_ENTITY;
    TYPE solid = SELECT (thing); WHERE wr1 : NOT ('S.GHOST' IN TYPEOF(SELF)); END_TYPE;
    TYPE choice = SELECT (pair, positive, solid, plain); END_TYPE;
    TYPE open = EXTENSIBLE SELECT; WHERE wr1 : NOT ('S.GHOST' IN TYPEOF(SELF)); END_TYPE;
    TYPE wider = SELECT BASED_ON open WITH (thing); END_TYPE;
    TYPE lenient = SELECT (solid, ghost); END_TYPE;`;

  it.each([
    ['small', '-1.', ['positive.wr1']],
    ['small', '9.', ['small.wr1']],
    ['LIST OF SET OF positive', '((1.),(2.,0.))', ['positive.wr1']],
    ['pair', '(9.,1.)', ['small.wr1', 'pair.wr1']],
    ['choice', 'POSITIVE(0.)', ['positive.wr1']],
    ['choice', 'PLAIN(0.)', []],
    ['choice', 'ODD_ONE(0.)', ['odd_one.wr1']],
    ['SET OF choice', '(PAIR((0.,1.)))', ['positive.wr1']],
    ['choice', '#2', ['solid.wr1']],
    ['lenient', '#2', []],
    ['wider', '#2', ['open.wr1']],
    ['OPTIONAL positive', '$', []],
  ])('holds in %s: %s breaks %j', (type, value, rules) => {
    const verdicts = verdictsOf(`${TYPES} ENTITY e; a : ${type}; END_ENTITY;`, `#1=E(${value}); #2=GHOST();`);
    expect(verdicts).toEqual(rules.map((rule) => `#1 where ${rule}`));
  });

  it('holds for derived values, and names the place', () => {
    const schema = `${TYPES} ENTITY e; a : REAL; DERIVE both : LIST OF positive := [a, -a]; END_ENTITY;`;
    expect(messagesOf(schema, '#1=E(2.);')).toEqual([
      'where: #1 e: both[2] breaks positive.wr1: SELF > 0 is FALSE, where SELF = -2.0',
    ]);
  });
});
