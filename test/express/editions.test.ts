import { describe, expect, it } from 'vitest';
import { compileFittingEditions } from '../../src/express/editions.ts';

const first = { name: 'first.exp', text: 'SCHEMA a; END_SCHEMA; SCHEMA b; END_SCHEMA;' };
const second = { name: 'second.exp', text: 'SCHEMA a; ENTITY x; END_ENTITY; END_SCHEMA; SCHEMA b; END_SCHEMA;' };

function filesUsed(imports) {
  const library = [{ name: 'library', text: `SCHEMA top; ${imports} END_SCHEMA;` }];
  const { compilation, warnings } = compileFittingEditions('top', [first, second], library);
  expect(compilation.diagnosticsOf(compilation.schemaNamed('top'))).toEqual([]);
  return warnings.map(({ file }) => file);
}

describe('of several editions', () => {
  it('the first is used if it will do', () => {
    expect(filesUsed('USE FROM a; USE FROM b;')).toEqual(['first.exp', 'first.exp']);
  });

  it("one that declares a lacking name is used, with the rest of its file's schemas", () => {
    expect(filesUsed('USE FROM a (x); USE FROM b;')).toEqual(['second.exp', 'second.exp']);
  });
});
