import { remember } from '../../collections/maps.ts';
import { groupBy, maxOf, sortedBy } from '../collections.ts';
import { outlineInset, sizeOfSymbol } from '../drawing/symbols.ts';
import { bottomOf, centreOf, rightOf, type Point, type Size } from '../geometry.ts';
import type { Anchor, DiagramNode, PlacedSymbol, Relationship } from '../model.ts';
import { Anchors, isThick, referenceOnto, referenceTo, proxyId } from '../pages/references.ts';
import { CLEARANCE, INDENT, labelsOf, LEAF_GAP, PITCH, roomAround } from './measures.ts';
import type { Nesting } from './nesting.ts';
import { Fragment, stack, symbolAt, type BlockPort, type PartialLine } from './fragment.ts';
import { addLeadingReference, stubRow } from './stubs.ts';
import { treeBelow, treeBeside, type BranchEnds } from './tree.ts';

const PORT_PITCH = 12;
/** A select with more members than this has them below it, where they take less of the page. */
const MEMBERS_BESIDE = 6;
/** The order of the rows on a symbol's right, from the top, by the way in which each row's line ends. */
const ROW_RANKS = { proxy: 0, unrouted: 1, nested: 2, toItself: 3, turning: 4 };
const ORIGIN = { x: 0, y: 0 };

/** The page reference for each anchor. Lines share it, so that its text is measured only once. */
const references = new WeakMap<Anchor, DiagramNode>();

/** The links that are drawn as lines. The rest become references within the page. */
export interface LinkRouting {
  /** Links that ELK routes, or that loop round their own block. Their ports on a symbol are in this order. */
  layered: readonly Relationship[];
  /** Links that stay unrouted until the page has been packed. */
  deferred: readonly Relationship[];
}

/**
 * Draws a declaration and all that is nested in it as one block, recursively. Each line leaves the right side of its
 * owner on a row of its own, and carries its label on that first segment. So no label can touch another line, however
 * the line is routed afterwards. A line ends in one of three ways:
 *
 *     ┌───────┐ name
 *     │       ├───────o STRING       at a proxy: a copy of a repeated symbol, or a page reference
 *     │ Owner │ kind
 *     │       ├───────o kind_enum    at a nested declaration, which is drawn in the same way
 *     │       │ parent
 *     │       ├───────               unrouted, to be completed by ELK or by the router
 *     └───────┘
 */
export class BlockBuilder implements BranchEnds {
  private readonly anchors: Anchors;
  private readonly arriving: Map<string, Relationship[]>;
  private readonly drawnAsLines: ReadonlySet<Relationship>;

  constructor(
    private readonly nesting: Nesting,
    { layered, deferred }: LinkRouting,
  ) {
    const { anchors, number } = nesting.page;
    this.drawnAsLines = new Set([...layered, ...deferred]);
    this.arriving = groupBy(layered, ({ referent }) => referent);
    this.anchors = new Anchors(anchors);
    for (const link of nesting.links)
      if (!this.drawnAsLines.has(link)) this.anchors.refer(link.referent, isThick(link), number, number);
  }

  drawRoot(root: DiagramNode): Fragment {
    const [lead, ...others] = this.anchors.on(root.id);
    const fragment = this.drawNode(root, [], 0, others);
    if (lead) addLeadingReference(fragment, referenceOnto(root, lead), lead);
    return fragment;
  }

  shapeOf(branch: Relationship): 'leaf' | 'nested' | 'unrouted' {
    const end = this.endOf(branch);
    const isLone = (): boolean => this.nesting.isLeaf(branch.referent) && this.anchors.on(branch.referent).length === 0;
    return end === 'proxy' || (end === 'nested' && isLone()) ? 'leaf' : end;
  }

  sizeOf(branch: Relationship): Size {
    return sizeOfSymbol(this.endOf(branch) === 'proxy' ? this.proxyFor(branch) : this.referentOf(branch));
  }

  draw(branch: Relationship, width: number): Fragment {
    const fragment = this.drawEnd(branch, [0], width);
    fragment.addOpen(this.partialLineOf(branch, [{ ...ORIGIN }]));
    return fragment;
  }

  private endOf(relationship: Relationship): 'proxy' | 'nested' | 'unrouted' {
    if (this.drawnAsLines.has(relationship)) return 'unrouted';
    return this.nesting.isNested(relationship) ? 'nested' : 'proxy';
  }

  private referentOf({ referent }: Relationship): DiagramNode {
    return this.nesting.nodes.get(referent)!;
  }

