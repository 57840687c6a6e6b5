import { remember } from '../../collections/maps.ts';
import { groupBy, maxOf, sortedBy } from '../collections.ts';
import { outlineInset, sizeOfSymbol } from '../drawing/symbols.ts';
import { bottomOf, centreOf, rightOf, type Point, type Size } from '../geometry.ts';
import type { Anchor, DiagramNode, PlacedSymbol, Relationship } from '../model.ts';
import { Anchors, isThick, referenceOnto, referenceTo, standInId } from '../pages/references.ts';
import { CLEARANCE, INDENT, labelsOf, LEAF_GAP, PITCH, roomAround } from './measures.ts';
import type { Nesting } from './nesting.ts';
import { Piece, stack, symbolAt, type Door, type PartialLine } from './piece.ts';
import { leadIn, stubRow } from './stubs.ts';
import { treeBelow, treeBeside, type Ends } from './tree.ts';

const DOOR_PITCH = 12;
/** A select with more members has them below it, where they leave more of the page to others. */
const MEMBERS_BESIDE = 6;
/** The order of a symbol's rows, from the top. */
const ROW_RANKS = { 'stand-in': 0, loose: 1, nested: 2, toItself: 3, turning: 4 };
const ORIGIN = { x: 0, y: 0 };

/** One for each anchor, so that it is measured once however many lines end at it. */
const references = new WeakMap<Anchor, DiagramNode>();

/** The links that are drawn as lines. The rest become references within the page. */
export interface Wiring {
  /** Routed by ELK, or round the side of their block. They arrive at their guests in this order. */
  layered: readonly Relationship[];
  /** Left loose until the page has been packed. */
  late: readonly Relationship[];
}

/**
 * Draws a declaration with all that is nested in it. Each line leaves the right side of its host on a row of its own,
 * with its label on that first stretch, so no label can touch another line, wherever the line goes on to.
 */
export class Drafting implements Ends {
  private readonly anchors: Anchors;
  private readonly arriving: Map<string, Relationship[]>;
  private readonly wired: ReadonlySet<Relationship>;

  constructor(
    private readonly nesting: Nesting,
    { layered, late }: Wiring,
  ) {
    const { anchors, number } = nesting.page;
    this.wired = new Set([...layered, ...late]);
    this.arriving = groupBy(layered, ({ guest }) => guest);
    this.anchors = new Anchors(anchors);
    for (const link of nesting.links)
      if (!this.wired.has(link)) this.anchors.refer(link.guest, isThick(link), number, number);
  }

  drawRoot(root: DiagramNode): Piece {
    const [lead, ...others] = this.anchors.on(root.id);
    const piece = this.drawNode(root, [], 0, others);
    if (lead) leadIn(piece, referenceOnto(root, lead), lead);
    return piece;
  }

  shapeOf(branch: Relationship): 'leaf' | 'nested' | 'loose' {
    const end = this.endOf(branch);
    const isLone = (): boolean => this.nesting.isBare(branch.guest) && this.anchors.on(branch.guest).length === 0;
    return end === 'stand-in' || (end === 'nested' && isLone()) ? 'leaf' : end;
  }

  sizeOf(branch: Relationship): Size {
    return sizeOfSymbol(this.endOf(branch) === 'stand-in' ? this.standInFor(branch) : this.guestOf(branch));
  }

  draw(branch: Relationship, width: number): Piece {
    const piece = this.drawEnd(branch, [0], width);
    piece.addOpen(this.draftOf(branch, [{ ...ORIGIN }]));
    return piece;
  }

  private endOf(relationship: Relationship): 'stand-in' | 'nested' | 'loose' {
    if (this.wired.has(relationship)) return 'loose';
    return this.nesting.isNested(relationship) ? 'nested' : 'stand-in';
  }

  private guestOf({ guest }: Relationship): DiagramNode {
    return this.nesting.nodes.get(guest)!;
  }

