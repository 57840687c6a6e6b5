/** One branching line: to an entity's subtypes, a select's members, or the subtypes of a TOTAL_OVER. */
import { evenRuns, groupBy, maxOf } from '../collections.ts';
import { labelOf } from '../drawing/lines.ts';
import type { Size } from '../geometry.ts';
import type { Fork, Relationship } from '../model.ts';
import { columnsFor, INDENT, LEAF_GAP } from './measures.ts';
import { Fragment, stack } from './fragment.ts';

const FAMILY_GAP = 10;
/** How far a trunk runs before its first branch. A fork's mark stands beside this segment. */
const TRUNK_LEAD = 6;
const MARK_GAP = 6;
const SHORTEST_COLUMN = 4;
const ORIGIN = { x: 0, y: 0 };

/** Measures and draws the symbols at the ends of a tree's branches. */
export interface BranchEnds {
  /** `leaf` is a single symbol, `nested` a symbol with lines of its own, and `unrouted` a line to be routed later. */
  shapeOf(branch: Relationship): 'leaf' | 'nested' | 'unrouted';
  /** The least size of the symbol at the end. */
  sizeOf(branch: Relationship): Size;
  draw(branch: Relationship, width: number): Fragment;
}

interface Subtree {
  mark: string;
  branches: Relationship[];
  forks: Subtree[];
}

/** A tree whose trunk runs down from the origin, with its first branch clear of `headroom`. */
export function treeBelow(branches: readonly Relationship[], ends: BranchEnds, headroom: number): Fragment {
  return new Tree(branches, ends).hang(subtreeOf(branches, 0, ''), headroom);
}

/** A tree that leaves the origin to the right and spreads to both sides. It has no marks. */
export function treeBeside(branches: readonly Relationship[], ends: BranchEnds): Fragment {
  const items = new Tree(branches, ends).itemsOf({ mark: '', branches: [...branches], forks: [] });
  const heights = stack(items, FAMILY_GAP);
  const middle = heights.at(-1)! / 2;
  const isUnrouted = branches.some((branch) => ends.shapeOf(branch) === 'unrouted');
  const stem = isUnrouted ? 0 : (heights.find((y) => Math.abs(y - middle) < FAMILY_GAP) ?? Math.round(middle));
  const tree = new Fragment();
  items.forEach((item, index) => {
    const y = heights[index]! - stem;
    tree.add(item, { x: 2 * INDENT, y }, [ORIGIN, { x: INDENT, y: 0 }, { x: INDENT, y }]);
  });
  tree.top -= LEAF_GAP;
  return tree;
}

/** Groups branches by their forks. A fork with only one branch on this page constrains nothing, and is left out. */
function subtreeOf(branches: readonly Relationship[], depth: number, mark: string): Subtree {
  const forkOf = (branch: Relationship): Fork | undefined => branch.forks?.[depth];
  const subtree: Subtree = { mark, branches: [], forks: [] };
  for (const [id, members] of groupBy(branches, (branch) => forkOf(branch)?.id)) {
    if (id === undefined || members.length === 1) subtree.branches.push(...members);
    else subtree.forks.push(subtreeOf(members, depth + 1, forkOf(members[0]!)!.mark));
  }
  return subtree.branches.length === 0 && subtree.forks.length === 1 ? subtree.forks[0]! : subtree;
}

class Tree {
  private readonly sizes: ReadonlyMap<Relationship, Size>;
  /** Leaves that are too many for one column go in several. */
  private readonly columns: number;

  constructor(
    branches: readonly Relationship[],
    private readonly ends: BranchEnds,
  ) {
    this.sizes = new Map(branches.map((branch) => [branch, ends.sizeOf(branch)]));
    this.columns = columnsFor([...this.sizes.values()]);
  }

  hang(subtree: Subtree, headroom: number): Fragment {
    const { branches, forks } = subtree;
    const mark = subtree.mark === '' ? undefined : { ...labelOf(subtree.mark, 'mark'), x: MARK_GAP, y: 3 };
    const lead = Math.max(headroom, mark ? mark.height : 0) + TRUNK_LEAD;
    const isAllLeaves = forks.length === 0 && branches.every((branch) => this.ends.shapeOf(branch) === 'leaf');
    const tree = isAllLeaves
      ? this.leafColumns(this.columnsOf(branches), this.columns > 1 ? lead + TRUNK_LEAD : lead)
      : column(this.itemsOf(subtree), lead, FAMILY_GAP);
    if (mark) tree.addLabel(tree.open[0]!, mark);
    return tree;
  }

  /** Draws the items on one trunk, from top to bottom. Unrouted lines share one branch until their routes diverge. */
  itemsOf({ branches, forks }: Subtree): Fragment[] {
    const {
      leaf = [],
      nested = [],
      unrouted = [],
    } = Object.fromEntries(groupBy(branches, (branch) => this.ends.shapeOf(branch)));
    const bundle = new Fragment();
    for (const branch of unrouted) bundle.add(this.ends.draw(branch, 0), ORIGIN);
    const columns = this.columnsOf(leaf);
    const width = this.widthOf(columns.length > 1 ? nested : [...leaf, ...nested]);
    const leaves = columns.length > 1 ? [this.leafColumns(columns, 0)] : this.drawn(leaf, width);
    // Single symbols are spaced more closely than nested blocks.
    for (const item of leaves.slice(1)) item.top += FAMILY_GAP - LEAF_GAP;
    return [
      ...(unrouted.length > 0 ? [bundle] : []),
      ...leaves,
      ...this.drawn(nested, width),
      ...forks.map((fork) => this.hang(fork, 0)),
    ];
  }

  private columnsOf(leaves: readonly Relationship[]): Relationship[][] {
    return evenRuns(leaves, Math.max(SHORTEST_COLUMN, Math.ceil(leaves.length / this.columns)));
  }

  /**
   * Draws columns of leaves. The first hangs from the origin, and the others from a horizontal line at height `bar`.
   */
  private leafColumns(columns: readonly Relationship[][], bar: number): Fragment {
    const tree = new Fragment();
    for (const leaves of columns) {
      const hung = column(this.drawn(leaves, this.widthOf(leaves)), columns.length > 1 ? FAMILY_GAP : 0, LEAF_GAP);
      tree.add(hung, { x: tree.right === 0 ? 0 : tree.right + INDENT, y: bar }, [ORIGIN, { x: 0, y: bar }]);
    }
    return tree;
  }

  private widthOf(branches: readonly Relationship[]): number {
    return maxOf(branches, (branch) => this.sizes.get(branch)!.width);
  }

  private drawn(branches: readonly Relationship[], width: number): Fragment[] {
    return branches.map((branch) => this.ends.draw(branch, width));
  }
}

/** Hangs items on a trunk that runs down from the origin. */
function column(items: readonly Fragment[], headroom: number, gap: number): Fragment {
  const tree = new Fragment();
  const first = headroom - items[0]!.top;
  stack(items, gap).forEach((height, index) => {
    const y = first + height;
    tree.add(items[index]!, { x: INDENT, y }, [ORIGIN, { x: 0, y }]);
  });
  return tree;
}