  private proxyFor(relationship: Relationship): DiagramNode {
    const referent = this.referentOf(relationship);
    if (referent.repeated) return referent;
    const anchor = this.anchors.find(referent.id, isThick(relationship))!;
    return remember(references, anchor, () => referenceTo(referent, anchor));
  }

  private partialLineOf(relationship: Relationship, points: Point[]): PartialLine {
    const { meaning, reversed, forks, owner } = relationship;
    const end = this.endOf(relationship);
    const referent = end === 'proxy' ? proxyId(relationship) : relationship.referent;
    return { meaning, reversed, forks, owner, referent, points, labels: [], unrouted: end === 'unrouted' };
  }

  /** Draws the symbol at the end of a relationship, tall enough for lines that arrive at the given heights. */
  private drawEnd(relationship: Relationship, arrivals: readonly number[], width: number): Fragment {
    const end = this.endOf(relationship);
    const referent = this.referentOf(relationship);
    if (end === 'nested') return this.drawNode(referent, arrivals, width, this.anchors.on(referent.id));
    const fragment = new Fragment();
    if (end === 'proxy')
      fragment.addSymbol(boxAround(proxyId(relationship), this.proxyFor(relationship), width, 0, arrivals.at(-1)!));
    else fragment.claim({ x: 0, y: -LEAF_GAP, width: 0, height: 2 * LEAF_GAP });
    return fragment;
  }

  /**
   * Draws a node with its rows and its tree. The lines from the node in which it is nested arrive on its left at the
   * heights in `arrivals`. Lines from other blocks get ports below those.
   */
  private drawNode(
    node: DiagramNode,
    arrivals: readonly number[],
    width: number,
    anchors: readonly Anchor[],
  ): Fragment {
    const branches = this.nesting.ownedBy(node.id).filter(({ forks }) => forks);
    const hangs = this.hangsBelow(branches);
    const links = groupBy(this.arriving.get(node.id) ?? [], (link) => this.sideOf(link));
    const rows = [
      ...anchors.map((anchor) => stubRow(referenceOnto(node, anchor), anchor)),
      ...this.rowsOf(node, links.get('right') ?? []),
      ...(branches.length > 0 && !hangs ? [treeBeside(branches, this)] : []),
    ];
    const ports = leftPorts(links.get('left') ?? [], arrivals.at(-1));
    const fragment = this.boxWithRows(node, width, ports.at(-1)?.y ?? arrivals.at(-1) ?? 0, rows);
    fragment.ports.unshift(...ports);
    if (hangs) {
      const box = fragment.symbols[0]!;
      const foot = { x: box.kind === 'constraint' ? box.width / 2 : INDENT, y: bottomOf(box) };
      fragment.add(treeBelow(branches, this, fragment.bottom - foot.y + LEAF_GAP), foot);
    }
    fragment.open = [];
    return fragment;
  }

  /** The rows on the right are centred on the lines that arrive on the left, between 0 and `leftSpan`. */
  private boxWithRows(node: DiagramNode, width: number, leftSpan: number, rows: readonly Fragment[]): Fragment {
    const heights = stack(rows, 0);
    const rightSpan = (heights.at(-1) ?? 0) + maxOf(rows.at(-1)?.open ?? [], ({ points }) => points[0]!.y);
    const firstRow = Math.round((leftSpan - rightSpan) / 2);
    const look = node.continues && !node.repeated ? referenceTo(node, this.anchors.find(node.continues, false)!) : node;
    const leastWidth = Math.max(width, this.nesting.sharedWidthOf(node.id));
    const box = boxAround(node.id, look, leastWidth, Math.min(0, firstRow), Math.max(leftSpan, firstRow + rightSpan));
    const fragment = new Fragment();
    fragment.addSymbol(box);
    rows.forEach((row, index) => fragment.add(row, { x: rightOf(box), y: firstRow + heights[index]! }));
    for (const { points } of fragment.open)
      points[0]!.x -= outlineInset(box.kind, points[0]!.y - centreOf(box).y, box.height, box.width);
    return fragment;
  }

  private sideOf(link: Relationship): BlockPort['side'] {
    return this.nesting.isOpenToLeft(link.referent) && !this.nesting.isLoop(link) ? 'left' : 'right';
  }

  private hangsBelow(branches: readonly Relationship[]): boolean {
    const ends = branches.filter((branch) => this.endOf(branch) !== 'unrouted').length;
    return branches.some(isThick) || ends > (this.nesting.form.narrow ? 0 : MEMBERS_BESIDE);
  }