  private standInFor(relationship: Relationship): DiagramNode {
    const guest = this.guestOf(relationship);
    if (guest.repeated) return guest;
    const anchor = this.anchors.find(guest.id, isThick(relationship))!;
    return remember(references, anchor, () => referenceTo(guest, anchor));
  }

  private draftOf(relationship: Relationship, points: Point[]): PartialLine {
    const { meaning, inward, forks, host } = relationship;
    const end = this.endOf(relationship);
    const guest = end === 'stand-in' ? standInId(relationship) : relationship.guest;
    return { meaning, inward, forks, host, guest, points, labels: [], loose: end === 'loose' };
  }

  /** What lines end at, if they arrive at these heights. */
  private drawEnd(relationship: Relationship, arrivals: readonly number[], width: number): Piece {
    const end = this.endOf(relationship);
    const guest = this.guestOf(relationship);
    if (end === 'nested') return this.drawNode(guest, arrivals, width, this.anchors.on(guest.id));
    const piece = new Piece();
    if (end === 'stand-in')
      piece.addSymbol(boxAround(standInId(relationship), this.standInFor(relationship), width, 0, arrivals.at(-1)!));
    else piece.claim({ x: 0, y: -LEAF_GAP, width: 0, height: 2 * LEAF_GAP });
    return piece;
  }

  /** The lines of its host arrive at the heights in `arrivals`, and those of other blocks at doors below them. */
  private drawNode(node: DiagramNode, arrivals: readonly number[], width: number, anchors: readonly Anchor[]): Piece {
    const branches = this.nesting.hostedBy(node.id).filter(({ forks }) => forks);
    const hangs = this.hangsBelow(branches);
    const links = groupBy(this.arriving.get(node.id) ?? [], (link) => this.sideOf(link));
    const rows = [
      ...anchors.map((anchor) => stubRow(referenceOnto(node, anchor), anchor)),
      ...this.rowsOf(node, links.get('right') ?? []),
      ...(branches.length > 0 && !hangs ? [treeBeside(branches, this)] : []),
    ];
    const doors = leftDoors(links.get('left') ?? [], arrivals.at(-1));
    const piece = this.boxWithRows(node, width, doors.at(-1)?.y ?? arrivals.at(-1) ?? 0, rows);
    piece.doors.unshift(...doors);
    if (hangs) {
      const box = piece.symbols[0]!;
      const foot = { x: box.kind === 'constraint' ? box.width / 2 : INDENT, y: bottomOf(box) };
      piece.add(treeBelow(branches, this, piece.bottom - foot.y + LEAF_GAP), foot);
    }
    piece.open = [];
    return piece;
  }

  /** The rows on the right are centred on the lines that arrive on the left, between 0 and `leftSpan`. */
  private boxWithRows(node: DiagramNode, width: number, leftSpan: number, rows: readonly Piece[]): Piece {
    const heights = stack(rows, 0);
    const rightSpan = (heights.at(-1) ?? 0) + maxOf(rows.at(-1)?.open ?? [], ({ points }) => points[0]!.y);
    const firstRow = Math.round((leftSpan - rightSpan) / 2);
    const look = node.continues && !node.repeated ? referenceTo(node, this.anchors.find(node.continues, false)!) : node;
    const leastWidth = Math.max(width, this.nesting.sharedWidthOf(node.id));
    const box = boxAround(node.id, look, leastWidth, Math.min(0, firstRow), Math.max(leftSpan, firstRow + rightSpan));
    const piece = new Piece();
    piece.addSymbol(box);
    rows.forEach((row, index) => piece.add(row, { x: rightOf(box), y: firstRow + heights[index]! }));
    for (const { points } of piece.open)
      points[0]!.x -= outlineInset(box.kind, points[0]!.y - centreOf(box).y, box.height, box.width);
    return piece;
  }

  private sideOf(link: Relationship): Door['side'] {
    return this.nesting.isExposed(link.guest) && !this.nesting.isLoop(link) ? 'left' : 'right';
  }

