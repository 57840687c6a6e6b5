import { createElement, type ReactNode } from 'react';
import { elementOf, type SvgElement } from '../../diagram/index.ts';
import type { Shape } from '../../diagram/model.ts';

const COLOURS = { ink: 'currentColor', paper: 'var(--paper)' };

/** SVG's `stroke-width` is React's `strokeWidth`. */
export function propsOf(attributes: Readonly<Record<string, unknown>>): Record<string, unknown> {
  const camelCase = (name: string): string => name.replace(/[-:](\w)/g, (_, letter: string) => letter.toUpperCase());
  return Object.fromEntries(Object.entries(attributes).map(([name, value]) => [camelCase(name), value]));
}

function render(element: SvgElement | string, key: number): ReactNode {
  if (typeof element === 'string') return element;
  return createElement(element.tag, { key, ...propsOf(element.attributes) }, element.children.map(render));
}

/** The very elements that the exported SVG has, in the theme's colours. */
export function Shapes({ shapes }: { shapes: readonly Shape[] }): ReactNode {
  return shapes.map((shape, index) => render(elementOf(shape, COLOURS), index));
}
