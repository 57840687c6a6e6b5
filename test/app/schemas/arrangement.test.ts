import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import {
  arrangementKey,
  changeArrangement,
  forgetArrangementsOf,
  plannedRequest,
  positionsFor,
  readArrangement,
  withPositions,
} from '../../../src/app/schemas/drawing/arrangement.ts';
import { withDatabase } from '../../../src/app/storage/database.ts';

const ENTITY_LEVEL = { level: 'entity' };
const pageOf = (schema, ...names) => ({ schema, nodes: names.map((name) => ({ id: `${schema}.${name}` })) });
const put = (key, value) => withDatabase((database) => database.put('arrangements', value, key));
const positions = { 's.a': { x: 10, y: 20 } };

const storedPositions = async (page, request, set?) =>
  positionsFor(page, await readArrangement(arrangementKey(page.schema, request, set)));
const storePositions = (page, request, positions, set?) =>
  changeArrangement(arrangementKey(page.schema, request, set), (old) => withPositions(old, page, positions));

test('version 2 is read, and a page of a plan has only its own positions', async () => {
  const pages = [{ name: 'First', defines: ['p.a', 'p.b'], positions: { 'p.a': { x: 1, y: 2 } } }, { defines: [] }];
  await put('p entity', { version: 2, item: { isPlan: true, pages } });
  expect(plannedRequest(ENTITY_LEVEL, await readArrangement('p entity')).plan).toEqual([
    { name: 'First', defines: ['p.a', 'p.b'] },
    { defines: [] },
  ]);
  expect(await storedPositions({ ...pageOf('p', 'a', 'b'), planIndex: 0 }, ENTITY_LEVEL)).toEqual(pages[0].positions);
  expect(await storedPositions({ ...pageOf('p'), planIndex: 1 }, ENTITY_LEVEL)).toBeUndefined();
});

test('schemas of one name in two sets have an arrangement each', async () => {
  await storePositions(pageOf('twice', 'a'), ENTITY_LEVEL, positions, 'one');
  expect(await storedPositions(pageOf('twice', 'a'), ENTITY_LEVEL, 'one')).toEqual(positions);
  expect(await storedPositions(pageOf('twice', 'a'), ENTITY_LEVEL, 'other')).toBeUndefined();
  await forgetArrangementsOf('other');
  expect(await storedPositions(pageOf('twice', 'a'), ENTITY_LEVEL, 'one')).toEqual(positions);
  await forgetArrangementsOf('one');
  expect(await storedPositions(pageOf('twice', 'a'), ENTITY_LEVEL, 'one')).toBeUndefined();
});

test('version 1 is read', async () => {
  await put('old entity', {
    version: 1,
    item: { pages: [{ defines: ['old.a'], positions: { 'old.a': { x: 1, y: 2 } } }] },
  });
  await put('old focus a 2 old.b', { version: 1, item: { pages: [{ defines: ['old.a'], positions: {} }] } });
  const focus = { level: 'focus', declaration: 'A', depth: 2, grown: ['old.b'], unfolded: [] };
  expect(await storedPositions(pageOf('old', 'a'), ENTITY_LEVEL)).toEqual({ 'old.a': { x: 1, y: 2 } });
  expect(await storedPositions(pageOf('old', 'a'), ENTITY_LEVEL, 'earlier')).toEqual({ 'old.a': { x: 1, y: 2 } });
  expect(await storedPositions(pageOf('old', 'a'), focus)).toEqual({});
});

test('a newer version is refused and left as it is', async () => {
  await put('new entity', { version: 3, item: 'unknown' });
  await expect(storePositions(pageOf('new', 'a'), ENTITY_LEVEL, positions)).rejects.toThrow(/newer/);
  expect(await withDatabase((database) => database.get('arrangements', 'new entity'))).toEqual({
    version: 3,
    item: 'unknown',
  });
});

test('an arrangement follows its page through changes of the schema, and no other page', async () => {
  await storePositions(pageOf('s', 'a', 'b', 'c', 'd'), ENTITY_LEVEL, positions);
  expect(await storedPositions(pageOf('s', 'a', 'b', 'c', 'x', 'y'), ENTITY_LEVEL)).toEqual(positions);
  expect(await storedPositions(pageOf('s', 'd', 'p', 'q', 'r'), ENTITY_LEVEL)).toBeUndefined();
  expect(await storedPositions(pageOf('s', 'a', 'b', 'c', 'd'), { level: 'schema' })).toBeUndefined();
});

test('resetting one page leaves the others', async () => {
  await storePositions(pageOf('t', 'a'), ENTITY_LEVEL, positions);
  await storePositions(pageOf('t', 'b'), ENTITY_LEVEL, positions);
  await storePositions(pageOf('t', 'a'), ENTITY_LEVEL, undefined);
  expect(await storedPositions(pageOf('t', 'a'), ENTITY_LEVEL)).toBeUndefined();
  expect(await storedPositions(pageOf('t', 'b'), ENTITY_LEVEL)).toEqual(positions);
});
