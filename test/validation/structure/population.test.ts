import { describe, expect, it } from 'vitest';
import { messagesOf, verdictsOf } from '../examples.ts';

describe('UNIQUE', () => {
  const schema = `ENTITY owner; END_ENTITY;
    ENTITY part; id : STRING; maker : OPTIONAL owner; UNIQUE ur1 : id, maker; END_ENTITY;
    ENTITY tool SUBTYPE OF (part); END_ENTITY;`;
  const owners = '#1=OWNER(); #2=OWNER();';

  it('compares the whole tuple, and instances by identity', () => {
    expect(verdictsOf(schema, `${owners} #3=PART('a',#1); #4=PART('a',#2); #5=PART('b',#1);`)).toEqual([]);
  });

  it('holds over subtypes, also without rules, and reports all but the first', () => {
    expect(messagesOf(schema, `${owners} #4=TOOL('a',#1); #3=PART('a',#1);`, { rules: false })).toEqual([
      "unique: #4 tool: id and maker together must be unique by part.ur1, but #3 also has 'a', #1 owner",
    ]);
  });

  it('lets ? clash with nothing', () => expect(verdictsOf(schema, "#3=PART('a',$); #4=PART('a',$);")).toEqual([]));

  it('does not run values together', () => {
    const pair = 'ENTITY e; a, b : STRING; UNIQUE a, b; END_ENTITY;';
    expect(verdictsOf(pair, "#1=E('a,','b'); #2=E('a',',b'); #3=E('a,','b');")).toEqual(['#3 unique e.1']);
  });

  it('compares sets in any order, lists in theirs, and derived values', () => {
    const several = `ENTITY e; s : SET OF INTEGER; l : LIST OF INTEGER; DERIVE n : INTEGER := SIZEOF(l);
      UNIQUE sets : s; lists : l; sizes : n; END_ENTITY;`;
    expect(verdictsOf(several, '#1=E((1,2),(1,2)); #2=E((2,1),(2,1));')).toEqual([
      '#2 unique e.sets',
      '#2 unique e.sizes',
    ]);
  });
});

describe('an entity that the schema only REFERENCEs', () => {
  const schema = (how: string) => `SCHEMA s; ${how} FROM base (unit); ENTITY amount; unit : unit; END_ENTITY;
      ENTITY metre SUBTYPE OF (unit); END_ENTITY; END_SCHEMA;
    SCHEMA base; ENTITY unit; END_ENTITY; END_SCHEMA;`;
  const records = '#1=UNIT(); #2=UNIT(); #3=AMOUNT(#2); #4=METRE();';

  it('has no instance that nothing refers to', () => {
    expect(messagesOf(schema('REFERENCE'), records)).toEqual([
      'inverse: #1 unit: no instance refers to it, but one must: s has unit by REFERENCE, not by USE',
    ]);
  });

  it('unlike one that it USEs', () => expect(messagesOf(schema('USE'), records)).toEqual([]));
});

describe('INVERSE', () => {
  const schema = (type: string) => `ENTITY door; INVERSE frames : ${type} FOR doors; END_ENTITY;
    ENTITY frame; doors : LIST OF door; spare : OPTIONAL door; END_ENTITY; ENTITY arch SUBTYPE OF (frame); END_ENTITY;`;

  it('needs exactly one user unless it is an aggregate', () => {
    expect(
      messagesOf(schema('frame'), '#1=DOOR(); #2=DOOR(); #3=DOOR(); #4=FRAME((#2,#3),#1); #5=ARCH((#3),$);'),
    ).toEqual([
      'inverse: #1 door: frames must have exactly 1 instance of frame whose doors refers to it, but has none',
      'inverse: #3 door: frames must have exactly 1 instance of frame whose doors refers to it, but has 2 (#4, #5)',
    ]);
  });

  it.each([
    ['SET [0:1] OF frame', []],
    ['BAG [0:1] OF frame', ['#1 inverse frames']],
    ['SET [1:?] OF arch', ['#1 inverse frames']],
  ])('counts a frame that holds the door twice for %s', (type, verdicts) => {
    expect(verdictsOf(schema(type), '#1=DOOR(); #2=FRAME((#1,#1),$);')).toEqual(verdicts);
  });
});
