/** A task's flow chart once it is laid out: what `layout.ts` produces, `shapes.ts` draws and the app makes editable. */
import type { Point, Rect, Size } from '../../diagram/geometry.ts';
import type { FlowElement, TaskNote } from '../../library/task-specification/flow.ts';
import type { FlowPlace } from '../../library/task-specification/structure-edits.ts';
import type { ElementSlot } from '../../library/task-specification/structure.ts';
import type { TextStyle } from '../figure.ts';
import { wrapText } from '../text.ts';

export interface CardContent {
  id: number;
  kind: FlowElement['kind'] | TaskNote['kind'];
  name: string;
  text: string;
  /** The method or version that an invocation calls. */
  target?: number;
  /** Where the element stands in its task. A note beside an element has `noteOn`, that element's id, instead. */
  slot?: ElementSlot;
  noteOn?: number;
  /**
   * The indexes, in the chart's `insertions`, of the arrows into and out of the element. Those between them are inside
   * it, so the element can be moved only to one outside this range.
   */
  arrows?: { first: number; last: number };
}

export interface Card extends CardContent, Rect {
  nameLines: string[];
  textLines: string[];
}

export interface ChartLine {
  points: Point[];
  arrow?: boolean;
  style?: 'parallel' | 'alternative' | 'note';
}

/** A point on an arrow at which an element can be put. */
export interface Insertion extends Point {
  /** In a task that has no content yet, the task's id. */
  place: FlowPlace | number;
  /** Such as `after Drain`. */
  label: string;
  /** False after an element that ends the task or leaves a loop, where no arrow is drawn. */
  isReachable: boolean;
}

export interface Chart extends Size {
  /** In the order of reading. */
  cards: Card[];
  frames: (Rect & { id: number; kind: 'loop' | 'sequence' })[];
  lines: ChartLine[];
  /** Each is centred on its point. */
  labels: (Point & { kind: 'terminal' | 'branch'; text: string })[];
  /** In the order of reading. */
  insertions: Insertion[];
}

export const CARD_WIDTH = 196;
export const CARD_PADDING = 9;
export const LINE_HEIGHT = 16;
export const NAME_STYLE: TextStyle = { size: 12, bold: true };
export const TEXT_STYLE: TextStyle = { size: 12 };
export const TERMINAL: Size = { width: 60, height: 24 };
const TEXT_WIDTH = CARD_WIDTH - 30;
/** A longer text is cut short. It stands in full in the instructions. */
const MOST_LINES = 8;

/** Wraps a card's words, and makes the card as high as they need. */
export function measureCard({
  name,
  text,
}: Pick<CardContent, 'name' | 'text'>): Omit<Card, keyof CardContent | 'x' | 'y'> {
  const nameLines = wrapText(name, NAME_STYLE, TEXT_WIDTH, 3);
  const textLines = wrapText(text, TEXT_STYLE, TEXT_WIDTH, MOST_LINES);
  const height = 2 * CARD_PADDING + Math.max(1, nameLines.length + textLines.length) * LINE_HEIGHT;
  return { width: CARD_WIDTH, height, nameLines, textLines };
}
