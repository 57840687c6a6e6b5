/** The lines of ISO 10303-11, annex D, and their labels. */
import { bottomOf, centreOf, grown, rightOf, segmentsOf, type Point, type Rect } from '../geometry.ts';
import type { Label, LineKind, PlacedLine, Shape } from '../model.ts';
import { SMALL_SIZE, textBlock } from './font.ts';

export const CIRCLE_RADIUS = 3.5;
const LABEL_LIMIT = 250;
const LABEL_GAP = 2;
/** Room for the arrow from a list of imported names to its line. */
const POINTER_GAP = 14;

/** A label at the origin. */
export function labelOf(text: string, role: Label['role']): Label {
  const { x, y, width, height, lines, size, align } = textBlock(text, SMALL_SIZE, LABEL_LIMIT, 'start');
  return { x, y, width, height, lines, size, align, role };
}

/** How far a label stands from a line of this kind. */
export function labelGap(kind: LineKind): number {
  return kind === 'interface' ? POINTER_GAP : LABEL_GAP;
}

/** In the page's coordinates. */
export function shapesOfLine({
  kind,
  points,
  own,
  stroke,
  end,
  labels,
}: Pick<PlacedLine, 'kind' | 'points' | 'own' | 'stroke' | 'end' | 'labels'>): Shape[] {
  const [before, tip] = [points.at(-2)!, points.at(-1)!];
  return [
    { kind: 'path', points, stroke, inked: !own },
    ...(own ? [{ kind: 'polyline', points: own } as const] : []),
    end === 'arrow'
      ? arrowhead(before, tip, 9)
      : { kind: 'circle', ...centreOf(circleAtEndOf(points)), radius: CIRCLE_RADIUS },
    ...labels.map(({ x, y, width, height, lines, size, align }): Shape => ({
      kind: 'text',
      x,
      y,
      width,
      height,
      lines,
      size,
      align,
    })),
    ...(kind === 'interface' ? labels.flatMap((label) => pointer(label, points)) : []),
  ];
}

/** The box round the circle, which touches the symbol from outside. */
export function circleAtEndOf(route: readonly Point[]): Rect {
  const { x, y } = stepBack(route.at(-2)!, route.at(-1)!, CIRCLE_RADIUS + 0.5);
  return grown({ x, y, width: 0, height: 0 }, CIRCLE_RADIUS);
}

function stepBack(from: Point, to: Point, distance: number): Point {
  return { x: to.x - Math.sign(to.x - from.x) * distance, y: to.y - Math.sign(to.y - from.y) * distance };
}

function arrowhead(from: Point, tip: Point, length: number): Shape {
  const base = stepBack(from, tip, length);
  const across = { x: (tip.y - base.y) / 3, y: (tip.x - base.x) / 3 };
  return {
    kind: 'arrowhead',
    points: [tip, { x: base.x + across.x, y: base.y + across.y }, { x: base.x - across.x, y: base.y - across.y }],
  };
}

/** The arrow from a label to the nearest point of its line. */
function pointer(label: Rect, route: readonly Point[]): Shape[] {
  const arrows = segmentsOf(route).map((segment) => {
    const tip = nearestIn(segment, centreOf(label));
    const from = nearestIn(label, tip);
    return { from, tip, length: Math.hypot(tip.x - from.x, tip.y - from.y) };
  });
  const { from, tip } = arrows.reduce((best, arrow) => (arrow.length < best.length ? arrow : best));
  return [{ kind: 'rule', from: stepBack(tip, from, 1), to: tip, dashed: false }, arrowhead(from, tip, 6)];
}

function nearestIn(rect: Rect, { x, y }: Point): Point {
  return { x: Math.min(Math.max(x, rect.x), rightOf(rect)), y: Math.min(Math.max(y, rect.y), bottomOf(rect)) };
}
