/** Draws a flow chart. Each kind of element has its own outline, so that the chart can also be read in black and white. */
import type { Point } from '../../diagram/geometry.ts';
import type { Task } from '../../library/task-specification/tasks.ts';
import type { Figure, FigureShape, Hue, Paint } from '../figure.ts';
import { withHeading } from '../heading.ts';
import { measureText, shortenText } from '../text.ts';
import { CARD_PADDING, CARD_WIDTH, LINE_HEIGHT, NAME_STYLE, TERMINAL, TEXT_STYLE } from './chart.ts';
import type { Card, Chart, ChartLine } from './chart.ts';
import { chartOf } from './layout.ts';

const HUES: Partial<Record<Card['kind'], Hue>> = {
  decision: 'purple',
  loop: 'teal',
  concurrent: 'accent',
  simultaneous: 'accent',
  levels: 'accent',
  invocation: 'accent',
  advisory: 'warning',
  constraint: 'muted',
  start: 'muted',
  end: 'muted',
  exit: 'muted',
  gap: 'error',
};

const LABEL_STYLE = { size: 11, bold: true };
/** How far a cut, folded or pointed corner reaches into a card. */
const CORNER = 10;

/** The task's chart under its title, description and objectives. */
export function taskFigureOf(task: Task): Figure {
  const { title, description, objectives } = task;
  const chart = chartOf(task);
  const notes = [description ?? '', objectives.length > 0 ? `Objective: ${objectives.join(', ')}` : ''];
  return withHeading({ title, width: chart.width, height: chart.height, shapes: chartShapesOf(chart) }, notes);
}

export function chartShapesOf({ frames, lines, labels, cards }: Chart): FigureShape[] {
  const loops = frames.filter(({ kind }) => kind === 'loop');
  return [
    ...loops.map(({ x, y, width, height }): FigureShape => ({
      kind: 'rect',
      x,
      y,
      width,
      height,
      radius: 10,
      stroke: 'teal-border',
      dash: 'dotted',
    })),
    ...lines.map(lineShape),
    ...labels.flatMap(labelShapes),
    ...cards.map(cardShape),
  ];
}

function lineShape({ points, arrow, style }: ChartLine): FigureShape {
  if (style === 'parallel') return { kind: 'line', points, stroke: 'accent', strokeWidth: 4 };
  const dash = style && (style === 'note' ? 'dotted' : 'dashed');
  return { kind: 'line', points, arrow, dash, radius: 7, strokeWidth: 1.25 };
}

function labelShapes({ kind, text: whole, x, y }: Chart['labels'][number]): FigureShape[] {
  const text = shortenText(whole, LABEL_STYLE, CARD_WIDTH - 16);
  const isTerminal = kind === 'terminal';
  const { width, height } = isTerminal ? TERMINAL : { width: measureText(text, LABEL_STYLE) + 14, height: 16 };
  const box = { x: x - width / 2, y: y - height / 2, width, height, radius: height / 2 };
  return [
    { kind: 'rect', ...box, fill: isTerminal ? 'muted' : 'muted-soft' },
    { kind: 'text', x, y, text, ...LABEL_STYLE, anchor: 'middle', fill: isTerminal ? 'surface' : 'muted' },
  ];
}

function cardShape(card: Card): FigureShape {
  const { id, kind, nameLines, textLines } = card;
  const lines = [...nameLines, ...textLines].map((text, index): FigureShape => ({
    kind: 'text',
    x: card.x + card.width / 2,
    y: card.y + CARD_PADDING + (index + 0.5) * LINE_HEIGHT,
    text,
    anchor: 'middle',
    ...(index < nameLines.length ? NAME_STYLE : { ...TEXT_STYLE, fill: 'muted' }),
  }));
  return { kind: 'group', data: { id, kind }, shapes: [...outlineOf(card), ...lines] };
}

function outlineOf({ kind, x, y, width, height }: Card): FigureShape[] {
  const hue = HUES[kind];
  const stroke: Paint = `${hue ?? 'muted'}-border`;
  const paints = { fill: hue ? (`${hue}-soft` as const) : ('surface' as const), stroke };
  const box = { kind: 'rect', x, y, width, height, radius: 6, ...paints } as const;
  const points = (...corners: [number, number][]): Point[] => corners.map(([dx, dy]) => ({ x: x + dx, y: y + dy }));
  const polygon = (...corners: [number, number][]): FigureShape => ({
    kind: 'polygon',
    points: points(...corners),
    ...paints,
  });
  const line = (...corners: [number, number][]): FigureShape => ({ kind: 'line', points: points(...corners), stroke });
  const inner = width - CORNER;
  switch (kind) {
    case 'decision':
      return [
        polygon([CORNER, 0], [inner, 0], [width, height / 2], [inner, height], [CORNER, height], [0, height / 2]),
      ];
    case 'loop':
      return [polygon([CORNER, 0], [inner, 0], [width, CORNER], [width, height], [0, height], [0, CORNER])];
    case 'advisory':
      return [
        polygon([0, 0], [inner, 0], [width, CORNER], [width, height], [0, height]),
        line([inner, 0], [inner, CORNER], [width, CORNER]),
      ];
    case 'invocation':
      return [{ ...box, radius: 2 }, ...[8, width - 8].map((dx) => line([dx, 0], [dx, height]))];
    case 'start':
    case 'end':
    case 'exit':
      return [{ ...box, radius: 17 }];
    case 'gap':
    case 'constraint':
      return [{ ...box, dash: 'dashed' }];
    case 'step':
    case 'sequence':
    case 'concurrent':
    case 'simultaneous':
    case 'levels':
      return [box];
  }
}
