import { expect, test } from 'vitest';
import { viewOfText } from '../express/schema-text.ts';
import { draw } from './drawing.ts';
import { breachesOn } from './quality.ts';

test('the rules of a good diagram catch a bad one', async () => {
  const [page] = await draw(viewOfText('ENTITY a; x : REAL; y : STRING; END_ENTITY;').schema);
  const [entity, real, string] = page!.symbols;
  const [x, y] = page!.lines;
  const spoiled = {
    ...page!,
    symbols: [entity!, { ...real!, width: 20 }, string!, { ...string!, id: 'extra', x: entity!.x + entity!.width - 2 }],
    lines: [{ ...x!, labels: x!.labels.map((label) => ({ ...label, size: 9, y: y!.points[0]!.y - 5 })) }, y!],
  };
  expect(breachesOn(spoiled)).toEqual(
    expect.arrayContaining([
      's.a overlaps extra',
      'the text of s.a/attribute/REAL leaves its box',
      '"x" is too small',
      '"x" touches "y"',
      '"x" touches extra',
      '"x" is too near s.a:y',
      's.a:y runs through extra',
    ]),
  );
});
