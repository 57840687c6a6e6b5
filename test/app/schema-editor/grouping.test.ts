import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { continuesSet, nameForSet, splitFiles } from '../../../src/app/schema-editor/files/grouping.ts';
import { candidateOf } from '../../../src/app/schema-editor/files/reading.ts';

const file = (schema: string, body = '') =>
  candidateOf(`${schema}.exp`, strToU8(`SCHEMA ${schema}; ${body} END_SCHEMA;`));

test('a published edition is a set by itself, and so are long forms that share a name', () => {
  const [ifc, shop, otherShop, yard] = [
    file('IFC4'),
    file('shop'),
    file('shop', '(* 2 *)'),
    file('yard', 'USE FROM shop;'),
  ];
  expect(splitFiles([ifc, shop])).toEqual({ alone: [ifc], together: [shop] });
  expect(splitFiles([shop, otherShop])).toEqual({ alone: [shop, otherShop], together: [] });
  expect(splitFiles([ifc, shop, otherShop, yard]).alone).toEqual([]);
});

test.each([
  ['bring a missing schema', [file('lost')], true],
  ['import one of its schemas', [file('yard', 'USE FROM Shop;')], true],
  ['are a new version of its file', [file('SHOP')], true],
  ['import a bundled schema of which it has a copy', [file('yard', 'USE FROM event_arm;')], false],
  [
    'are a folder that happens to hold one of its schemas',
    [file('shop'), file('a', 'USE FROM shop;'), file('b')],
    false,
  ],
])('files that %s: continue the set?', (_, files, wanted) => {
  const set = { declared: new Set(['shop', 'event_arm']), missing: new Set(['lost']) };
  expect(continuesSet(files, set, new Set(['event_arm']))).toBe(wanted);
});

test('a set is named after its folder or zip, or else after a schema that no other imports', () => {
  const files = [file('Shop'), file('Yard', 'USE FROM shop;')];
  const names = [['site/a/shop.exp', 'site/yard.exp'], ['Site.ZIP'], ['shop.exp', 'yard.exp']];
  expect(names.map((paths) => nameForSet(files, paths))).toEqual(['site', 'Site', 'Yard']);
});
