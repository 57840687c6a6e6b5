import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { messagesOf, schemaOf, verdictsOf } from '../examples.ts';

const PART = 'ENTITY part; mass : INTEGER; END_ENTITY; ENTITY tool SUBTYPE OF (part); END_ENTITY;';

it('names each instance that breaks a rule of the form "there is none that …"', () => {
  const rule = 'RULE light FOR (part); WHERE wr1 : SIZEOF(QUERY(p <* part | p.mass > 5)) = 0; END_RULE;';
  expect(messagesOf(PART + rule, '#1=PART(1); #2=TOOL(6);')).toEqual([
    'global-rule: #2 tool: breaks the global rule light.wr1: p.mass <= 5 is FALSE, where p.mass = 6',
  ]);
});

it('runs the statements of a rule, and shows its variables', () => {
  const rule = `RULE total FOR (part); LOCAL sum : INTEGER := 0; END_LOCAL;
    REPEAT i := 1 TO SIZEOF(part); sum := sum + part[i].mass; END_REPEAT;
    WHERE wr1 : sum < 7; wr2 : sum > 0; END_RULE;`;
  expect(messagesOf(PART + rule, '#1=PART(1); #2=TOOL(6);')).toEqual([
    'global-rule: The dataset breaks the global rule total.wr1: sum < 7 is FALSE, where sum = 7',
  ]);
});

it('holds for an empty population, unless rules are left out', () => {
  const schema = `${PART} RULE some FOR (part); WHERE wr1 : SIZEOF(part) > 0; END_RULE;`;
  expect(verdictsOf(schema, '')).toEqual(['global-rule some.wr1']);
  expect(verdictsOf(schema, '', { rules: false })).toEqual([]);
});

describe('a query over a population inside another', () => {
  const DECLARATIONS = `
    ENTITY space; size : INTEGER; INVERSE views : SET OF view FOR at; END_ENTITY;
    ENTITY item; size : INTEGER; parent : OPTIONAL item; END_ENTITY;
    ENTITY view; at : OPTIONAL space; items : LIST OF item; END_ENTITY;
    FUNCTION is_in(i : item; s : space) : BOOLEAN;
      IF SIZEOF(USEDIN(i, 'S.VIEW.ITEMS') * s.views) > 0 THEN RETURN (TRUE); END_IF;
      IF EXISTS(i.parent) THEN RETURN (is_in(i.parent, s)); END_IF;
      RETURN (FALSE);
    END_FUNCTION;
    FUNCTION is_outside(i : item; s : space) : BOOLEAN; RETURN (NOT is_in(i, s)); END_FUNCTION;
    FUNCTION is_big(i : item; s : space) : BOOLEAN; RETURN (is_in(i, s) OR (s.size > 1)); END_FUNCTION;`;
  const QUERIES = [
    ['item', 'space', 'is_in(x, y) AND (x.size <> y.size)'],
    ['item', 'space', 'is_outside(x, y) AND (x.size = y.size)'],
    ['item', 'space', 'is_big(x, y)'],
    ['item', 'view', 'x IN y.items'],
    ['view', 'item', '(y IN x.items) AND (y.size > 0)'],
    ['space', 'view', 'y.at :=: x'],
  ];
  const schemaWith = (population: (entity: string) => string) => {
    const clauses = QUERIES.map(
      ([outer, inner, condition]) =>
        `SIZEOF(QUERY(x <* ${outer} | ODD(SIZEOF(QUERY(y <* ${population(inner!)} | ${condition}))))) = 0;`,
    );
    return schemaOf(`${DECLARATIONS} RULE r FOR (space, item, view); WHERE ${clauses.join(' ')} END_RULE;`);
  };

  it('gives what trying every pair gives', () => {
    const joined = schemaWith((entity) => entity);
    const everyPair = schemaWith((entity) => `${entity} + []`);
    const small = fc.nat(2);
    const population = fc.tuple(
      fc.array(small, { minLength: 3, maxLength: 3 }),
      fc.array(fc.tuple(small, fc.boolean()), { minLength: 3, maxLength: 3 }),
      fc.array(fc.tuple(fc.option(small), fc.array(small, { maxLength: 3 })), { maxLength: 4 }),
    );
    const property = fc.property(population, ([spaces, items, views]) => {
      const records = [
        ...spaces.map((size, at) => `#1${at}=SPACE(${size});`),
        ...items.map(([size, hasParent], at) => `#2${at}=ITEM(${size},${hasParent && at > 0 ? `#2${at - 1}` : '$'});`),
        ...views.map(
          ([space, held], at) =>
            `#3${at}=VIEW(${space === null ? '$' : `#1${space}`},(${held.map((item) => `#2${item}`)}));`,
        ),
      ].join('');
      expect(verdictsOf(joined, records)).toEqual(verdictsOf(everyPair, records));
    });
    fc.assert(property, { seed: 10303, numRuns: 100 });
  });

  it('does not try every pair', () => {
    // One evaluation for all 6,000 × 6,000 pairs would be past the budget of steps.
    const rule = `RULE r FOR (space, item, view);
      WHERE SIZEOF(QUERY(x <* item | SIZEOF(QUERY(y <* space | is_in(x, y))) = 1)) = 6000; END_RULE;`;
    const records = Array.from(
      { length: 6000 },
      (_, at) => `#${at + 1}1=SPACE(1); #${at + 1}2=ITEM(1,$); #${at + 1}3=VIEW(#${at + 1}1,(#${at + 1}2));`,
    );
    expect(verdictsOf(DECLARATIONS + rule, records.join('\n'))).toEqual([]);
  });
});
