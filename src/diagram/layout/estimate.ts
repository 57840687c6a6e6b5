/** The measures of a drawing, and a quick guess from them at the room that a declaration will take. */
import { groupBy, maxOf, sumOf } from '../collections.ts';
import { SMALL_SIZE, textWidth } from '../drawing/font.ts';
import { labelGap, labelOf } from '../drawing/lines.ts';
import { sizeOfSymbol } from '../drawing/symbols.ts';
import type { Size } from '../geometry.ts';
import type { DiagramNode, Relationship } from '../model.ts';

/** Between two lines that leave one symbol side by side. */
export const PITCH = 24;
/** The clear room on each side of a line, and between a line and a corner of its symbol. */
export const CLEARANCE = 9;
/** What a labelled line is longer than its label. */
export const LABEL_SLACK = 26;
/** From a symbol's left side to the trunk under it, and from a trunk to what hangs on it. */
export const INDENT = 22;
/** The most that is stacked in one column. */
export const COLUMN_HEIGHT = 880;
export const LEAF_GAP = 5;

/** The size of what stands in for a guest: a copy of it, or a page reference. */
function standInSize(guest: DiagramNode): Size {
  if (guest.repeated) return sizeOfSymbol(guest);
  const width = textWidth(guest.name, SMALL_SIZE) + 50;
  return width > 286 ? { width: 240, height: 32 } : { width, height: 2 * CLEARANCE };
}

/** A node with its lines, if each of them ended at a stand-in. */
export function estimateOf(
  node: DiagramNode,
  hosted: readonly Relationship[],
  nodes: ReadonlyMap<string, DiagramNode>,
): Size {
  const box = sizeOfSymbol(node);
  const rows = [
    ...groupBy(
      hosted.filter(({ forks }) => !forks),
      ({ guest }) => guest,
    ),
  ].map(([guest, lines]) => rowSize(lines, standInSize(nodes.get(guest)!)));
  const leaves = hosted.filter(({ forks }) => forks).map(({ guest }) => standInSize(nodes.get(guest)!));
  const stacked = sumOf(leaves, (leaf) => leaf.height + LEAF_GAP);
  const columns = Math.ceil(stacked / COLUMN_HEIGHT);
  return {
    width: Math.max(
      box.width + maxOf(rows, (row) => row.width),
      INDENT + columns * (2 * INDENT + maxOf(leaves, (leaf) => leaf.width)),
    ),
    height:
      Math.max(
        box.height,
        sumOf(rows, (row) => row.height),
      ) + (columns && stacked / columns + CLEARANCE),
  };
}

function rowSize(lines: readonly Relationship[], end: Size): Size {
  const labels = lines.flatMap(({ label, underLabel, meaning }) =>
    [label, underLabel]
      .filter((text) => text !== undefined)
      .map((text) => ({ ...labelOf(text, 'name'), gap: labelGap(meaning.kind) })),
  );
  return {
    width: maxOf(labels, (label) => label.width) + LABEL_SLACK + end.width,
    height: Math.max(
      end.height + LEAF_GAP,
      sumOf(labels, (label) => label.height + label.gap) + lines.length * CLEARANCE,
    ),
  };
}
