import { expect, test } from 'vitest';
import { rejoinsTree } from '../../src/diagram/layout/trunks.ts';
import type { PlacedLine } from '../../src/diagram/model.ts';

function branch(route: string) {
  const points = route.split(' ').map((point) => ({ x: parseInt(point), y: Number(point.split(',')[1]) }));
  return { source: 'supertype', forks: [], points } as unknown as PlacedLine;
}

const sibling = branch('0,0 0,50 40,50');

test.each([
  ['parts higher up', '0,0 0,20 100,20', false],
  ['goes on down the trunk', '0,0 0,90 40,90', false],
  ['goes round the sibling', '0,0 0,20 100,20 100,90', false],
  ['crosses the sibling', '0,0 0,20 20,20 20,90', true],
  ['doubles back across the trunk', '0,0 0,20 20,20 20,30 -20,30', true],
  ['runs beside the trunk', '0,0 0,20 3,20 3,40', true],
])('a branch that %s', (_, route, rejoins) => {
  expect(rejoinsTree(branch(route), [sibling])).toBe(rejoins);
});
