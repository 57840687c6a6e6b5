/** What a flow chart is made of. Lengths are CSS pixels. */
import type { FlowElement, Note } from './flow.ts';

export type Point = readonly [x: number, y: number];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

interface CardContent {
  id: number;
  kind: FlowElement['kind'] | Note['kind'];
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
  points: Point[];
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
  labels: { kind: 'terminal' | 'outcome'; text: string; x: number; y: number }[];
}

/** A part of a chart, which is entered at the top of its axis and left at the bottom of it. */
export interface Block {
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
/** On the safe side for ordinary prose. What does not fit is cut, and stands in full in the instructions. */
const CHARACTERS_IN_A_LINE = 28;
const MOST_LINES = 5;

export function cardSize(text: string): Pick<Card, 'width' | 'height' | 'textLines'> {
  const textLines = Math.min(lineCount(text), MOST_LINES);
  return { width: CARD_WIDTH, height: TITLE_HEIGHT + textLines * LINE_HEIGHT, textLines };
}

function lineCount(text: string): number {
  let lines = 0;
  let room = 0;
  for (const word of text.match(/\S+/g) ?? []) {
    if (word.length > room) {
      const needed = Math.ceil(word.length / CHARACTERS_IN_A_LINE);
      lines += needed;
      room = needed * CHARACTERS_IN_A_LINE;
    }
    room -= word.length + 1;
  }
  return lines;
}

export function card(content: CardContent): Block {
  const size = cardSize(content.text);
  const half = size.width / 2;
  const draw: Block['draw'] = (chart, x, y) => chart.cards.push({ ...content, x: x - half, y, ...size });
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

function towards([x, y]: Point, [toX, toY]: Point): Point {
  const step = (distance: number): number => Math.sign(distance) * Math.min(CORNER, Math.abs(distance) / 2);
  return [x + step(toX - x), y + step(toY - y)];
}
