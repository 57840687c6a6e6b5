import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyEdit, type Edit } from '../../src/dataset/edit.ts';
import { integer, reference } from '../../src/dataset/value.ts';
import { finish } from '../../src/dataset/work.ts';
import { Validator, validate } from '../../src/validation/index.ts';
import { datasetOf, schemaOf, verdictsOf } from './examples.ts';

const SEARCH = `
  FUNCTION as_set(given : BAG OF GENERIC : t) : SET OF GENERIC : t;
    LOCAL s : SET OF GENERIC : t := []; END_LOCAL;
    REPEAT i := 1 TO HIINDEX(given); s := s + given[i]; END_REPEAT;
    RETURN (s);
  END_FUNCTION;
  FUNCTION wholes(start : piece; visited : SET OF piece) : SET OF piece;
    LOCAL found, seen, next : SET OF piece; END_LOCAL;
    found := []; seen := visited + start;
    next := QUERY(u <* as_set(USEDIN(start, '')) | ('S.PIECE' IN TYPEOF(u)) AND NOT ('S.SEAL' IN TYPEOF(u)));
    IF SIZEOF(next) > 0 THEN
      REPEAT i := 1 TO HIINDEX(next);
        IF NOT (next[i] IN seen) THEN found := found + next[i] + wholes(next[i], seen); END_IF;
      END_REPEAT;
    END_IF;
    RETURN (found);
  END_FUNCTION;
  FUNCTION sheets_of(p : piece) : SET OF sheet;
    LOCAL result : SET OF sheet := []; direct : BAG OF sheet; above : SET OF piece; END_LOCAL;
    direct := USEDIN(p, 'S.SHEET.PIECES');
    REPEAT i := 1 TO HIINDEX(direct); result := result + direct[i]; END_REPEAT;
    above := wholes(p, []);
    REPEAT i := 1 TO HIINDEX(above);
      direct := USEDIN(above[i], 'S.SHEET.PIECES');
      REPEAT j := 1 TO HIINDEX(direct); result := result + direct[j]; END_REPEAT;
    END_REPEAT;
    RETURN (result);
  END_FUNCTION;`;

const ENTITIES = (rules: string) => `
  TYPE small = INTEGER; WHERE wr1 : SELF < 2; END_TYPE;
  ENTITY space; size : INTEGER; INVERSE sheets : SET OF sheet FOR at; END_ENTITY;
  ENTITY sheet; at : OPTIONAL space; pieces : LIST OF piece; END_ENTITY;
  ENTITY piece; size : INTEGER; parts : LIST OF piece; ${rules} END_ENTITY;
  ENTITY seal SUBTYPE OF (piece); END_ENTITY;`;

/** Rules that show the members of each result and their order, so that any difference is in a message. */
const SCHEMA = `${SEARCH}
  ${ENTITIES(`
    DERIVE first_size : small := sheets_of(SELF)[1].at.size;
    WHERE
      order_shown : SIZEOF(sheets_of(SELF)) > 9;
      by_type : NOT ('S.SEAL' IN TYPEOF(SELF)) OR (size > 0);
      one_type : SIZEOF(['S.SEAL', 'S.SPACE'] * TYPEOF(SELF)) < 1;
      by_role : SIZEOF(QUERY(s <* USEDIN(SELF, 'S.SHEET.PIECES') | NOT EXISTS(s.at))) = 0;
      by_other_role : SIZEOF(USEDIN(SELF, 'S.SEAL.PARTS')) = 0;
      carried : SIZEOF(sheets_carried(SELF)) > 9;
      filtered : SIZEOF(larger_wholes(SELF)) > 9;`)}
  -- The next two look like sheets_of, but a turn of their loops depends on more than its member.
  FUNCTION sheets_carried(p : piece) : SET OF sheet;
    LOCAL result : SET OF sheet := []; direct : BAG OF sheet := []; above : SET OF piece; END_LOCAL;
    above := wholes(p, []);
    REPEAT i := 1 TO HIINDEX(above); result := result + direct; direct := USEDIN(above[i], 'S.SHEET.PIECES'); END_REPEAT;
    RETURN (result);
  END_FUNCTION;
  FUNCTION larger_wholes(p : piece) : SET OF piece;
    LOCAL result : SET OF piece := []; above : SET OF piece; END_LOCAL;
    above := wholes(p, []);
    REPEAT i := 1 TO HIINDEX(above); IF above[i].size > p.size THEN result := result + above[i]; END_IF; END_REPEAT;
    RETURN (result);
  END_FUNCTION;
  FUNCTION is_in(p : piece; s : space) : BOOLEAN;
    LOCAL users : BAG OF piece := USEDIN(p, 'S.PIECE.PARTS'); END_LOCAL;
    IF SIZEOF(USEDIN(p, 'S.SHEET.PIECES') * s.sheets) > 0 THEN RETURN (TRUE); END_IF;
    REPEAT i := 1 TO HIINDEX(users);
      IF (users[i].size > p.size) AND is_in(users[i], s) THEN RETURN (TRUE); END_IF;
    END_REPEAT;
    RETURN (FALSE);
  END_FUNCTION;
  RULE fitting FOR (piece, space, sheet);
  WHERE
    wr1 : SIZEOF(QUERY(p <* piece | SIZEOF(QUERY(s <* space | is_in(p, s) AND (p.size <> s.size))) > 0)) = 0;
    wr2 : SIZEOF(QUERY(p <* piece | SIZEOF(QUERY(s <* sheet | p IN s.pieces)) <> 1)) = 0;
  END_RULE;`;

