/** The rules of a good diagram, on measurements that come from a placed page or from a browser. */
import { clipped, grown, segmentsOf } from '../../src/diagram/geometry.ts';
import {
  shapesOfLine,
  shapesOfSymbol,
  type PlacedPage,
  type Point,
  type Rect,
  type TextBlock,
} from '../../src/diagram/index.ts';

export interface Measured {
  sheet: Rect;
  symbols: { name: string; box: Rect; isEllipse: boolean; texts: MeasuredText[] }[];
  /** Lines of one `tree` may share a stretch. */
  lines: { name: string; tree: string; points: Point[]; thickness: number; labels: MeasuredText[]; circle?: Rect }[];
}

export interface MeasuredText extends Rect {
  size: number;
  text: string;
}

/** Negative where they overlap. */
const gap = (a: Rect, b: Rect) =>
  Math.max(a.x - b.x - b.width, b.x - a.x - a.width, a.y - b.y - b.height, b.y - a.y - a.height);

const holds = (outer: Rect, inner: Rect) =>
  inner.x >= outer.x &&
  inner.y >= outer.y &&
  inner.x + inner.width <= outer.x + outer.width &&
  inner.y + inner.height <= outer.y + outer.height;

const between = (a: Point, b: Point) => ({
  x: Math.min(a.x, b.x),
  y: Math.min(a.y, b.y),
  width: Math.abs(a.x - b.x),
  height: Math.abs(a.y - b.y),
});

const pairs = <Item>(items: Item[]) => items.flatMap((a, index) => items.slice(index + 1).map((b) => [a, b] as const));

/** Two segments that run along each other for some way. */
function shadow(a: Rect, b: Rect) {
  const shared = (from: 'x' | 'y', length: 'width' | 'height') =>
    Math.min(a[from] + a[length], b[from] + b[length]) - Math.max(a[from], b[from]);
  return (
    (a.height === 0 && b.height === 0 && Math.abs(a.y - b.y) < 3 && shared('x', 'width') > 0) ||
    (a.width === 0 && b.width === 0 && Math.abs(a.x - b.x) < 3 && shared('y', 'height') > 0)
  );
}

/** Whether two branches of a tree meet again after they have parted, which would hide what hangs on which fork. */
function rejoin(a: Rect[], b: Rect[]) {
  const shared = a.flatMap((first) =>
    b.filter((second) => gap(first, second) <= 0).map((second) => clipped(first, second)),
  );
  const trunk = new Set(shared.slice(0, 1));
  for (const part of trunk) for (const other of shared) if (gap(part, other) <= 0) trunk.add(other);
  return trunk.size < shared.length;
}

/** A printed page has no such branches, since it can have a page reference in their place. */
export function rejoiningBranchesOn({ lines }: PlacedPage) {
  return pairs(lines.filter(({ forks }) => forks))
    .filter(([a, b]) => a.source === b.source && rejoin(segmentsOf(a.points), segmentsOf(b.points)))
    .map(([a, b]) => `${a.id} meets ${b.id} again`);
}

export function fitsPaper({ width, height }: Rect) {
  return Math.max(width, height) <= 1400 && Math.min(width, height) <= 1000;
}

/** Every breach but that of the page's size, which a view on one sheet is free of. */
export function breachesIn({ sheet, symbols, lines: given }: Measured) {
  const breaches: string[] = [];
  const lines = given.map((line) => ({
    ...line,
    segments: line.points.slice(1).map((end, index) => between(line.points[index]!, end)),
  }));
  const labels = lines.flatMap((line) => line.labels.map((label) => ({ ...label, line })));
  const distance = (rect: Rect, line: (typeof lines)[0]) =>
    Math.min(...line.segments.map((segment) => gap(rect, segment))) - line.thickness / 2;

  for (const [a, b] of pairs(symbols)) if (gap(a.box, b.box) < 1) breaches.push(`${a.name} overlaps ${b.name}`);
  for (const { name, box, texts } of symbols) {
    if (!holds(sheet, box)) breaches.push(`${name} is off the sheet`);
    if (texts.some((text) => !holds(box, text))) breaches.push(`the text of ${name} leaves its box`);
  }
  for (const { text, size } of [...labels, ...symbols.flatMap(({ texts }) => texts)])
    if (size < 11) breaches.push(`"${text}" is too small`);

  for (const [a, b] of pairs(labels)) if (gap(a, b) <= 0) breaches.push(`"${a.text}" touches "${b.text}"`);
  for (const label of labels) {
    const own = distance(label, label.line);
    if (!holds(sheet, label)) breaches.push(`"${label.text}" is off the sheet`);
    if (own <= 0 || own > 16) breaches.push(`"${label.text}" is ${own} from its line`);
    for (const { name, box } of symbols) if (gap(label, box) <= 0) breaches.push(`"${label.text}" touches ${name}`);
    for (const line of lines) {
      if (line.circle && gap(label, line.circle) <= 0)
        breaches.push(`"${label.text}" touches the circle of ${line.name}`);
      if (line.tree === label.line.tree ? distance(label, line) <= 0 : distance(label, line) <= Math.min(own, 6))
        breaches.push(`"${label.text}" is too near ${line.name}`);
    }
  }

  for (const { name, points, segments, circle } of lines) {
    if (segments.some(({ width, height }) => width > 0 && height > 0)) breaches.push(`${name} is not orthogonal`);
    if (segments.some((segment) => !holds(sheet, segment))) breaches.push(`${name} is off the sheet`);
    const ends = [points[0]!, points.at(-1)!].map((end) => symbols.find(({ box }) => gap(box, between(end, end)) <= 0));
    if (ends.includes(undefined)) breaches.push(`${name} has a loose end`);
    for (const symbol of symbols) {
      // A line meets an ellipse inside the box round it.
      if (symbol.isEllipse && ends.includes(symbol)) continue;
      if (segments.some((segment) => gap(segment, symbol.box) < (ends.includes(symbol) ? 0 : 2)))
        breaches.push(`${name} runs through ${symbol.name}`);
    }
    if (circle && ends[1] && !ends[1].isEllipse && Math.abs(gap(circle, ends[1].box)) > 1)
      breaches.push(`the circle of ${name} does not touch its symbol`);
    for (const other of lines)
      if (circle && other.points !== points && distance(circle, other) < 0)
        breaches.push(`${other.name} runs through the circle of ${name}`);
  }
  for (const [a, b] of pairs(lines))
    if (a.tree !== b.tree && a.segments.some((first) => b.segments.some((second) => shadow(first, second))))
      breaches.push(`${a.name} runs along ${b.name}`);
  return breaches;
}

/** The breaches that a page's own geometry shows. */
export function breachesOn({ bounds, symbols, lines }: PlacedPage) {
  const measured = (text: TextBlock) => ({ ...text, text: text.lines.join('') });
  return breachesIn({
    sheet: bounds,
    symbols: symbols.map((symbol) => ({
      name: symbol.id,
      box: symbol,
      isEllipse: symbol.kind === 'constraint',
      texts: shapesOfSymbol(symbol).flatMap((shape) =>
        shape.kind === 'text' ? measured({ ...shape, x: symbol.x + shape.x, y: symbol.y + shape.y }) : [],
      ),
    })),
    lines: lines.map((line) => ({
      name: line.id,
      tree: line.forks ? line.source : line.id,
      points: line.points,
      thickness: line.stroke === 'thick' ? 3 : 1,
      labels: line.labels.map(measured),
      circle: shapesOfLine(line).flatMap((shape) =>
        shape.kind === 'circle' ? grown(between(shape, shape), shape.radius) : [],
      )[0],
    })),
  });
}
