/**
 * A figure is a picture of a dataset: its graph, timeline or task flow. It is plain data, so the app draws it on the
 * screen and the exports write it as SVG from the very same shapes. Lengths are CSS pixels from the top left corner.
 */
import type { Point, Rect, Size } from '../diagram/geometry.ts';

export interface Figure extends Size {
  title: string;
  /** Later shapes cover earlier ones. */
  shapes: FigureShape[];
}

export type Hue = 'muted' | 'accent' | 'purple' | 'teal' | 'success' | 'warning' | 'error';

/**
 * A colour by its role. The screen takes it from the theme, and an export from a palette for white paper. A hue alone
 * suits text and lines, its `-soft` tint suits a fill behind text, and its `-border` tint suits that fill's outline.
 */
export type Paint = 'text' | 'surface' | 'line' | 'grid' | Hue | `${Hue}-soft` | `${Hue}-border`;

interface Stroke {
  stroke?: Paint;
  /** 1 unless given. */
  strokeWidth?: number;
  dash?: 'dashed' | 'dotted';
}

interface Area extends Stroke {
  fill?: Paint;
}

export type FigureShape =
  | ({ kind: 'rect'; radius?: number } & Rect & Area)
  | ({ kind: 'circle'; radius: number } & Point & Area)
  | ({ kind: 'polygon'; points: readonly Point[] } & Area)
  /** A line through the points. `radius` rounds its corners, and `arrow` puts an arrowhead on its last point. */
  | ({ kind: 'line'; points: readonly Point[]; radius?: number; arrow?: boolean } & Stroke)
  | FigureText
  /**
   * In the SVG, each entry of `data` is a `data-` attribute, by which a program can find what the shapes stand for.
   * `offset` moves all the shapes.
   */
  | { kind: 'group'; data: Readonly<Record<string, string | number>>; offset?: Point; shapes: FigureShape[] };

export interface TextStyle {
  size: number;
  bold?: boolean;
}

/** One line of text. `y` is the middle of the line, and `x` is where its `anchor` is. */
export interface FigureText extends Point, TextStyle {
  kind: 'text';
  text: string;
  anchor?: 'start' | 'middle' | 'end';
  /** `text` unless given. */
  fill?: Paint;
}