describe('the optimizations', () => {
  const view = schemaOf(SCHEMA);
  const piece = fc.integer({ min: 1, max: 7 });
  const pieces = fc.array(piece, { maxLength: 2 });
  const size = fc.nat(2);
  const sheet = fc.integer({ min: 21, max: 24 });
  const space = fc.integer({ min: 11, max: 12 });
  const population = fc.record({
    parts: fc.array(fc.tuple(size, pieces, fc.nat(5)), { minLength: 7, maxLength: 7 }),
    sheets: fc.array(fc.tuple(space, pieces), { minLength: 4, maxLength: 4 }),
    hasCycles: fc.boolean(),
  });
  const set = (id: fc.Arbitrary<number>, attribute: string, value: fc.Arbitrary<unknown>) =>
    fc.record({ kind: fc.constant('set'), id, attribute: fc.constant(attribute), value });
  const references = pieces.map((ids) => ids.map(reference));
  const edit = fc.oneof(
    set(piece, 'parts', references),
    set(sheet, 'pieces', references),
    set(sheet, 'at', fc.option(space.map(reference))),
    set(fc.oneof(piece, space), 'size', size.map(integer)),
    fc.record({ kind: fc.constant('retype'), id: piece, entities: fc.tuple(fc.constantFrom('piece', 'seal')) }),
    fc.record({ kind: fc.constant('delete'), id: fc.oneof(piece, sheet, space) }),
  ) as fc.Arbitrary<Edit>;

  it('change no diagnostic, also after edits', () => {
    const property = fc.property(population, fc.array(edit, { minLength: 4, maxLength: 4 }), (drawn, edits) => {
      const list = (ids: number[]) => `(${ids.map((id) => `#${id}`)})`;
      const records = [
        ...drawn.parts.map(([own, ids, kind], at) => {
          const parts = ids.filter((id) => drawn.hasCycles || id <= at);
          return `#${at + 1}=${kind === 5 ? 'SEAL' : 'PIECE'}(${own},${list(parts)});`;
        }),
        '#11=SPACE(1); #12=SPACE(2);',
        ...drawn.sheets.map(([at, ids], count) => `#${21 + count}=SHEET(#${at},${list(ids)});`),
      ];
      const dataset = datasetOf(view, records.join('\n'));
      const validator = new Validator(dataset);
      for (const next of [undefined, ...edits]) {
        if (next && 'id' in next && dataset.has(next.id!)) validator.update(applyEdit(dataset, next));
        finish(validator.run());
        expect(validator.diagnostics()).toEqual(validate(dataset, { optimizations: 'none' }));
      }
    });
    fc.assert(property, { seed: 10303, numRuns: 40 });
  });

  it('visit each instance once where a search as written would follow 2^40 paths', () => {
    const ladder = Array.from({ length: 80 }, (_, at) => {
      const below = 2 * (at >> 1) + 3;
      return `#${at + 1}=PIECE(0,(${below < 80 ? `#${below},#${below + 1}` : ''}));`;
    });
    const schema = SEARCH + ENTITIES('WHERE wr1 : SIZEOF(sheets_of(SELF)) = 1;');
    expect(verdictsOf(schema, `#100=SHEET($,(#1)); ${ladder.reverse().join('')}`)).toEqual(['#2 where piece.wr1']);
  });
});
