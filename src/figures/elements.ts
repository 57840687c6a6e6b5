/** Turns a figure's shapes into SVG elements, which the app renders and the export writes. */
import { element, type SvgElement } from '../diagram/drawing/elements.ts';
import type { Point } from '../diagram/geometry.ts';
import type { FigureShape, Paint } from './figure.ts';

export type Palette = (paint: Paint) => string;

const DASHES = { dashed: '5 3', dotted: '1.5 3' };
const ARROW = { length: 7, halfWidth: 3.5 };
/** How far the baseline lies under the middle of a line of text, in ems. */
const BASELINE = 0.35;

const rounded = (length: number): number => Math.round(length * 100) / 100;
const coordinates = ({ x, y }: Point): string => `${rounded(x)},${rounded(y)}`;

export function svgElementOf(shape: FigureShape, palette: Palette): SvgElement {
  if (shape.kind === 'group') {
    const data = Object.entries(shape.data).map(([name, value]) => [`data-${name}`, value] as const);
    const transform = shape.offset && `translate(${coordinates(shape.offset)})`;
    return element(
      'g',
      { ...Object.fromEntries(data), transform },
      ...shape.shapes.map((part) => svgElementOf(part, palette)),
    );
  }
  if (shape.kind === 'text') {
    const { x, y, size, bold, anchor, fill = 'text' } = shape;
    const position = { x: rounded(x), y: rounded(y + size * BASELINE), 'text-anchor': anchor };
    const style = { 'font-size': size, 'font-weight': bold ? 'bold' : undefined, fill: palette(fill) };
    return element('text', { ...position, ...style }, shape.text);
  }

  const stroke = shape.stroke ?? (shape.kind === 'line' ? 'line' : undefined);
  const style = {
    fill: shape.kind !== 'line' && shape.fill ? palette(shape.fill) : 'none',
    stroke: stroke && palette(stroke),
    'stroke-width': shape.strokeWidth,
    'stroke-dasharray': shape.dash && DASHES[shape.dash],
  };
  switch (shape.kind) {
    case 'rect': {
      const size = { width: rounded(shape.width), height: rounded(shape.height) };
      return element('rect', { x: rounded(shape.x), y: rounded(shape.y), ...size, rx: shape.radius, ...style });
    }
    case 'circle':
      return element('circle', { cx: rounded(shape.x), cy: rounded(shape.y), r: shape.radius, ...style });
    case 'polygon':
      return element('polygon', { points: shape.points.map(coordinates).join(' '), ...style });
    case 'line':
      return lineElement(shape, style);
  }
}

function lineElement(line: FigureShape & { kind: 'line' }, style: SvgElement['attributes']): SvgElement {
  const { radius = 0, arrow } = line;
  const points = line.points.filter(({ x, y }, i) => x !== line.points[i - 1]?.x || y !== line.points[i - 1]?.y);
  const [before, tip] = points.slice(-2);
  if (!arrow || !before || !tip) return element('path', { d: pathThrough(points, radius), ...style });

  // The line stops inside the arrowhead, so that it does not blunt the tip.
  const shaft = points.with(-1, towards(tip, before, ARROW.length / 2));
  const length = distance(before, tip);
  const [dx, dy] = [(tip.x - before.x) / length, (tip.y - before.y) / length];
  const corners = [1, -1].map((side) => ({
    x: tip.x - dx * ARROW.length - dy * side * ARROW.halfWidth,
    y: tip.y - dy * ARROW.length + dx * side * ARROW.halfWidth,
  }));
  return element(
    'g',
    {},
    element('path', { d: pathThrough(shaft, radius), ...style }),
    element('polygon', { points: [tip, ...corners].map(coordinates).join(' '), fill: style.stroke }),
  );
}

function pathThrough(points: readonly Point[], radius: number): string {
  const steps = points.map((point, i) => {
    const [before, after] = [points[i - 1], points[i + 1]];
    if (!before || !after || radius === 0) return `${before ? 'L' : 'M'}${coordinates(point)}`;
    const [entry, exit] = [towards(point, before, radius), towards(point, after, radius)];
    return `L${coordinates(entry)} Q${coordinates(point)} ${coordinates(exit)}`;
  });
  return steps.join(' ');
}

const distance = (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y);

/** The point that is `length` from `from` on the way to `to`, but no further than half way. */
function towards(from: Point, to: Point, length: number): Point {
  const share = Math.min(length / distance(from, to), 0.5);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}
