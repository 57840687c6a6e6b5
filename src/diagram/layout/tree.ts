/** One branching line: to an entity's subtypes, a select's members, or the subtypes of a TOTAL_OVER. */
import { evenRuns, groupBy, maxOf, sumOf } from '../collections.ts';
import { labelOf } from '../drawing/lines.ts';
import type { Fork, Relationship } from '../model.ts';
import { COLUMN_HEIGHT, INDENT, LEAF_GAP } from './estimate.ts';
import { Piece, stack } from './piece.ts';

const FAMILY_GAP = 10;
/** How far a trunk runs before its first branch; a mark stands beside this stretch. */
const NECK = 6;
const MARK_GAP = 6;

/** How a tree gets the things at the ends of its branches. */
export interface Branches {
  /** `leaf`: a stand-in. `nested`: the guest with all that hangs on it. `loose`: a line to be routed later. */
  endOf(branch: Relationship): 'leaf' | 'nested' | 'loose';
  /** The least width of the symbol at the end. */
  widthOf(branch: Relationship): number;
  draw(branch: Relationship, width: number): Piece;
}

interface Subtree {
  mark: string;
  branches: Relationship[];
  forks: Subtree[];
}

/** A tree whose trunk runs down from the origin, with its first branch clear of `headroom`. */
export function treeBelow(branches: readonly Relationship[], ends: Branches, headroom: number): Piece {
  return hang(subtreeOf(branches, 0, ''), ends, headroom);
}

/** A tree that leaves the origin to the right and spreads to both sides. It has no marks. */
export function treeBeside(branches: readonly Relationship[], ends: Branches): Piece {
  const items = itemsOf({ mark: '', branches: [...branches], forks: [] }, ends);
  const heights = stack(items, FAMILY_GAP);
  const middle = heights.at(-1)! / 2;
  const stem = heights.find((y) => Math.abs(y - middle) < FAMILY_GAP) ?? Math.round(middle);
  const tree = new Piece();
  items.forEach((item, index) => {
    const y = heights[index]! - stem;
    tree.add(item, { x: 2 * INDENT, y }, [
      { x: 0, y: 0 },
      { x: INDENT, y: 0 },
      { x: INDENT, y },
    ]);
  });
  return tree;
}

/** Sorts branches into their forks. A fork that has but one branch here says nothing, and is left out. */
function subtreeOf(branches: readonly Relationship[], depth: number, mark: string): Subtree {
  const forkOf = (branch: Relationship): Fork | undefined => branch.forks?.[depth];
  const subtree: Subtree = { mark, branches: [], forks: [] };
  for (const [id, members] of groupBy(branches, (branch) => forkOf(branch)?.id)) {
    if (id === undefined || members.length === 1) subtree.branches.push(...members);
    else subtree.forks.push(subtreeOf(members, depth + 1, forkOf(members[0]!)!.mark));
  }
  return subtree.branches.length === 0 && subtree.forks.length === 1 ? subtree.forks[0]! : subtree;
}

function hang(subtree: Subtree, ends: Branches, headroom: number): Piece {
  const mark = subtree.mark === '' ? undefined : { ...labelOf(subtree.mark, 'mark'), x: MARK_GAP, y: 3 };
  const tree = column(itemsOf(subtree, ends), Math.max(headroom, mark ? mark.height : 0) + NECK, FAMILY_GAP);
  if (mark) tree.addLabel(tree.open[0]!, mark);
  return tree;
}

/** Hangs items on a trunk that runs down from the origin. */
function column(items: readonly Piece[], headroom: number, gap: number): Piece {
  const tree = new Piece();
  const first = headroom - items[0]!.top;
  stack(items, gap).forEach((height, index) => {
    const y = first + height;
    tree.add(items[index]!, { x: INDENT, y }, [
      { x: 0, y: 0 },
      { x: 0, y },
    ]);
  });
  return tree;
}

/** What hangs on one trunk, top to bottom. Loose lines share one branch, and part where ELK sees fit. */
function itemsOf({ branches, forks }: Subtree, ends: Branches): Piece[] {
  const byEnd = groupBy(branches, (branch) => ends.endOf(branch));
  const [leaves = [], nested = [], loose = []] = [byEnd.get('leaf'), byEnd.get('nested'), byEnd.get('loose')];
  const bundle = new Piece();
  for (const branch of loose) bundle.add(ends.draw(branch, 0), { x: 0, y: 0 });
  return [
    ...(loose.length > 0 ? [bundle] : []),
    ...leafItems(leaves, ends),
    ...aligned(nested, ends),
    ...forks.map((fork) => hang(fork, ends, 0)),
  ];
}

function aligned(branches: readonly Relationship[], ends: Branches): Piece[] {
  const width = maxOf(branches, (branch) => ends.widthOf(branch));
  return branches.map((branch) => ends.draw(branch, width));
}

/** Leaves that are too many for one column go in several, on one branch. */
function leafItems(leaves: readonly Relationship[], ends: Branches): Piece[] {
  const single = aligned(leaves, ends);
  // They stand closer than the members of a family.
  for (const leaf of single.slice(1)) leaf.top += FAMILY_GAP - LEAF_GAP;
  const columns = Math.ceil(sumOf(single, (leaf) => leaf.bottom - leaf.top + FAMILY_GAP) / COLUMN_HEIGHT);
  if (columns <= 1) return single;
  const comb = new Piece();
  for (const run of evenRuns(leaves, Math.ceil(leaves.length / columns))) {
    const x = comb.right === 0 ? 0 : comb.right + INDENT;
    comb.add(column(aligned(run, ends), NECK, LEAF_GAP), { x, y: 0 }, [{ x: 0, y: 0 }]);
  }
  return [comb];
}
