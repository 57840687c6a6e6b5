import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { storedPositions, storePositions } from '../../../src/app/schemas/drawing/arrangement.ts';
import { withDatabase } from '../../../src/app/storage/database.ts';

const ENTITY_LEVEL = { level: 'entity' };
const pageOf = (schema, ...names) => ({ schema, nodes: names.map((name) => ({ id: `${schema}.${name}` })) });
const put = (key, value) => withDatabase((database) => database.put('arrangements', value, key));
const positions = { 's.a': { x: 10, y: 20 } };

test('version 1 is read', async () => {
  await put('old entity', {
    version: 1,
    item: { pages: [{ defines: ['old.a'], positions: { 'old.a': { x: 1, y: 2 } } }] },
  });
  await put('old focus a 2 old.b', { version: 1, item: { pages: [{ defines: ['old.a'], positions: {} }] } });
  const focus = { level: 'focus', declaration: 'A', depth: 2, grown: ['old.b'], unfolded: [] };
  expect(await storedPositions(pageOf('old', 'a'), ENTITY_LEVEL)).toEqual({ 'old.a': { x: 1, y: 2 } });
  expect(await storedPositions(pageOf('old', 'a'), focus)).toEqual({});
});

test('a newer version is refused and left as it is', async () => {
  await put('new entity', { version: 2, item: 'unknown' });
  await expect(storePositions(pageOf('new', 'a'), ENTITY_LEVEL, positions)).rejects.toThrow(/newer/);
  expect(await withDatabase((database) => database.get('arrangements', 'new entity'))).toEqual({
    version: 2,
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
