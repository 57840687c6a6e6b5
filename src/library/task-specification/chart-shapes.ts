/** What a flow chart is made of. Lengths are CSS pixels. */
import { textBlock } from '../../diagram/drawing/font.ts';
import type { FlowElement, TaskNote } from './flow.ts';

export type ChartPoint = readonly [x: number, y: number];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

interface CardContent {
  id: number;
  kind: FlowElement['kind'] | TaskNote['kind'];
  name: string;
  text: string;
  /** The method or version that an invocation calls. */
  target?: number;
}

export interface Card extends CardContent, Box {
  /** How many lines of its text it has room for. */
  textLines: number;
}

export interface Line {
  points: ChartPoint[];
  arrow?: boolean;
  style?: 'parallel' | 'alternative' | 'note';
}

export interface Chart {
  width: number;
  height: number;
  /** In the order of reading. */
  cards: Card[];
  frames: (Box & { id: number; kind: 'loop' | 'sequence' })[];
  lines: Line[];
  /** Each is centred on its point. */
  labels: { kind: 'terminal' | 'branch'; text: string; x: number; y: number }[];
}

/** A part of a chart, which is entered at the top of its axis and left at the bottom of it. */
export interface ChartBlock {
  /** How far it reaches from its axis. */
  left: number;
  right: number;
  height: number;
  /** How far its topmost shape reaches to the right, which is where a note is tied to it. */
  headRight: number;
  /** Whether a line into it ends there, rather than going on inside. */
  takesArrow: boolean;
  /** Whether the work can go on after it. */
  completes: boolean;
  draw(chart: Chart, x: number, y: number): void;
}

export const CARD_WIDTH = 196;
const TITLE_HEIGHT = 34;
const LINE_HEIGHT = 16;
const FONT_SIZE = 12;
/** The room in a card, less a tenth: text is measured in the diagrams' font, and the app's is that much wider. */
const TEXT_WIDTH = 160;
/** What does not fit is cut, and stands in full in the instructions. */
const MOST_LINES = 5;
const MOST_CHARACTERS = 400;

export function cardSize(text: string): Pick<Card, 'width' | 'height' | 'textLines'> {
  const words = text.slice(0, MOST_CHARACTERS).replace(/\s+/g, ' ').trim();
  const textLines = words ? Math.min(textBlock(words, FONT_SIZE, TEXT_WIDTH, 'start').lines.length, MOST_LINES) : 0;
  return { width: CARD_WIDTH, height: TITLE_HEIGHT + textLines * LINE_HEIGHT, textLines };
}

export function card(content: CardContent): ChartBlock {
  const size = cardSize(content.text);
  const half = size.width / 2;
  const draw: ChartBlock['draw'] = (chart, x, y) => chart.cards.push({ ...content, x: x - half, y, ...size });
  return { left: half, right: half, height: size.height, headRight: half, takesArrow: true, completes: true, draw };
}

const CORNER = 7;

/** SVG path data for an orthogonal line, with its corners rounded. */
export function pathOf({ points }: Line): string {
  const distinct = points.filter(([x, y], i) => x !== points[i - 1]?.[0] || y !== points[i - 1]?.[1]);
  const steps = distinct.map((point, i) => {
    const [before, after] = [distinct[i - 1], distinct[i + 1]];
    if (!before || !after) return `${before ? 'L' : 'M'}${point.join()}`;
    return `L${towards(point, before).join()} Q${point.join()} ${towards(point, after).join()}`;
  });
  return steps.join(' ');
}

function towards([x, y]: ChartPoint, [toX, toY]: ChartPoint): ChartPoint {
  const step = (distance: number): number => Math.sign(distance) * Math.min(CORNER, Math.abs(distance) / 2);
  return [x + step(toX - x), y + step(toY - y)];
}
