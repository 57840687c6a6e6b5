import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { convert, faultsIn, HEADER, part21, read, recordsIn, workshop } from '../workshop.ts';
import { datasetText } from '../dataset-text.ts';

const VERSION_1 = readFileSync(new URL('version-1.json', import.meta.url), 'utf8');

const RECORDS = String.raw`#1=BOX(COUNT_MEASURE(48.));
#2=BOX(#1);
#3=POINT((1.,-2.E-11));
#4=SWITCH(.T.,.T.);
#5=LABELLED_SURFACE('\X2\00E4\X0\',$);
#6=(BOUNDED_SURFACE(*)NOTE('')SURFACE('')UNIT_SQUARE());
#7=BOX(("15",@1));
#8=GADGET(1.50);`;

/** The instances start on line 2. */
const json = (instances: string) =>
  `{ "format": "step-modeler-dataset", "version": 1, "schema": "Workshop", "header": {}, "instances": [\n${instances}\n] }`;

describe('version 1', () => {
  it('is written', () => expect(convert(part21(RECORDS), 'json')).toBe(VERSION_1));

  it.each([
    ['as written', VERSION_1],
    ['in UTF-16 with CRLF', Buffer.from(`\ufeff${VERSION_1.replaceAll('\n', '\r\n')}`, 'utf16le')],
    [
      'after another program has rewritten it',
      JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(VERSION_1)).reverse())),
    ],
  ])('is read %s', (_, file) => {
    expect(faultsIn(file)).toEqual([]);
    expect(convert(file, 'stp')).toBe(part21(RECORDS));
  });

  it('is the newest that is read', () => {
    const { dataset, diagnostics } = read(VERSION_1.replace('"version": 1', '"version": 2'));
    expect(dataset).toBeUndefined();
    expect(diagnostics).toMatchObject([{ line: 3, message: expect.stringContaining('a newer STEP Modeler') }]);
  });
});

it('takes names in any case and order, and leaves out what is unset or derived', () => {
  const file = json(
    `{ "attributes": { "NAME": "s" }, "types": ["surface", "UNIT_SQUARE"], "id": 1 }, { "id": 2, "types": ["Box"] }`,
  );
  expect(recordsIn(convert(file, 'stp'))).toBe(`#1=UNIT_SQUARE('s',*);\n#2=BOX($);`);
  expect(faultsIn(convert(file, 'stp'))).toEqual([]);
});

it('reads a whole number as the type that is due', () => {
  const file = json(`{ "id": 1, "types": ["Square", "B_spline_surface"], "attributes": { "area": 4, "degree": 3.0 } }`);
  expect(convert(file, 'stp')).toContain('BOUNDED_SURFACE(4.)B_SPLINE_SURFACE(3)');
});

it('keeps attributes and entities that the schema does not have', () => {
  const instances = [
    `{ "id": 1, "types": ["Note"], "attributes": { "text": "a", "__proto__": 1.5 } }`,
    `{ "id": 2, "types": ["GADGET"], "attributes": { "size": 2 } }`,
  ];
  const file = json(instances.join());
  expect(read(file).dataset!.get(1)!.strays).toEqual(new Map([['__proto__', 1.5]]));
  for (const instance of instances) expect(convert(file, 'json')).toContain(instance);
});

it('is read without its schema, and takes it later', () => {
  const { dataset } = read(VERSION_1, { schemaNamed: () => undefined });
  const again = read(datasetText(dataset!, 'json'), { schemaNamed: () => undefined }).dataset!;
  again.rebind(workshop);
  expect([...again.instances()]).toEqual([...read(VERSION_1).dataset!.instances()]);
});

it.each([
  ['wrong values', part21(`#1=NOTE(1.);\n#2=UNIT_SQUARE(*,$);\n#3=B_SPLINE_SURFACE(.T.,3.);\n#4=BOX(ODD((#9)));`)],
  ['a long integer', part21(`#1=B_SPLINE_SURFACE('',123456789012345678901234567890);`)],
  ['a wrong count', part21(`#1=NOTE('a','b');`)],
  ['a broken record', part21(`#1=NOTE('a;\n#2=NOTE('b');`)],
  ['a repeated id', part21(`#1=NOTE('a');\n#1=NOTE('b');`)],
  ['a faulty header', part21(`#1=NOTE('a');`, `${HEADER.replace(`'2;1'`, '$,3')}\n!OWN(1.,.A.);`)],
])('carries %s from Part 21 and back', (_, file) => {
  const carried = convert(file, 'json');
  expect(() => JSON.parse(carried)).not.toThrow();
  expect(convert(carried, 'stp')).toBe(file);
  expect(read(carried).diagnostics).toHaveLength(read(file).diagnostics.length);
});

it.each([
  [`{ "id": 1, "types": ["Box"], }`, 30, 'Expected a name in double quotes, but found "}"'],
  [`{ "id": 01 }`, 9, 'This is no JSON number, such as 3, -0.5 or 2e-11'],
  [`{ "id": 1, "id": 2 }`, 12, 'The object has "id" twice'],
  [`{ "id": "C:\\x" }`, 9, 'A backslash in this string begins no escape. Write it as \\\\'],
  [`7`, 1, 'An instance must be an object, but is a number'],
  [`{ "types": ["Box"] }`, 1, '"id" is missing'],
  [`{ "id": 1.5, "types": ["Box"] }`, 9, 'An id must be a whole number from 0 to 9007199254740991'],
  [`{ "id": 1, "types": [] }`, 21, '"types" must name at least one entity'],
  [`{ "id": 1, "type": "Box" }`, 20, 'An instance has "id", "types" and "attributes", but no "type"'],
  [`{ "id": 1, "types": ["A();"] }`, 22, '"A();" must be a name of letters, digits and underscores'],
  [
    `{ "id": 1, "types": ["Box"], "attributes": { "content": {} } }`,
    57,
    expect.stringMatching(/^This object is no value/),
  ],
])('refuses %s at its place', (instance, column, message) => {
  expect(read(json(instance))).toMatchObject({ dataset: undefined, diagnostics: [{ line: 2, column, message }] });
});

it.each(['{ "name": "a package" }', '[]'])('refuses %s, which is no dataset', (text) => {
  expect(read(text).diagnostics).toMatchObject([
    { line: 1, column: 1, message: expect.stringContaining('no dataset') },
  ]);
});

it('reports a second use of an id', () => {
  expect(faultsIn(json(`{ "id": 1, "types": ["Box"] },\n{ "id": 1, "types": ["Box"] }`))).toEqual([
    '3:1 error duplicate-id',
  ]);
});
