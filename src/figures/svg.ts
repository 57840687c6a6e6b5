import { element } from '../diagram/drawing/elements.ts';
import { TEXT_ATTRIBUTES } from '../diagram/drawing/font.ts';
import { svgDocument } from '../diagram/drawing/svg.ts';
import { svgElementOf } from './elements.ts';
import type { Figure, Paint } from './figure.ts';

/** The colours of an export, which is on white whatever the app's theme. */
const ON_PAPER: Record<Paint, string> = {
  text: '#1a1f2b',
  surface: '#fff',
  line: '#6f7888',
  grid: '#e1e4ea',
  muted: '#566072',
  'muted-soft': '#f1f2f5',
  'muted-border': '#aab0bb',
  accent: '#2254cc',
  'accent-soft': '#edf1fb',
  'accent-border': '#9cb2e8',
  purple: '#7a34b8',
  'purple-soft': '#f4eff9',
  'purple-border': '#c3a4df',
  teal: '#0a6a74',
  'teal-soft': '#ebf3f4',
  'teal-border': '#91bcc0',
  success: '#146c3c',
  'success-soft': '#ecf3ef',
  'success-border': '#95bda7',
  warning: '#875400',
  'warning-soft': '#fdf3dc',
  'warning-border': '#d5b36e',
  error: '#b92525',
  'error-soft': '#fdecec',
  'error-border': '#e09d9d',
};

/** A standalone SVG document, with no style sheet, script or reference to another file. */
export function figureSvg({ title, shapes, ...size }: Figure): string {
  const [width, height] = [Math.ceil(size.width), Math.ceil(size.height)];
  const frame = { width, height, viewBox: `0 0 ${width} ${height}` };
  return svgDocument(
    element(
      'svg',
      { xmlns: 'http://www.w3.org/2000/svg', ...frame, ...TEXT_ATTRIBUTES },
      element('title', {}, title),
      element('rect', { width, height, fill: ON_PAPER.surface }),
      ...shapes.map((shape) => svgElementOf(shape, (paint) => ON_PAPER[paint])),
    ),
  );
}

/** A file name without its extension, such as `Change-the-oil` for the title `Change the oil`. */
export function figureFileName(title: string): string {
  const words = title.slice(0, 80).match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['figure'];
  return words.join('-');
}
