import type { Point } from '../geometry.ts';
import type { Shape, TextBlock } from '../model.ts';
import { baseline, lineHeight } from './font.ts';

/** An SVG element, for the export to write and the canvas to render. Attributes have their SVG spelling. */
export interface SvgElement {
  tag: string;
  attributes: Record<string, string | number | undefined>;
  children: (SvgElement | string)[];
}

export interface Colours {
  ink: string;
  paper: string;
}

const DASHES = '5 3';
const THICK = 3;

export function element(
  tag: string,
  attributes: SvgElement['attributes'],
  ...children: SvgElement['children']
): SvgElement {
  return { tag, attributes, children };
}

export function elementOf(shape: Shape, { ink, paper }: Colours): SvgElement {
  const outlined = { fill: paper, stroke: ink };
  const dashes = (dashed: boolean): SvgElement['attributes'] => (dashed ? { 'stroke-dasharray': DASHES } : {});
  switch (shape.kind) {
    case 'rect': {
      const { x, y, width, height, radius } = shape;
      return element('rect', {
        x,
        y,
        width,
        height,
        ...(radius > 0 && { rx: radius }),
        ...outlined,
        ...dashes(shape.dashed),
      });
    }
    case 'ellipse': {
      const [rx, ry] = [shape.width / 2, shape.height / 2];
      return element('ellipse', { cx: shape.x + rx, cy: shape.y + ry, rx, ry, ...outlined });
    }
    case 'rule': {
      const { from, to } = shape;
      return element('line', { x1: from.x, y1: from.y, x2: to.x, y2: to.y, stroke: ink, ...dashes(shape.dashed) });
    }
    case 'path':
      return element('path', {
        d: `M${shape.points.map(coordinates).join(' L')}`,
        fill: 'none',
        stroke: ink,
        ...(shape.stroke === 'thick' && { 'stroke-width': THICK }),
        ...dashes(shape.stroke === 'dashed'),
        ...(!shape.inked && { 'stroke-opacity': 0 }),
      });
    case 'polyline':
      return element('polyline', { points: shape.points.map(coordinates).join(' '), fill: 'none', stroke: ink });
    case 'circle':
      return element('circle', { cx: shape.x, cy: shape.y, r: shape.radius, ...outlined });
    case 'arrowhead':
      return element('polygon', { points: shape.points.map(coordinates).join(' '), fill: ink });
    case 'text':
      return textElement(shape, ink);
  }
}

function coordinates({ x, y }: Point): string {
  return `${x},${y}`;
}

function textElement({ x: left, y: top, width, lines, size, align }: TextBlock, ink: string): SvgElement {
  const x = align === 'middle' ? left + width / 2 : left;
  const y = top + baseline(size);
  const content =
    lines.length === 1
      ? lines
      : lines.map((line, index) => element('tspan', { x, y: y + index * lineHeight(size) }, line));
  return element(
    'text',
    { x, y, 'font-size': size, ...(align === 'middle' && { 'text-anchor': 'middle' }), fill: ink },
    ...content,
  );
}
