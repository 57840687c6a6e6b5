/** A quick guess at the room that a declaration will take. */
import { groupBy, maxOf, sumOf } from '../collections.ts';
import { lineHeight, SMALL_SIZE, textWidth } from '../drawing/font.ts';
import { sizeOfSymbol } from '../drawing/symbols.ts';
import type { Size } from '../geometry.ts';
import type { DiagramNode, Relationship } from '../model.ts';
import { CLEARANCE, columnsFor, INDENT, LEAF_GAP, roomAround } from './measures.ts';

/** What a page reference is wider than the name in it. */
const REFERENCE_NUMBERS = 50;
const PAGES_IN_A_LINE = 11;
const WRAPPED_REFERENCE = { width: 280, height: 32 };

/** The size of what stands in for a guest: a copy of it, or a page reference. */
function standInSize(guest: DiagramNode): Size {
  if (guest.repeated) return sizeOfSymbol(guest);
  const width = textWidth(guest.name, SMALL_SIZE) + REFERENCE_NUMBERS;
  return width > WRAPPED_REFERENCE.width ? WRAPPED_REFERENCE : { width, height: 2 * CLEARANCE };
}

/** A node with its lines, if each of them ended at a stand-in, and with a reference from so many other pages. */
export function estimateOf(
  node: DiagramNode,
  hosted: readonly Relationship[],
  nodes: ReadonlyMap<string, DiagramNode>,
  callers = 0,
): Size {
  const box = sizeOfSymbol(node);
  const lines = groupBy(
    hosted.filter(({ forks }) => !forks),
    ({ guest }) => guest,
  );
  const rows = [...lines].map(([guest, group]) => rowSize(group, standInSize(nodes.get(guest)!)));
  if (callers > 0) rows.push(anchorSize(callers));
  const tree = treeSize(
    hosted.filter(({ forks }) => forks),
    nodes,
  );
  return {
    width: Math.max(box.width + maxOf(rows, (row) => row.width), tree.width),
    height:
      Math.max(
        box.height,
        sumOf(rows, (row) => row.height),
      ) + tree.height,
  };
}

/** A family's size once a subtype has taken the place of its stand-in. */
export function withSubtype(family: Size, subtype: Size): Size {
  return {
    width: Math.max(family.width, 3 * INDENT + subtype.width),
    height: family.height + subtype.height - LEAF_GAP / 2,
  };
}

function anchorSize(callers: number): Size {
  const lines = Math.ceil(callers / PAGES_IN_A_LINE);
  return {
    width: 3 * INDENT + INDENT * Math.min(callers, PAGES_IN_A_LINE),
    height: 2 * CLEARANCE + lines * lineHeight(SMALL_SIZE),
  };
}

function treeSize(branches: readonly Relationship[], nodes: ReadonlyMap<string, DiagramNode>): Size {
  if (branches.length === 0) return { width: 0, height: 0 };
  const leaves = branches.map(({ guest }) => standInSize(nodes.get(guest)!));
  const forks = new Set(branches.map((branch) => branch.forks!.at(-1)?.id)).size;
  const columns = columnsFor(leaves);
  return {
    width: INDENT + columns * (2 * INDENT + maxOf(leaves, (leaf) => leaf.width)),
    height: sumOf(leaves, (leaf) => leaf.height + LEAF_GAP) / columns + forks * INDENT,
  };
}

function rowSize(lines: readonly Relationship[], end: Size): Size {
  const rooms = lines.map(roomAround);
  return {
    width: maxOf(rooms, ({ length }) => length) + end.width,
    height: Math.max(
      end.height + LEAF_GAP,
      sumOf(rooms, ({ above, below }) => above + below),
    ),
  };
}
