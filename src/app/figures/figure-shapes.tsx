import { createElement, memo, type ReactNode } from 'react';
import type { SvgElement } from '../../diagram/drawing/elements.ts';
import { TEXT_ATTRIBUTES } from '../../diagram/drawing/font.ts';
import { svgElementOf, type Palette } from '../../figures/elements.ts';
import type { FigureShape } from '../../figures/figure.ts';
import './figure.css';

const THEME: Palette = (paint) => `var(--paint-${paint})`;

/** SVG's `stroke-width` is React's `strokeWidth`, while `data-id` keeps its name. */
const propName = (name: string): string =>
  name.startsWith('data-') ? name : name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

function render(node: SvgElement | string, key: number): ReactNode {
  if (typeof node === 'string') return node;
  const props = Object.fromEntries(Object.entries(node.attributes).map(([name, value]) => [propName(name), value]));
  return createElement(node.tag, { key, ...props }, node.children.map(render));
}

/** Draws, inside an `<svg>`, the same elements that the exported SVG has, in the theme's colours. */
export const FigureShapes = memo(function FigureShapes({ shapes }: { shapes: readonly FigureShape[] }): ReactNode {
  const children = shapes.map((shape) => svgElementOf(shape, THEME));
  return render({ tag: 'g', attributes: TEXT_ATTRIBUTES, children }, 0);
});
