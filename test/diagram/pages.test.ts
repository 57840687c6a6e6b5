import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { diagramOf, layOut, locate, pagesOf, svgOf, type LayoutEngine } from '../../src/diagram/index.ts';
import { compile } from '../../src/express/compile.ts';
import { LIBRARY_SOURCES } from '../../src/library/schemas.ts';
import { compileText, viewOfText } from '../express/schema-text.ts';
import { PRINTED_PAGES } from './bundled.ts';
import { breachesWithSize, draw, engine, faultsOf, readSvg, unmatchedReferencesIn } from './drawing.ts';
import { breachesOn } from './quality.ts';
import { randomSchema } from './random-schema.ts';

const times = (count: number, text: (index: number) => string, separator = ' ') =>
  Array.from({ length: count }, (_, index) => text(index)).join(separator);

describe('the bundled modules', () => {
  const library = compile(LIBRARY_SOURCES);

  test.each(Object.entries(PRINTED_PAGES))('%s is drawn whole and well on at most %i pages', async (name, printed) => {
    const schema = library.schemaNamed(name)!;
    const pages = await draw(schema);
    expect(pages.length).toBeLessThanOrEqual(printed);
    expect(faultsOf(schema, pages)).toEqual([]);
    expect((await draw(schema, { level: 'schema' })).map(breachesWithSize)).toEqual([[]]);
    const referencesWithin = pages.flatMap(({ symbols, number }) =>
      symbols.filter(({ link }) => link?.pages.includes(number)),
    );
    expect(referencesWithin).toEqual([]);
  });

  test('the same text gives the same bytes, also after a page has passed to another worker', async () => {
    const { pages } = diagramOf(compile(LIBRARY_SOURCES).schemaNamed('Task_specification_arm')!, { level: 'entity' });
    const again = await Promise.all(
      pages.map(async (page) => svgOf(structuredClone(await layOut(structuredClone(page), engine)))),
    );
    expect(again).toEqual((await draw(library.schemaNamed('Task_specification_arm')!)).map((page) => svgOf(page)));
  });

  test('a page is named after its main entities', () => {
    expect(diagramOf(library.schemaNamed('Event_arm')!, { level: 'entity' }).pages[0]!.name).toBe(
      'Event, Event_relationship',
    );
  });

  test('the import graph of the combined schema is drawn well, on one sheet or on pages', async () => {
    const { schema, pages } = diagramOf(library.schemaNamed('Combined_modules_mim')!, {
      level: 'imports',
      reduced: true,
    });
    const whole = await layOut(pages[0]!, engine);
    expect(breachesOn(whole)).toEqual([]);
    const parts = await Promise.all(pagesOf(schema, pages[0]!).map((page) => layOut(page, engine)));
    expect(parts.flatMap(breachesWithSize)).toEqual([]);
    expect(unmatchedReferencesIn(schema, parts.map((page) => svgOf(page)).map(readSvg))).toEqual([]);
    expect(parts.flatMap(({ lines }) => lines.filter(({ kind }) => kind === 'interface'))).toHaveLength(
      whole.lines.length,
    );
  });

  test('a page fits even if ELK spreads its blocks over ten times the room', async () => {
    const wasteful: LayoutEngine = (graph) =>
      engine({
        ...graph,
        layoutOptions: { ...graph.layoutOptions, 'elk.layered.spacing.nodeNodeBetweenLayers': '5000' },
      });
    const schema = library.schemaNamed('Observation_arm')!;
    expect(faultsOf(schema, [await layOut(diagramOf(schema, { level: 'entity' }).pages[0]!, wasteful)])).toEqual([]);
  });
});

test.each([
  ['an entity with 200 attributes', `ENTITY a; ${times(200, (n) => `x${n} : STRING;`)} END_ENTITY;`],
  [
    '600 subtypes of one entity',
    `ENTITY a; END_ENTITY; ${times(600, (n) => `ENTITY subtype_${n} SUBTYPE OF (a); END_ENTITY;`)}`,
  ],
  [
    'a line of 80 generations',
    `ENTITY e0; END_ENTITY; ${times(80, (n) => `ENTITY e${n + 1} SUBTYPE OF (e${n}); END_ENTITY;`)}`,
  ],
  [
    'an entity with 150 supertypes',
    `${times(150, (n) => `ENTITY e${n}; END_ENTITY;`)} ENTITY a SUBTYPE OF (${times(150, (n) => `e${n}`, ',')}); END_ENTITY;`,
  ],
  [
    'a select of 700 members',
    `TYPE t = SELECT (${times(700, (n) => `member_${n}`, ',')}); END_TYPE; ${times(700, (n) => `ENTITY member_${n}; END_ENTITY;`)}`,
  ],
  [
    'a type used on a hundred pages',
    `TYPE label = STRING; END_TYPE; ${times(200, (n) => `ENTITY e${n}; ${times(30, (m) => `x${m} : label;`)} END_ENTITY;`)}`,
  ],
  [
    '60 constraints on one entity',
    `ENTITY a; END_ENTITY; ${times(60, (n) => `SUBTYPE_CONSTRAINT c${n} FOR a; ABSTRACT SUPERTYPE; END_SUBTYPE_CONSTRAINT;`)}`,
  ],
  [
    '120 inverses of one attribute',
    `ENTITY a; x : b; END_ENTITY; ENTITY b; INVERSE ${times(120, (n) => `i${n} : a FOR x;`)} END_ENTITY;`,
  ],
  [
    'names of 900 letters',
    `ENTITY ${'w'.repeat(900)}; ${times(6, (n) => `${'m'.repeat(900)}${n} : ${'w'.repeat(900)};`)} END_ENTITY;`,
  ],
])('%s: every page fits, and nothing is left out', async (_, text) => {
  const { schema } = viewOfText(text);
  expect(faultsOf(schema, await draw(schema))).toEqual([]);
});