  private hangsBelow(branches: readonly Relationship[]): boolean {
    const ends = branches.filter((branch) => this.endOf(branch) !== 'loose').length;
    return branches.some(isThick) || ends > (this.nesting.form.narrow ? 0 : MEMBERS_BESIDE);
  }

  /** Lines that turn upwards come first and those that turn downwards last, so that they cross no other row. */
  private rowsOf(node: DiagramNode, returning: readonly Relationship[]): Piece[] {
    const lines = this.nesting.hostedBy(node.id).filter(({ forks }) => !forks);
    const reach = reachOf(lines);
    const turnTo = (other: string): number => {
      const distance = this.nesting.orderOf(other) - this.nesting.orderOf(node.id);
      // The nearer the other end, the farther out the row, so that loops nest.
      return distance === 0 ? ROW_RANKS.toItself : ROW_RANKS.turning * Math.sign(distance) + 1 / distance;
    };
    const ranked = [...groupBy(lines, standInId).values()].flatMap((group) => {
      const first = group[0]!;
      const end = this.endOf(first);
      if (end !== 'loose' || !this.nesting.isLoop(first))
        return [{ rank: ROW_RANKS[end], row: this.rowOf(group, reach) }];
      if (first.guest !== node.id) return [{ rank: turnTo(first.guest), row: this.rowOf(group, reachOf(group)) }];
      const outAndBack = group.flatMap((line) => [this.rowOf([line], reachOf([line])), doorRow(line)]);
      return outAndBack.map((row) => ({ rank: ROW_RANKS.toItself, row }));
    });
    const doors = returning
      .filter(({ host, forks }) => host !== node.id || forks)
      .reverse()
      .map((link) => ({ rank: turnTo(link.host), row: doorRow(link) }));
    return sortedBy([...ranked, ...doors], ({ rank }) => rank).map(({ row }) => row);
  }

  /** The lines from one host to one guest. */
  private rowOf(lines: readonly Relationship[], reach: number): Piece {
    const strips = lines.map((line) => this.stripOf(line, reach));
    const heights = stack(strips, 0);
    const row = new Piece();
    strips.forEach((strip, index) => row.add(strip, { x: 0, y: heights[index]! }));
    const end = this.drawEnd(lines[0]!, heights, this.nesting.sharedWidthOf(lines[0]!.guest));
    end.top -= PITCH - 2 * CLEARANCE;
    row.add(end, { x: reach, y: 0 });
    return row;
  }

  private stripOf(line: Relationship, reach: number): Piece {
    const strip = new Piece();
    const draft = this.draftOf(line, [{ ...ORIGIN }, { x: reach, y: 0 }]);
    strip.addOpen(draft);
    const { above, below } = roomAround(line);
    strip.claim({ x: 0, y: -above, width: reach, height: above + below });
    draft.labels = labelsOf(line);
    return strip;
  }
}

function reachOf(lines: readonly Relationship[]): number {
  return maxOf(lines, (line) => roomAround(line).length);
}

function doorRow({ meaning }: Relationship): Piece {
  const row = new Piece();
  row.doors.push({ line: meaning.id, side: 'right', ...ORIGIN });
  row.claim({ x: 0, y: -LEAF_GAP, width: INDENT, height: LEAF_GAP + CLEARANCE });
  return row;
}

/** Lines from one host arrive as far apart as they left it, so that all of them can be straight. */
function leftDoors(links: readonly Relationship[], lastArrival: number | undefined): Door[] {
  let y = lastArrival === undefined ? -DOOR_PITCH : lastArrival + LEAF_GAP;
  return links.map((link, index) => {
    const above = links[index - 1];
    y += above?.host === link.host && link.label ? roomAround(above).below + roomAround(link).above : DOOR_PITCH;
    return { line: link.meaning.id, side: 'left', x: 0, y };
  });
}

/** A symbol whose sides reach from the line at `first` to the line at `last`. */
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
