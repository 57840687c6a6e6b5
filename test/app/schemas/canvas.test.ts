import { expect, test } from 'vitest';
import { DIRECTIONS, neighbourOf } from '../../../src/app/canvas/neighbour.ts';
import { fitting, opening, revealing, viewportTextOf, viewportAt } from '../../../src/app/canvas/viewport.ts';

const box = (x, y, width = 100) => ({ x, y, width, height: 30 });
const canvas = { width: 816, height: 600 };

test('an arrow key leads to the nearest box ahead, rather than one to the side', () => {
  const [start, below, ahead, aside] = [box(0, 0), box(0, 60, 160), box(400, 0), box(200, 200)];
  const boxes = [aside, ahead, below, start];
  expect(neighbourOf(boxes, undefined, DIRECTIONS.ArrowDown)).toBe(start);
  expect(neighbourOf(boxes, start, DIRECTIONS.ArrowRight)).toBe(ahead);
  expect(neighbourOf(boxes, start, DIRECTIONS.ArrowDown)).toBe(below);
  expect(neighbourOf(boxes, start, DIRECTIONS.ArrowLeft)).toBeUndefined();
});

test('a wide page is shrunk to fit, and a small one is not blown up', () => {
  expect(fitting(box(0, 0, 1600), canvas, 0.05)).toMatchObject({ x: 8, zoom: 0.5 });
  expect(fitting(box(0, 0), canvas, 0.05).zoom).toBe(1.25);
});

test('revealing moves the view only if the target cannot be read in it', () => {
  const viewport = { x: 0, y: 0, zoom: 1 };
  expect(revealing(box(100, 100), viewport, canvas)).toBe(viewport);
  expect(revealing(box(2000, 100), viewport, canvas)).toEqual({ x: -1642, y: 185, zoom: 1 });
  expect(revealing(box(100, 100), { ...viewport, zoom: 0.2 }, canvas).zoom).toBe(0.85);
});

test('a drawing that would reach under the minimap is fitted beside it', () => {
  const bounds = { x: 0, y: 0, width: 700, height: 512 };
  expect(fitting(bounds, canvas, 0.05).zoom).toBe(1);
  expect(fitting(bounds, canvas, 0.05, { width: 170, height: 150 })).toMatchObject({ x: 8, zoom: 0.9 });
});

test('a saved viewport puts the same point at the centre of a canvas of another size', () => {
  const saved = viewportTextOf({ x: -192, y: 400, zoom: 2 }, canvas);
  expect(saved).toBe('300,-50,200');
  expect(viewportAt(saved, { width: 400, height: 400 })).toEqual({ x: -400, y: 300, zoom: 2 });
});

test.each([undefined, '', '1,2', 'a,b,c', '1,2,0', '1,2,9999', '1e9,0,100'])('%s is no saved viewport', (text) => {
  expect(viewportAt(text, canvas)).toBeUndefined();
});

test('a page that is too small to read whole opens at actual size on the part with most symbols', () => {
  const bounds = { x: 0, y: 0, width: 1400, height: 400 };
  const symbols = [20, 1100, 1250].map((x) => ({ x, y: 100, width: 120, height: 30 }));
  const { x, zoom } = opening(bounds, symbols, canvas, fitting(bounds, canvas, 0.05));
  expect(zoom).toBe(1);
  expect(symbols.map((symbol) => symbol.x * zoom + x > 0 && (symbol.x + 120) * zoom + x < canvas.width)).toEqual([
    false,
    true,
    true,
  ]);
  const small = { ...bounds, width: 700 };
  expect(opening(small, symbols, canvas, fitting(small, canvas, 0.05))).toEqual(fitting(small, canvas, 0.05));
});
