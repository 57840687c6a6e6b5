/** The distances that a drawing keeps. */
import { sumOf } from '../collections.ts';
import { labelGap, labelOf } from '../drawing/lines.ts';
import { bottomOf, type Size } from '../geometry.ts';
import type { Label, Relationship } from '../model.ts';

/** The distance between two labelled lines that leave one side of a symbol. */
export const PITCH = 24;
/** The clear room under a line, and between a line and a corner of its symbol. */
export const CLEARANCE = 9;
/** The distance from a symbol's left side to the trunk under it, and from a trunk to the symbols on it. */
export const INDENT = 22;
/** The greatest height of a column of symbols. */
export const COLUMN_HEIGHT = 880;
export const LEAF_GAP = 5;

const SHORTEST_LINE = 36;
const LABEL_INDENT = 8;
/** How far a line continues past its label, including its circle. */
const LABEL_TAIL = 18;

/** How many columns a tree with these ends spreads over. */
export function columnsFor(ends: readonly Size[]): number {
  return Math.ceil(sumOf(ends, ({ height }) => height + LEAF_GAP) / (COLUMN_HEIGHT - 3 * PITCH));
}

/** Returns a relationship's labels, placed for a line that runs right from the origin. */
export function labelsOf({ label, underLabel, meaning }: Relationship): Label[] {
  const gap = labelGap(meaning.kind);
  const labels = [];
  if (label !== undefined) labels.push(labelOf(label, 'name'));
  if (underLabel !== undefined) labels.push(labelOf(underLabel, 'inverse'));
  for (const text of labels) {
    text.x = LABEL_INDENT;
    text.y = text.role === 'name' ? -gap - text.height : gap;
  }
  return labels;
}

export interface LabelSpace {
  above: number;
  below: number;
  length: number;
}

/** A cache, since a page's blocks are drawn many times while its layout is chosen. */
const rooms = new WeakMap<Relationship['meaning'], LabelSpace>();

/** Returns the space that the first segment of a line needs for its labels. */
export function roomAround(line: Relationship): LabelSpace {
  let room = rooms.get(line.meaning);
  if (room) return room;
  room = {
    above: LEAF_GAP,
    below: CLEARANCE,
    length: line.meaning.kind === 'interface' ? 2 * SHORTEST_LINE : SHORTEST_LINE,
  };
  for (const label of labelsOf(line)) {
    room.above = Math.max(room.above, -label.y);
    if (label.role === 'inverse') room.below += bottomOf(label);
    room.length = Math.max(room.length, label.x + label.width + LABEL_TAIL);
  }
  rooms.set(line.meaning, room);
  return room;
}
