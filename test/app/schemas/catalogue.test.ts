import { describe, expect, test } from 'vitest';
import { detailsOf } from '../../../src/documentation/schema/details.ts';
import { sheetOf } from '../../../src/app/schemas/drawing/sheet.ts';
import { outlineOf } from '../../../src/documentation/schema/outline.ts';
import { search } from '../../../src/documentation/schema/search.ts';
import { compile } from '../../../src/express/compile.ts';
import { LIBRARY_SOURCES } from '../../../src/library/schemas.ts';

const text = `
SCHEMA shop_arm;
  USE FROM base (item AS article);
  REFERENCE FROM nowhere;
  TYPE ware = EXTENSIBLE SELECT (tool); END_TYPE;
  (* A thing to work with. *)
  ENTITY tool SUBTYPE OF (article);
    SELF\\article.code : STRING(4);
    parts : OPTIONAL SET [1:?] OF article;
  DERIVE
    part_count : INTEGER := SIZEOF(parts);
  WHERE
    few : part_count < 9;
  END_ENTITY;
END_SCHEMA;
SCHEMA base;
  ENTITY item; code : STRING; tool_name : STRING; UNIQUE one : code; END_ENTITY;
END_SCHEMA;`;
const shop = compile([{ name: 'shop.exp', text }]);
const library = compile([], LIBRARY_SOURCES);

const plain = (runs) => runs.map((run) => run.text).join('');
const titleOf = ({ schema, name, attribute }) => [name ?? schema, attribute].filter(Boolean).join('.');
const listsOf = ({ lists }) => Object.fromEntries(lists.map(({ title, entries }) => [title, entries.map(titleOf)]));

describe('details', () => {
  const tool = detailsOf(shop, 'shop_arm', 'TOOL');

  test('an entity has its own attributes, then the inherited ones', () => {
    const attributes = tool.attributeGroups.flatMap(({ inheritedFrom, attributes }) =>
      attributes.map(({ name, type, traits }) => [inheritedFrom?.name, name, plain(type), ...traits]),
    );
    expect(attributes).toEqual([
      [undefined, 'code', 'STRING(4)', 'redeclared'],
      [undefined, 'parts', 'SET [1:?] OF article', 'optional'],
      [undefined, 'part_count', 'INTEGER', 'derived'],
      ['item', 'tool_name', 'STRING'],
    ]);
  });

  test('it has its meaning, its rules and its relatives', () => {
    expect(tool.description).toBe('A thing to work with.');
    expect(tool.rules.map(({ label, text }) => `${label}: ${plain(text)}`)).toEqual([
      'few: part_count < 9',
      'one: UNIQUE code',
    ]);
    expect(listsOf(tool)).toEqual({ Supertypes: ['item'], 'Used by': ['ware'] });
  });

  test('its source is as written, and its names lead to their declarations', () => {
    expect(plain(tool.source)).toBe(text.slice(text.indexOf('ENTITY tool'), text.indexOf('\nEND_SCHEMA')));
    expect(tool.source.find((run) => run.text === 'article').target).toMatchObject({ schema: 'base', name: 'item' });
  });

  test('an import is found by its alias and by its own name, and seen from the schema in view', () => {
    const lists = { Subtypes: ['tool'], 'Used by': ['tool.parts'] };
    expect(listsOf(detailsOf(shop, 'shop_arm', 'article'))).toEqual(lists);
    expect(listsOf(detailsOf(shop, 'shop_arm', 'base:item'))).toEqual(lists);
  });

  test('an unknown selection leaves the schema, with its missing imports', () => {
    const details = detailsOf(shop, 'shop_arm', 'gone');
    expect(details).toMatchObject({ kind: 'schema', missing: ['nowhere'], counts: { entities: 1, types: 1 } });
    expect(listsOf(details)).toEqual({ Uses: ['base'] });
  });
});

describe('search', () => {
  const found = (text) => search(shop, text, 'shop_arm').map(titleOf);

  test('a whole name comes before a part of one', () => expect(found('tool')).toEqual(['tool', 'item.tool_name']));
  test('a space serves for an underscore', () => expect(found('Part count')).toEqual(['tool.part_count']));
  test('a dot narrows to the attributes of an entity', () => expect(found('item.co')).toEqual(['item.code']));
  test('schemas are found too', () => expect(found('shop')).toEqual(['shop_arm']));
});

test('an outline says where a schema comes from, and which is its other half', () => {
  expect(outlineOf(library, 'event_mim')).toMatchObject({
    origin: 'module',
    pair: { arm: 'Event_arm', mim: 'Event_mim' },
  });
  expect(outlineOf(library, 'date_time_schema')).toMatchObject({ origin: 'resource', pair: undefined });
  expect(outlineOf(shop, 'shop_arm')).toMatchObject({ origin: 'user', pair: undefined });
  expect(outlineOf(shop, 'nowhere')).toBeUndefined();
});

describe('the page in view', () => {
  const sheet = (page, select) =>
    sheetOf(library, { schema: 'Task_specification_arm', request: { level: 'entity' }, page, select });
  const last = sheet(99).page;

  test('past the end is the last', () => {
    expect(last.number).toBe(last.count);
    expect(last.count).toBeGreaterThan(1);
  });

  test('is the one that defines the selection, unless the one asked for shows it', () => {
    const { externals } = sheet(1).page;
    const onlyThere = last.nodes.find(({ id }) => !externals.some((referent) => referent.id === id));
    expect(sheet(undefined, onlyThere.name).page.number).toBe(last.number);
    expect(sheet(1, onlyThere.name).page.number).toBe(last.number);
    const visitor = last.externals.find(({ schema }) => schema === last.schema);
    expect(sheet(last.number, visitor.name).page.number).toBe(last.number);
    expect(sheet(undefined, visitor.name).page.number).not.toBe(last.number);
  });
});
