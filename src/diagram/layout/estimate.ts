/** Estimates the size of a declaration's block without drawing it. Paging and nesting decide by these estimates. */
import { groupBy, maxOf, sumOf } from '../collections.ts';
import { lineHeight, SMALL_SIZE, textWidth } from '../drawing/font.ts';
import { sizeOfSymbol } from '../drawing/symbols.ts';
import type { Size } from '../geometry.ts';
import type { DiagramNode, Relationship } from '../model.ts';
import { CLEARANCE, columnsFor, INDENT, LEAF_GAP, roomAround } from './measures.ts';

/** The width that a page reference's numbers and padding add to its name. */
const REFERENCE_NUMBERS = 50;
const PAGES_IN_A_LINE = 11;
const WRAPPED_REFERENCE = { width: 280, height: 32 };

/** The size of what stands in for a referent: a copy of it, or a page reference. */
function proxySize(referent: DiagramNode): Size {
  if (referent.repeated) return sizeOfSymbol(referent);
  const width = textWidth(referent.name, SMALL_SIZE) + REFERENCE_NUMBERS;
  return width > WRAPPED_REFERENCE.width ? WRAPPED_REFERENCE : { width, height: 2 * CLEARANCE };
}

/**
 * Estimates the size of a node with the lines that it owns, as if each ended at a proxy. `referringPages` is the number
 * of other pages that refer to the node, which its incoming page reference has to list.
 */
export function estimateOf(
  node: DiagramNode,
  owned: readonly Relationship[],
  nodes: ReadonlyMap<string, DiagramNode>,
  referringPages = 0,
): Size {
  const box = sizeOfSymbol(node);
  const lines = groupBy(
    owned.filter(({ forks }) => !forks),
    ({ referent }) => referent,
  );
  const rows = [...lines].map(([referent, group]) => rowSize(group, proxySize(nodes.get(referent)!)));
  if (referringPages > 0) rows.push(anchorSize(referringPages));
  const tree = treeSize(
    owned.filter(({ forks }) => forks),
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

/** Estimates a block's size after a subtype's block has replaced that subtype's proxy. */
export function withSubtype(family: Size, subtype: Size): Size {
  return {
    width: Math.max(family.width, 3 * INDENT + subtype.width),
    height: family.height + subtype.height - LEAF_GAP / 2,
  };
}

function anchorSize(referringPages: number): Size {
  const lines = Math.ceil(referringPages / PAGES_IN_A_LINE);
  return {
    width: 3 * INDENT + INDENT * Math.min(referringPages, PAGES_IN_A_LINE),
    height: 2 * CLEARANCE + lines * lineHeight(SMALL_SIZE),
  };
}

function treeSize(branches: readonly Relationship[], nodes: ReadonlyMap<string, DiagramNode>): Size {
  if (branches.length === 0) return { width: 0, height: 0 };
  const leaves = branches.map(({ referent }) => proxySize(nodes.get(referent)!));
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
