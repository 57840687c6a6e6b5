import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  arrangedPagesOf,
  diagramOf,
  outlineOfPage,
  parseLayoutFile,
  placePage,
  planOf,
  positionsOf,
  printLayoutFile,
  svgOf,
  withMoved,
} from '../../src/diagram/index.ts';
import { compile } from '../../src/express/compile.ts';
import { LIBRARY_SOURCES } from '../../src/library/schemas.ts';
import { engine } from './drawing.ts';

const VERSION_1 = readFileSync(join(import.meta.dirname, 'version-1.layout'), 'utf8');
const ENTITY_LEVEL = { level: 'entity' } as const;
const parse = (text: string) => parseLayoutFile({ name: 'a.layout', text });
const shop = (more = '') =>
  compile([
    {
      name: 'shop.exp',
      text: `SCHEMA Shop;
    ENTITY Order; code : STRING(8) FIXED; buyer : Customer; DERIVE size : INTEGER := 1; END_ENTITY;
    ENTITY Customer; END_ENTITY;
    ENTITY Member SUBTYPE OF (Customer); END_ENTITY; ${more}
  END_SCHEMA;`,
    },
  ]).schemas[0]!;
const pagesOf = (schema, text) =>
  arrangedPagesOf(schema, ENTITY_LEVEL, parse(text).layout).map(
    ({ page }) => `${page.name}: ${page.nodes.map(({ name }) => name).join(' ')}`,
  );

test('version 1 gives its pages, names, filters and positions, and is written back as it was', async () => {
  const { layout } = parse(VERSION_1.replaceAll('\n', '\r\n'));
  expect(printLayoutFile(layout!)).toBe(VERSION_1);
  expect(pagesOf(shop(), VERSION_1)).toEqual(['Orders & "returns": Order', 'Shop: ', 'People: Customer Member']);
  const [first, empty] = await Promise.all(
    arrangedPagesOf(shop(), ENTITY_LEVEL, layout).map((page) => placePage(page, engine)),
  );
  expect(first!.symbols.map(({ text, x, y }) => `${text} at ${x},${y}`).sort()).toEqual([
    '3,1 Customer at 620,320',
    'Order at 300,200',
    'STRING(8) FIXED at 620,40',
  ]);
  expect(svgOf(empty!)).toContain('Shop, page 2 of 3');
});

test('a layout outlives changes of its schema', () => {
  const text =
    'layout 1\nschema Shop\npage\n define Gone\npage A\n define CUSTOMER\n define Member\npage B\n define Order';
  const added = 'ENTITY Guest SUBTYPE OF (Customer); END_ENTITY; ENTITY Invoice; item : Order; END_ENTITY;';
  expect(pagesOf(shop(added), text)).toEqual(['A: Customer Member Guest', 'B: Order Invoice']);
});

test('new declarations for which no page has room get pages of their own', () => {
  const added = Array.from({ length: 120 }, (_, index) => `ENTITY E${index}; a, b, c : STRING; END_ENTITY;`).join('');
  const pages = pagesOf(shop(added), VERSION_1);
  expect(pages.slice(0, 3)).toEqual(pagesOf(shop(), VERSION_1));
  expect(pages.join(' ').match(/(?<=: [\w ]*)\bE\d+\b(?![,:])/g)).toHaveLength(120);
});

test.each(['Task_specification_arm', 'Approval_mim'])(
  'the layout of %s, written and read, gives the same bytes',
  async (name) => {
    const schema = compile(LIBRARY_SOURCES).schemaNamed(name)!;
    const { pages } = diagramOf(schema, ENTITY_LEVEL);
    const automatic = await Promise.all(pages.map((page) => placePage({ page, positions: undefined }, engine)));
    const plan = planOf(pages.map(outlineOfPage), [], false).map((page, index) => ({
      ...page,
      positions: positionsOf(automatic[index]!),
    }));
    const { layout } = parse(printLayoutFile({ schema: name, filters: {}, pages: plan, schemaPages: [] }));
    expect(layout!.pages).toEqual(plan);
    const again = await Promise.all(
      arrangedPagesOf(schema, ENTITY_LEVEL, layout).map((page) => placePage(page, engine)),
    );
    expect(again.map((page) => svgOf(page))).toEqual(automatic.map((page) => svgOf(page)));
  },
);

test('a declaration that is moved leaves its positions behind', () => {
  expect(withMoved(parse(VERSION_1).layout!.pages, ['shop.order'], 1)).toEqual([
    { name: 'Orders & "returns"', defines: [] },
    { defines: ['shop.order'] },
    { name: 'People', defines: ['shop.customer', 'shop.member'] },
  ]);
});

test.each([
  ['', 1, 'This is not a layout file'],
  ['# a remark\nlayout 2\nanything', 2, 'needs a newer release'],
  ['layout 1\npage', 2, 'Expected "schema NAME"'],
  ['layout 1\nschema s\ndefine a', 3, 'must follow a "page" line'],
  ['layout 1\nschema s\npage\ndefien a', 4, 'Did you mean define?'],
  ['layout 1\nschema s\npage\ndefine a\npage\ndefine A', 6, 'already defined on line 4'],
  ['layout 1\nschema s\npage\nplace a 1 1e9', 4, 'whole numbers'],
  ['layout 1\nschema s\nhide all', 3, 'takes only simple, derived, inverse'],
  ['layout 1\nschema s\n<<<<<<< HEAD', 3, 'A line must begin with'],
])('%j is refused at line %i', (text, line, message) => {
  expect(parse(text)).toEqual({
    diagnostics: [expect.objectContaining({ line, message: expect.stringContaining(message) })],
  });
});