test('a family that is taller than a landscape sheet is one tree on an upright one', async () => {
  const { schema } = viewOfText(
    `ENTITY a; END_ENTITY; ${times(24, (n) => `ENTITY e${n} SUBTYPE OF (a); x : STRING; END_ENTITY;`)}`,
  );
  const pages = await draw(schema);
  const subtypes = pages.flatMap(({ symbols }) => symbols.filter(({ name }) => /^e\d/.test(name)));
  expect(new Set(subtypes.map(({ kind, x }) => `${kind} at ${x}`))).toEqual(new Set(['entity at 60']));
  expect(faultsOf(schema, pages)).toEqual([]);
});

test('a schema with 70 imports, one of them of 300 names, takes several pages that fit', async () => {
  const { schema } = viewOfText(`${times(70, (n) => `SCHEMA s${n}; END_SCHEMA;`)}
    SCHEMA base; ${times(300, (n) => `ENTITY e${n}; END_ENTITY;`)} END_SCHEMA;
    SCHEMA s; USE FROM base (${times(300, (n) => `e${n}`, ',')}); ${times(70, (n) => `USE FROM s${n};`)} END_SCHEMA;`);
  const pages = await draw(schema, { level: 'schema' });
  expect(pages.flatMap(breachesWithSize)).toEqual([]);
  const lines = pages.flatMap((page) => page.lines);
  expect(new Set(lines.map(({ to }) => to.schema)).size).toBe(71);
  expect(lines.flatMap(({ labels }) => labels.flatMap((label) => label.lines))).toHaveLength(300);
});

test('any schema is drawn whole and well, and each declaration and attribute can be found', async () => {
  const property = fc.asyncProperty(randomSchema, async (text) => {
    const schema = compileText(text).schemas.at(-1)!;
    const pages = await draw(schema);
    expect(faultsOf(schema, pages)).toEqual([]);
    const diagram = diagramOf(schema, { level: 'entity' });
    for (const declaration of schema.declarations) {
      const subject = { schema: 'S', name: declaration.name.toUpperCase() };
      const found = locate(diagram, subject)!;
      expect(pages[found.page - 1]!.symbols.find(({ id }) => id === found.symbol)?.name).toBe(declaration.name);
      for (const { name } of declaration.kind === 'entity' ? declaration.attributes : []) {
        const { page, line } = locate(diagram, { ...subject, attribute: name })!;
        const { attribute, inverses = [] } = pages[page - 1]!.lines.find(({ id }) => id === line)!;
        expect([attribute, ...inverses]).toContain(name);
      }
    }
  });
  await fc.assert(property, { seed: 4, numRuns: Number(process.env.RUNS ?? 30), endOnFailure: true });
});

test.each([
  'ENTITY a; END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY; ENTITY a SUBTYPE OF (b); END_ENTITY;',
  'TYPE a = ENUMERATION OF (x); END_TYPE; ENTITY a; x : a; END_ENTITY;',
  'ENTITY a SUBTYPE OF (a, absent); x : a; x : absent; END_ENTITY;',
  'TYPE a = SELECT BASED_ON absent WITH (a, a); END_TYPE; SUBTYPE_CONSTRAINT c FOR absent; END_SUBTYPE_CONSTRAINT;',
])('a schema with errors is still drawn: %s', async (text) => {
  const schema = compileText(text).schemas[0]!;
  const pages = [...(await draw(schema)), ...(await draw(schema, { level: 'focus', declaration: 'a' }))];
  expect(pages.flatMap(breachesWithSize)).toEqual([]);
  expect(pages.map(({ symbols }) => symbols.filter(({ id }) => id === 's.a').length)).toEqual([1, 1]);
});

test('an imported declaration is found at one of its copies, and an absent one nowhere', async () => {
  const { schema } = viewOfText(
    'SCHEMA base; ENTITY p; END_ENTITY; END_SCHEMA; SCHEMA s; USE FROM base; ENTITY a; x : p; END_ENTITY; END_SCHEMA;',
  );
  const diagram = diagramOf(schema, { level: 'entity' });
  const [page] = await draw(schema);
  expect(locate(diagram, { schema: 'base', name: 'p' })).toEqual({
    page: 1,
    symbol: page!.symbols.find(({ name }) => name === 'p')!.id,
  });
  expect(locate(diagram, { schema: 's', name: 'p' })).toBeUndefined();
});
