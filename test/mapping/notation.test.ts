import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAPPING_SOURCES } from '../../src/library/mappings.ts';
import { parseMappingFile } from '../../src/mapping/notation/parser.ts';
import { printPath } from '../../src/mapping/notation/print.ts';
import SHOP from './version-1.mapping?raw';
import { catalogOf, errorsOf, HEAD } from './workshop.ts';

const parse = (text: string) => parseMappingFile({ name: 'test.mapping', text });

describe('the head of a file', () => {
  test('a file of format 1 still opens, with its notes', () => {
    const catalog = catalogOf(SHOP);
    expect(catalog.faultsOf(catalog.files[0]!)).toEqual([]);
    expect(parse(SHOP).entities.flatMap(({ attributes }) => attributes.flatMap(({ notes }) => notes))).toEqual([
      { kind: 'Choice', text: 'The maker is a tag, since a thing has no place for it.' },
      { kind: 'Fix', text: "A kit's tools are ordered." },
    ]);
  });

  test.each([
    [
      'FORMAT 2; MAPPING a TO b; NEW THINGS;',
      '1:8 This file is in format 2, but this STEP Modeler reads up to 1. Use a newer one',
    ],
    ['SCHEMA a; END_SCHEMA;', '1:1 Expected FORMAT 1; at the start of a mapping file, but found SCHEMA'],
    ['', '1:1 Expected FORMAT 1; at the start of a mapping file, but found the end of the file'],
    ['FORMAT 1; MAPPING shop_arm TO depot;', '1:31 The schema depot is not loaded'],
  ])('%j is refused with one message', (text, message) => {
    expect(errorsOf(text)).toEqual([message]);
  });
});

test('the parser goes on after each fault, and keeps the sound clauses', () => {
  const text = `${HEAD}ENTITY Tool : thing {thing.kind = 'tool';
  name : thing.name
  maker : thing.kind = 'open;
ENTITY Drill machine;
  speed : IDENTICAL;
ENTITY Kit : thing;
  name : thing.name;`;
  expect(errorsOf(text)).toEqual([
    '2:41 Expected } to close the constraint, but found ;',
    '4:3 Expected ; to end the statement, but found maker',
    "4:24 This string has no closing '",
    '5:14 Expected : and the MIM element, but found machine',
    '6:20 Expected MAPPING, but found ;',
  ]);
  const kept = parse(text).entities.map(({ name, attributes }) => [name.text, attributes.length]);
  expect(kept).toEqual([
    ['Tool', 1],
    ['Drill', 0],
    ['Kit', 1],
  ]);
});

test('brackets nested without end are refused, not followed', () => {
  expect(errorsOf(`${HEAD}ENTITY Tool : ${'('.repeat(100_000)};`)).toEqual([
    '2:48 Brackets are nested more than 32 deep',
  ]);
});

test('a path is printed one step a line, and every bundled path reads back as printed', () => {
  const pathOf = (text: string) => parse(`${HEAD}PATH p : ${text};`).paths[0]!.path;
  expect(printPath(pathOf("a <- b.c[i] b {b.d -> e e.f = 'it''s'} (b => g) (b => h)"))).toBe(
    "a <-\nb.c[i]\nb\n{b.d ->\n e\n e.f = 'it''s'}\n(b =>\n g)\n(b =>\n h)",
  );
  expect(printPath(pathOf('a = b b <- c.d'))).toBe('a = b <-\nc.d');
  const clauses = MAPPING_SOURCES.flatMap((source) =>
    parseMappingFile(source).entities.flatMap(({ attributes }) => attributes),
  );
  for (const { path } of clauses) expect(printPath(pathOf(printPath(path)))).toBe(printPath(path));
});

test('a cut or mutated file gives diagnostics with a place, never an exception', () => {
  const piece = fc.constantFrom(
    '',
    ';',
    "'",
    '{',
    ')',
    '[i]',
    '->',
    '<-',
    '=',
    '@tag',
    'ENTITY',
    'thing',
    ' SELF ',
    '\0',
  );
  fc.assert(
    fc.property(fc.nat(SHOP.length), fc.nat(30), piece, (at, length, inserted) => {
      const catalog = catalogOf(SHOP.slice(0, at) + inserted + SHOP.slice(at + length));
      for (const { line, column } of catalog.faultsOf(catalog.files[0]!))
        expect(Math.min(line!, column!)).toBeGreaterThan(0);
    }),
    { seed: 6, numRuns: 1500 },
  );
});

test('ASSUME and REJECT must follow their kind of clause, and are names anywhere else', () => {
  expect(
    errorsOf(`${HEAD}ENTITY Tool : thing; ASSUME 'x'; name : thing.name; REJECT 'y'; REJECT : thing.name;`),
  ).toEqual([
    '2:29 ASSUME must follow the path of an attribute',
    '2:60 REJECT must follow the MIM element of an entity',
    expect.stringContaining('Tool has no attribute REJECT'),
  ]);
});
