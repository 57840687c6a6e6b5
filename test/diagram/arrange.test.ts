import fc from 'fast-check';
import { expect, test } from 'vitest';
import { grown, overlap } from '../../src/diagram/geometry.ts';
import { arrange, positionsOf, svgOf, type PlacedPage } from '../../src/diagram/index.ts';
import { compile } from '../../src/express/compile.ts';
import { LIBRARY_SOURCES } from '../../src/library/schemas.ts';
import { viewOfText } from '../express/schema-text.ts';
import { PRINTED_PAGES } from './bundled.ts';
import { draw } from './drawing.ts';
import { breachesOn } from './quality.ts';

const library = compile(LIBRARY_SOURCES);
const drawText = async (text: string) => (await draw(viewOfText(text).schema))[0]!;
const symbolOf = (page: PlacedPage, id: string) => page.symbols.find((symbol) => symbol.id === id)!;
const TWO =
  'ENTITY a; first : b; second : OPTIONAL b; END_ENTITY; ENTITY b; name : STRING; END_ENTITY; ENTITY c; END_ENTITY;';

test('a page with no moves, or with positions of symbols that are gone or are no numbers, stays as it is', async () => {
  const page = await drawText(TWO);
  expect(arrange(page, { ...positionsOf(page), 's.gone': { x: 0, y: 0 }, 's.a': { x: NaN, y: 0 } })).toBe(page);
});

test('a moved symbol takes its lines along, the sheet grows to hold it, and the export shows it', async () => {
  const moved = arrange(await drawText(TWO), { 's.b': { x: -300, y: -200 } });
  expect(symbolOf(moved, 's.b')).toMatchObject({ x: -300, y: -200 });
  expect(breachesOn(moved)).toEqual([]);
  expect(svgOf(moved)).toContain('<rect x="-300" y="-200"');
});

test('lines go round a symbol that is dropped on them', async () => {
  const laidOut = await drawText(TWO);
  const page = arrange(laidOut, { 's.a': { x: -400, y: symbolOf(laidOut, 's.a').y } });
  const { y } = page.lines.find(({ attribute }) => attribute === 'first')!.points[0]!;
  expect(breachesOn(arrange(laidOut, { ...positionsOf(page), 's.c': { x: -100, y: y - 10 } }))).toEqual([]);
});

test.each([
  ['a label with no room gets a detour', 'Product_concept_identification_arm', 'market/attribute/STRING', -58, 8],
  ['a label keeps off its own circle', 'Event_arm', 'event', 139, 375],
  [
    'a line keeps off the circles of others',
    'Product_concept_identification_arm',
    'product_concept/attribute/STRING',
    154,
    298,
  ],
  ['a line goes a long way round rather than along another', 'Approval_arm', 'approval_assignment', 143, 359],
])('%s', async (_, schema, symbol, dx, dy) => {
  const [page] = await draw(library.schemaNamed(schema)!);
  const { id, x, y } = symbolOf(page!, `${schema.toLowerCase()}.${symbol}`);
  expect(breachesOn(arrange(page!, { ...positionsOf(page!), [id]: { x: x + dx, y: y + dy } }))).toEqual([]);
});

test('symbols that move together keep the lines between them', async () => {
  const page = await drawText(TWO);
  const shifted = Object.fromEntries(page.symbols.map(({ id, x, y }) => [id, { x: x + 7, y }]));
  expect(arrange(page, shifted).lines.map(({ points }) => points)).toEqual(
    page.lines.map(({ points }) => points.map(({ x, y }) => ({ x: x + 7, y }))),
  );
});

test('after an edit, what remains keeps its place, and what is new finds a free one', async () => {
  const before = arrange(await drawText(TWO), { 's.c': { x: 500, y: 300 } });
  const after = arrange(
    await drawText(`ENTITY added; x : REAL; y : a; END_ENTITY; ${TWO.replace('second : OPTIONAL b;', '')}`),
    positionsOf(before),
  );
  expect(positionsOf(after)).toMatchObject(positionsOf(before));
  expect(breachesOn(after)).toEqual([]);
});

test('wherever a symbol of a bundled page is put, all lines stay orthogonal; in a free place, they keep clear', async () => {
  const pages = (await Promise.all(Object.keys(PRINTED_PAGES).map((name) => draw(library.schemaNamed(name)!)))).flat();
  const offset = fc.integer({ min: -400, max: 400 });
  const property = fc.property(fc.nat(pages.length - 1), fc.nat(100), offset, offset, (number, index, dx, dy) => {
    const page = pages[number]!;
    const symbol = page.symbols[index % page.symbols.length]!;
    const place = { ...symbol, x: symbol.x + dx, y: symbol.y + dy };
    const breaches = breachesOn(arrange(page, { ...positionsOf(page), [symbol.id]: place }));
    const isFree = page.symbols.every((other) => other === symbol || !overlap(other, grown(place, 40)));
    expect(isFree ? breaches : breaches.filter((breach) => /orthogonal|loose end/.test(breach))).toEqual([]);
  });
  fc.assert(property, { seed: 4, numRuns: Number(process.env.RUNS ?? 300), endOnFailure: true });
});
