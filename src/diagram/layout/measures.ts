/** The distances that a drawing keeps. */
import { sumOf } from '../collections.ts';
import { labelGap, labelOf } from '../drawing/lines.ts';
import { bottomOf, type Size } from '../geometry.ts';
import type { Label, Relationship } from '../model.ts';

/** Between two labelled lines that leave one symbol side by side. */
export const PITCH = 24;
/** The clear room under a line, and between a line and a corner of its symbol. */
export const CLEARANCE = 9;
/** From a symbol's left side to the trunk under it, and from a trunk to what hangs on it. */
export const INDENT = 22;
/** The most that is stacked in one column. */
export const COLUMN_HEIGHT = 880;
export const LEAF_GAP = 5;

const SHORTEST_LINE = 36;
const LABEL_INDENT = 8;
/** What a line runs on past its label, circle included. */
const LABEL_TAIL = 18;

/** How many columns a tree with these ends spreads over. */
export function columnsFor(ends: readonly Size[]): number {
  return Math.ceil(sumOf(ends, ({ height }) => height + LEAF_GAP) / (COLUMN_HEIGHT - 3 * PITCH));
}

/** Placed for a line that runs right from the origin. */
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

export interface Room {
  above: number;
  below: number;
  length: number;
}

/** Pages are drawn many times over before one is shown. */
const rooms = new WeakMap<Relationship['meaning'], Room>();

/** What the first stretch of a line takes, with its labels. */
export function roomAround(line: Relationship): Room {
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
