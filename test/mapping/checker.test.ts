import { expect, test } from 'vitest';
import SHOP from './version-1.mapping?raw';
import { catalogOf, errorsOf, HEAD } from './workshop.ts';

const TOOL = `${HEAD}ENTITY Tool : thing;\n`;

test.each([
  ['name : thing.nmae', '3:14 thing has no attribute nmae. Did you mean name?'],
  ['name : thign.name', '3:8 shop_mim has no entity or type thign. Did you mean thing?'],
  ['title : thing.name', '3:1 Tool has no attribute title'],
  ['name : shelf.label', '3:8 The path must start at the MIM element, thing, not at shelf'],
  ['name : thing.shelf -> tag tag.text', '3:23 The attribute refers to shelf, not to tag'],
  ['name : thing -> shelf shelf.label', '3:14 -> must follow an attribute, as in entity.attribute -> target'],
  ['name : thing <- tag.role tag.text', '3:17 tag.role refers to tag_role, not to thing'],
  ['name : thing => shelf shelf.label', '3:17 shelf is not a subtype of thing'],
  ['name : thing <= machine machine.rating', '3:17 machine is not a supertype of thing'],
  ['name : thing = tagged_thing *> tagged <- tag.items[i] tag.text', '3:32 tagged does not extend tagged_thing'],
  ['name : thing <- tag.items[i] tag.items[i] -> tagged = shelf', '3:55 shelf is not a member of tagged'],
  ['name : thing.shelf -> shelf tag.text', '3:29 The path is at shelf, and no sign leads from there to tag'],
  ['name : thing.name[i]', '3:8 thing.name is no aggregate, so it takes no [i]'],
  ['name : thing <- tag.items[1] tag.text', '3:17 tag.items is a SET and has no member 1. Use [i]'],
  [
    'name : thing.code',
    '3:14 thing.code is derived, so it cannot be written. Follow the explicit attributes behind it',
  ],
  ['name : thing {thing.kind = 3} thing.name', '3:28 3 is not a value of STRING'],
  ['name : thing.shelf ->', '3:20 Nothing follows ->'],
  ['name : thing.shelf -> shelf', '3:1 name holds STRING, but the path ends at shelf'],
  ['name : thing', '3:1 The path for name follows no attribute'],
  ['name : thing.name VIA decimal_txt', '3:23 There is no converter decimal_txt. Did you mean decimal_text?'],
  ['name : thing.name VIA decimal_text', '3:23 decimal_text converts INTEGER, which name is not'],
  ['SUBTYPE_CONSTRAINT Tool : thing', '3:20 shop_arm has no subtype constraint Tool'],
  ['name : @label', '3:8 There is no PATH label'],
  ['name : @p; PATH p : thing @p', '3:8 PATH p uses itself'],
  ["name : @p('x'); PATH p : thing.name", '3:8 PATH p takes no arguments'],
  ['name = Kit : thing.name', '3:8 name holds STRING, which has no choice Kit'],
  ['ENTITY Kit : thing.shelf -> shelf', '3:14 A MIM element is one instance. Put the steps that leave it in { }'],
  ['ENTITY Kit : /SUPERTYPE(Tool)/', '3:25 Tool is not a supertype of Kit'],
  ['ENTITY Kit : link; tools : link.part -> thing', '3:20 tools is an aggregate, but the path leads to one value only'],
  ['ENTITY Kit : thing; tools : thing <- tag.items[i]', '3:21 tools holds Tool, but the path ends at tag'],
])('a wrong step is refused: %s', (clause, error) => {
  expect(errorsOf(`${TOOL}${clause};`)).toEqual([error]);
});

test.each([
  'thing\ntagged_thing = thing\ntagged_thing <* tagged\ntagged <-\ntag.items[i]\ntag\ntag.text',
  "thing.shelf {thing.kind = 'tool'} thing.shelf -> shelf shelf.label",
  "thing <- [tag.items[i] tag.text = 'x'] [link.part link.whole -> thing] thing.name",
  'thing <- <link.part> link.whole -> |thing| thing.name',
  "thing !{thing => machine machine.grade = 'light'} thing.name",
  'thing <- pair.things[1] pair pair.things[2] -> thing thing.name',
])('the ways in which the standard prints a path are taken: %j', (path) => {
  expect(errorsOf(`${TOOL}name : ${path};`)).toEqual([]);
});

test('alternatives that multiply without end are refused', () => {
  const level = `${'(thing)(thing) thing '.repeat(7)}{`;
  expect(errorsOf(`${TOOL}name : ${level.repeat(8)}thing${'}'.repeat(8)} thing.name;`)).toEqual([
    expect.stringContaining('more than 256 alternatives'),
  ]);
});

test('what has no mapping is a warning', () => {
  const catalog = catalogOf(`${HEAD}ENTITY Kit : thing; tools : thing <- (link.whole link.part -> thing)*;`);
  expect(catalog.faultsOf(catalog.files[0]!).map(({ severity, message }) => `${severity}: ${message}`)).toEqual([
    'warning: Drill has no mapping',
    'warning: Kit.name has no mapping',
    'warning: Tool has no mapping',
  ]);
});

test('a clause knows the part of the MIM that it runs over', () => {
  const mapping = catalogOf(SHOP).mappingFrom('mim', 'SHOP_MIM')!;
  const { footprint } = mapping.entities.get(mapping.arm.entityNamed('Tool')!)!.attributes[1]!;
  expect([...footprint.declarations].map(({ name }) => name).sort()).toEqual([
    'tag',
    'tag_role',
    'tagged',
    'tagged_thing',
    'thing',
  ]);
  expect([...footprint.attributes].map(({ name }) => name)).toEqual(['items', 'role', 'name', 'text']);
});
