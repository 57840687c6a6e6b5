/** The shapes of the instance graph. The app draws each box and line by itself, and an export draws them all at once. */
import { boundsOf, moved, type Point } from '../../diagram/geometry.ts';
import type { EntityRole } from '../../library/labels/prominence.ts';
import type { Figure, FigureShape, Hue } from '../figure.ts';
import { withHeading } from '../heading.ts';
import { BOX, measuresOf, rowMiddle, TEXT_STYLES } from './boxes.ts';
import type { GraphNode, InstanceGraph } from './instances.ts';
import type { GraphLayout, ReferenceLine } from './layout.ts';

const HUES: Record<EntityRole, Hue> = { thing: 'accent', link: 'muted', value: 'teal' };
const RADIUS = 5;
const MARGIN = 20;

/** A box whose top left corner is at `x`, `y`. */
export function boxShape(node: GraphNode, { x, y }: Point): FigureShape {
  const measures = measuresOf(node);
  const { width, height, head, entity, labelLines, texts } = measures;
  const hue = HUES[node.role];
  const [left, right] = [x + BOX.padding, x + width - BOX.padding];
  const small = { kind: 'text', ...TEXT_STYLES.small } as const;
  const entityY = y + BOX.entityLine / 2 + 1;
  const shapes: FigureShape[] = [{ kind: 'rect', x, y, width, height, radius: RADIUS, fill: `${hue}-soft` }];
  if (height > head) {
    const body = { kind: 'rect', x, y: y + head, width, fill: 'surface' } as const;
    const rule = [x, x + width].map((end) => ({ x: end, y: y + head }));
    // The second rectangle squares the top corners of the first.
    shapes.push({ ...body, height: height - head, radius: RADIUS }, { ...body, height: RADIUS });
    shapes.push({ kind: 'line', points: rule, stroke: `${hue}-border`, strokeWidth: 0.5 });
  }
  shapes.push(
    { kind: 'rect', x, y, width, height, radius: RADIUS, stroke: `${hue}-border` },
    { ...small, x: left, y: entityY, text: entity, fill: hue },
    { ...small, x: right, y: entityY, text: `#${node.id}`, anchor: 'end', fill: 'muted' },
  );
  for (const [line, text] of labelLines.entries())
    shapes.push({
      kind: 'text',
      ...TEXT_STYLES.label,
      x: left,
      y: y + BOX.entityLine + (line + 0.5) * BOX.labelLine - 1,
      text,
    });
  for (const [row, { name, targets }] of node.rows.entries()) {
    const middle = y + rowMiddle(measures, row);
    const text = texts[row]!;
    const fill = text === '' ? 'error' : targets.length > 0 ? 'muted' : 'text';
    shapes.push(
      { ...small, x: left, y: middle, text: name, fill: 'muted' },
      { ...small, x: right, y: middle, text: text || 'unset', anchor: 'end', fill },
    );
  }
  return { kind: 'group', data: { id: node.id, entity: node.entity }, shapes };
}

export function lineShape({ from, attribute, to, points }: ReferenceLine, highlighted = false): FigureShape {
  const stroke = highlighted ? ({ stroke: 'accent', strokeWidth: 1.6 } as const) : {};
  const shapes: FigureShape[] = [
    { kind: 'line', points, radius: RADIUS, arrow: true, ...stroke },
    { kind: 'circle', ...points[0]!, radius: 2, fill: highlighted ? 'accent' : 'line' },
  ];
  return { kind: 'group', data: { from, attribute, to }, shapes };
}

/** `name` is the dataset's. A figure of a part of it says so under its title. */
export function figureOfGraph(
  name: string,
  { nodes, centre, total }: InstanceGraph,
  { boxes, lines }: GraphLayout,
): Figure {
  const bounds = boundsOf([...boxes.values(), ...lines.flatMap(({ points }) => points)]);
  const shift = { x: MARGIN - bounds.x, y: MARGIN - bounds.y };
  const shapes = [
    ...nodes.map((node) => boxShape(node, moved(boxes.get(node.id)!, shift))),
    ...lines.map((line) => lineShape({ ...line, points: line.points.map((point) => moved(point, shift)) })),
  ];
  const [width, height] = [bounds.width + 2 * MARGIN, bounds.height + 2 * MARGIN];
  const notes =
    centre === undefined ? [] : [`The neighbours of #${centre}, among ${total.toLocaleString('en')} instances`];
  return withHeading({ title: name, width, height, shapes }, notes);
}