  /**
   * Draws the rows on a node's right. `returning` are the links that arrive on that side. A loop to an earlier symbol
   * of the block comes first and a loop to a later one last, so that neither crosses another row.
   */
  private rowsOf(node: DiagramNode, returning: readonly Relationship[]): Fragment[] {
    const lines = this.nesting.ownedBy(node.id).filter(({ forks }) => !forks);
    const reach = reachOf(lines);
    const turnTo = (other: string): number => {
      const distance = this.nesting.orderOf(other) - this.nesting.orderOf(node.id);
      // The nearer the other end, the farther out the row, so that loops nest.
      return distance === 0 ? ROW_RANKS.toItself : ROW_RANKS.turning * Math.sign(distance) + 1 / distance;
    };
    const ranked = [...groupBy(lines, proxyId).values()].flatMap((group) => {
      const first = group[0]!;
      const end = this.endOf(first);
      if (end !== 'unrouted' || !this.nesting.isLoop(first))
        return [{ rank: ROW_RANKS[end], row: this.rowOf(group, reach) }];
      if (first.referent !== node.id) return [{ rank: turnTo(first.referent), row: this.rowOf(group, reachOf(group)) }];
      const outAndBack = group.flatMap((line) => [this.rowOf([line], reachOf([line])), portRow(line)]);
      return outAndBack.map((row) => ({ rank: ROW_RANKS.toItself, row }));
    });
    const ports = returning
      .filter(({ owner, forks }) => owner !== node.id || forks)
      .reverse()
      .map((link) => ({ rank: turnTo(link.owner), row: portRow(link) }));
    return sortedBy([...ranked, ...ports], ({ rank }) => rank).map(({ row }) => row);
  }

  /** Draws all the lines from one owner to one referent, and the symbol at their end, `reach` units to the right. */
  private rowOf(lines: readonly Relationship[], reach: number): Fragment {
    const strips = lines.map((line) => this.stripOf(line, reach));
    const heights = stack(strips, 0);
    const row = new Fragment();
    strips.forEach((strip, index) => row.add(strip, { x: 0, y: heights[index]! }));
    const end = this.drawEnd(lines[0]!, heights, this.nesting.sharedWidthOf(lines[0]!.referent));
    end.top -= PITCH - 2 * CLEARANCE;
    row.add(end, { x: reach, y: 0 });
    return row;
  }

  /** Draws the first segment of a line, with its labels. */
  private stripOf(line: Relationship, reach: number): Fragment {
    const strip = new Fragment();
    const partial = this.partialLineOf(line, [{ ...ORIGIN }, { x: reach, y: 0 }]);
    strip.addOpen(partial);
    const { above, below } = roomAround(line);
    strip.claim({ x: 0, y: -above, width: reach, height: above + below });
    partial.labels = labelsOf(line);
    return strip;
  }
}

/** The length of first segment that holds the longest of these lines' labels. */
function reachOf(lines: readonly Relationship[]): number {
  return maxOf(lines, (line) => roomAround(line).length);
}

function portRow({ meaning }: Relationship): Fragment {
  const row = new Fragment();
  row.ports.push({ line: meaning.id, side: 'right', ...ORIGIN });
  row.claim({ x: 0, y: -LEAF_GAP, width: INDENT, height: LEAF_GAP + CLEARANCE });
  return row;
}

/** Places ports down a symbol's left side. Lines from one owner keep their spacing, so that all can be straight. */
function leftPorts(links: readonly Relationship[], lastArrival: number | undefined): BlockPort[] {
  let y = lastArrival === undefined ? -PORT_PITCH : lastArrival + LEAF_GAP;
  return links.map((link, index) => {
    const above = links[index - 1];
    y += above?.owner === link.owner && link.label ? roomAround(above).below + roomAround(link).above : PORT_PITCH;
    return { line: link.meaning.id, side: 'left', x: 0, y };
  });
}

/** Places a symbol and stretches it to cover the heights from `first` to `last`, at which lines meet it. */
function boxAround(id: string, look: DiagramNode, leastWidth: number, first: number, last: number): PlacedSymbol {
  const size = sizeOfSymbol(look);
  // A line that met a schema at its middle would seem to run on into the dividing line.
  const lowerHalf = look.kind === 'schema' ? size.height / 2 : 0;
  const overhang = Math.max(
    look.kind === 'entity' ? PITCH / 2 : CLEARANCE,
    Math.ceil((size.height - lowerHalf - last + first) / 2),
  );
  const height = last - first + 2 * overhang + lowerHalf;
  return symbolAt(id, look, { x: 0, y: first - overhang, width: Math.max(size.width, leastWidth), height });
}
