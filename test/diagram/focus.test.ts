import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diagramOf, excerptOf, focusTargetOf, layOut, type FocusRequest } from '../../src/diagram/index.ts';
import { compileText, viewOfText } from '../express/schema-text.ts';
import { breachesWithSize, draw, engine } from './drawing.ts';
import { breachesOn } from './quality.ts';
import { randomSchema } from './random-schema.ts';

const MEMBERS = Array.from({ length: 20 }, (_, index) => `m${index}`);
const view = viewOfText(`
  ENTITY root; END_ENTITY;
  ENTITY top SUBTYPE OF (root); END_ENTITY;
  ENTITY centre SUBTYPE OF (top); id : STRING; item : big; END_ENTITY;
  ENTITY sub SUBTYPE OF (centre); far : distant; END_ENTITY;
  ENTITY user; uses : centre; size : REAL; END_ENTITY;
  ENTITY distant; END_ENTITY;
  TYPE big = SELECT (${MEMBERS}); END_TYPE;
  ${MEMBERS.map((name) => `ENTITY ${name}; END_ENTITY;`).join('')}`);

const focus = async (request: Partial<FocusRequest>) =>
  (await draw(view.schema, { level: 'focus', declaration: 'CENTRE', ...request }))[0]!;
const namesIn = async (request: Partial<FocusRequest>) => (await focus(request)).symbols.map(({ name }) => name).sort();
const NEIGHBOURS = ['STRING', 'big', 'centre', 'sub', 'top', 'user'];

test("a focus view shows a declaration's supertypes, subtypes, attributes and users, to a depth", async () => {
  expect(await namesIn({ depth: 0 })).toEqual(['centre']);
  expect(await namesIn({})).toEqual(NEIGHBOURS);
  expect(await namesIn({ depth: 2 })).toEqual([...NEIGHBOURS, 'REAL', 'distant', 'root'].sort());
});

test('it grows round a symbol that is clicked', async () => {
  expect((await focus({})).symbols.find(({ name }) => name === 'sub')).toMatchObject({
    id: 's.sub',
    hidden: { count: 1, until: 'grown' },
  });
  expect(await namesIn({ grown: ['s.sub'] })).toEqual([...NEIGHBOURS, 'distant'].sort());
});

test('a big select stays folded until it is unfolded', async () => {
  expect((await focus({ depth: 2 })).symbols.find(({ name }) => name === 'big')).toMatchObject({
    note: '+ 20 more',
    hidden: { count: 20, until: 'unfolded' },
  });
  expect(await namesIn({ unfolded: ['s.big'] })).toEqual([...NEIGHBOURS, ...MEMBERS].sort());
});

test('filters apply to it', async () => {
  expect(await namesIn({ filters: { simple: false } })).toEqual(NEIGHBOURS.slice(1));
});

test('an unknown name has no target and an empty page', () => {
  expect(focusTargetOf(view.schema, 'absent')).toBeUndefined();
  expect(focusTargetOf(view.schema, 's.sub')?.name).toBe('sub');
  expect(diagramOf(view.schema, { level: 'focus', declaration: 'absent' }).pages).toMatchObject([{ nodes: [] }]);
});

test('an excerpt has the chosen declarations and attributes, and the subtype and select lines among them', async () => {
  const declarations = [...['top', 'centre', 'm3'].map((name) => view.entityNamed(name)!), view.typeNamed('big')!];
  const page = await layOut(
    excerptOf(view.schema, { declarations, attributes: view.entityNamed('centre')!.attributes.slice(1) }),
    engine,
  );
  expect(page.lines.map(({ kind, from, to }) => `${kind} ${from.name} ${to.name}`).sort()).toEqual([
    'attribute centre big',
    'select big m3',
    'subtype top centre',
  ]);
  expect(page.symbols).toHaveLength(4);
});

test('any focus view is drawn well, on one sheet or on pages', async () => {
  const property = fc.asyncProperty(randomSchema, fc.nat(), async (text, index) => {
    const schema = compileText(text).schemas.at(-1)!;
    const request = {
      level: 'focus',
      declaration: schema.declarations[index % schema.declarations.length]!.name,
      depth: 2,
    } as const;
    expect((await draw(schema, request)).flatMap(breachesOn)).toEqual([]);
    expect((await draw(schema, { ...request, paged: true })).flatMap(breachesWithSize)).toEqual([]);
  });
  await fc.assert(property, { seed: 4, numRuns: Number(process.env.RUNS ?? 12), endOnFailure: true });
});
