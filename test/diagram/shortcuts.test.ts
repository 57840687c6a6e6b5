import { expect, test } from 'vitest';
import { withShortcuts } from '../../src/diagram/layout/shortcuts.ts';
import type { PlacedLine, PlacedSymbol, Relationship } from '../../src/diagram/model.ts';

const ROOM = { x: -200, y: -200, width: 1600, height: 400 };

function line(id: string, kind: string, ...points: [number, number][]) {
  return { id, kind, source: id, labels: [], points: points.map(([x, y]) => ({ x, y })) } as unknown as PlacedLine;
}

/** A vertical line that is too long to go round. */
const across = (x: number, kind = 'attribute') => line(`across ${x}`, kind, [x, -500], [x, 500]);

/** Routes a link from 20,0 to a symbol on its right. Returns its points, or undefined if it is given up. */
function shortcutTo(x: number, others: PlacedLine[]) {
  const symbol = { id: 'type', kind: 'entity', x, y: -15, width: 90, height: 30 } as PlacedSymbol;
  const bundle = [{ meaning: { id: 'link' }, referent: 'type' } as Relationship];
  const lines = [line('link', 'attribute', [0, 0], [20, 0]), ...others];
  const { figure, failed } = withShortcuts({ symbols: [symbol], lines }, [bundle], ROOM);
  return failed.includes(bundle) ? undefined : figure.lines[0]!.points.map(({ x, y }) => `${x},${y}`).join(' ');
}

test.each([
  ['is drawn if it crosses nothing', 400, [], '0,0 400,0'],
  ['is drawn if it crosses one line', 400, [across(100)], '0,0 400,0'],
  ['is given up if it crosses two lines', 400, [across(100), across(200)], undefined],
  ['is given up if it crosses the stub of a page reference', 400, [across(100, 'page-ref')], undefined],
  ['is drawn if it is just under 900 units long', 915, [], '0,0 915,0'],
  ['is given up if it is longer', 925, [], undefined],
])('a shortcut %s', (_, x, others, route) => {
  expect(shortcutTo(x, others)).toBe(route);
});
