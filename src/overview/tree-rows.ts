/** The product tree as a list of rows, for the terminal and for the app. */
import type { ProductNode, ProductTree } from '../library/product-structure/index.ts';

export interface TreeRow extends Omit<ProductNode, 'children'> {
  /** The positions of the row and its ancestors among their siblings, as in `0.2.1`. */
  readonly path: string;
  readonly depth: number;
  readonly isOpen: boolean;
  /** Its place among its siblings, from 1, and their number. */
  readonly position: number;
  readonly siblings: number;
}

/** A deeper tree is taken for a fault of the file. */
const DEEPEST = 100;

/** Lists the rows depth first. A node that contains itself, which a faulty file may have, is not opened again. */
export function* rowsOf(
  { roots }: ProductTree,
  opens: (node: ProductNode, path: string, depth: number) => boolean,
): Generator<TreeRow> {
  function* rowsUnder(
    nodes: readonly ProductNode[],
    prefix: string,
    ancestors: readonly unknown[],
  ): Generator<TreeRow> {
    for (const [at, node] of nodes.entries()) {
      const { children, ...facts } = node;
      const [path, depth] = [`${prefix}${at}`, ancestors.length];
      const isRepeat = node.instance !== undefined && ancestors.includes(node.instance);
      const hasChildren = node.hasChildren && !isRepeat && depth < DEEPEST;
      const isOpen = hasChildren && opens(node, path, depth);
      const detail = isRepeat ? 'contains itself' : node.detail;
      yield { ...facts, detail, hasChildren, path, depth, isOpen, position: at + 1, siblings: nodes.length };
      if (isOpen) yield* rowsUnder(children(), `${path}.`, [...ancestors, node.instance]);
    }
  }
  yield* rowsUnder(roots, '', []);
}

/** Whether a node is open at first: the top levels are, as far as all their rows number at most `mostRows`. */
export function openAtFirst(tree: ProductTree, mostRows: number): (node: ProductNode, depth: number) => boolean {
  const canOpen = ({ kind, hasChildren }: ProductNode): boolean =>
    hasChildren && (kind === 'assembly' || kind === 'place');
  let levels = 0;
  for (let level = tree.roots, rows = level.length; level.length > 0; levels++) {
    level = level.filter(canOpen).flatMap((node) => node.children());
    rows += level.length;
    // A single root is opened even if it has many children, since it says little by itself.
    if (rows > mostRows && rows - level.length > 1) break;
  }
  return (node, depth) => depth < levels && canOpen(node);
}
