/** Shares a graph's nodes out among pages, by estimates alone. */
import { byId, groupBy, sumOf } from '../collections.ts';
import type { Size } from '../geometry.ts';
import { estimateOf, withSubtype } from '../layout/estimate.ts';
import { COLUMN_HEIGHT } from '../layout/measures.ts';
import { canPack } from '../layout/packing.ts';
import type { DiagramNode, Graph } from '../model.ts';
import { Families } from './families.ts';

/** How much of a sheet's area the estimates may fill. The rest goes to lines and to the gaps between unequal blocks. */
const PAGE_AREA = 880_000;
/** Stacked with others, a narrow declaration takes a column's width all the same. */
const COLUMN_WIDTH = 400;
const ROW_GAP = 14;
/** A little less than a sheet has, since the estimates are rough. */
const ROOMS = [
  { width: 1300, height: 920 },
  { width: 920, height: 1300 },
];
const NODES_ON_A_PAGE = 20;
/** A page that has refused this many is taken to be full. */
const MOST_REFUSALS = 6;
/** A page with less room left takes only what is related to it. */
const ROOM_FOR_STRANGERS = 0.25;
/** A child's bond to its parent, where an attribute's to its type is at most 1. */
const FAMILY_BOND = 100;
const COMMON_TYPE_USERS = 10;

/** Each page is filled with what is most closely bound to it. No node comes before its parents. */
export function partition(graph: Graph): DiagramNode[][] {
  return new Partition(graph).pages();
}

class Partition {
  private readonly families: Families;
  private readonly sizes = new Map<DiagramNode, Size>();
  /** With all descendants. One with several parents counts under the last. */
  private readonly familyAreas = new Map<DiagramNode, number>();
  private readonly lastParents = new Map<DiagramNode, DiagramNode>();
  private readonly bonds = new Map<DiagramNode, { other: DiagramNode; strength: number }[]>();
  private readonly waiting: Set<DiagramNode>;
  private readonly capacity: number;

  private page: DiagramNode[] = [];
  private room = 0;
  /** The seeds for which the page has the area, but not the shape. */
  private refused = new Set<DiagramNode>();
  private attraction = new Map<DiagramNode, number>();

  constructor(graph: Graph) {
    this.families = new Families(graph);
    const { order } = this.families;
    this.waiting = new Set(order);
    this.measure(graph);
    this.bind(graph);
    // Pages of one size look better than full ones and a last that is nearly empty.
    const total = sumOf(order, (node) => this.areaOf(node));
    this.capacity = Math.min(PAGE_AREA, (1.2 * total) / Math.ceil(total / PAGE_AREA));
  }

  pages(): DiagramNode[][] {
    const pages: DiagramNode[][] = [];
    do {
      this.page = [];
      this.room = this.capacity;
      this.attraction = new Map();
      this.refused = new Set();
      for (let seed = this.nextSeed(); seed; seed = this.nextSeed()) this.sow(seed);
      pages.push(this.page);
    } while (this.waiting.size > 0);
    return pages;
  }

  private measure({ nodes, guests, relationships }: Graph): void {
    const named = byId([...guests, ...nodes]);
    const hosted = groupBy(relationships, ({ host }) => host);
    const arriving = groupBy(
      relationships.filter(({ meaning }) => meaning.kind !== 'subtype'),
      ({ guest }) => guest,
    );
    for (const node of this.families.order) {
      const callers = Math.min(
        new Set(arriving.get(node.id)?.map(({ host }) => host)).size,
        nodes.length / NODES_ON_A_PAGE,
      );
      this.sizes.set(node, estimateOf(node, hosted.get(node.id) ?? [], named, Math.floor(callers)));
      for (const child of this.families.childrenOf(node)) this.lastParents.set(child, node);
    }
    for (const node of this.families.order.toReversed()) {
      const children = this.families.childrenOf(node).filter((child) => this.lastParents.get(child) === node);
      this.familyAreas.set(node, this.areaOf(node) + sumOf(children, (child) => this.familyAreas.get(child)!));
    }
  }

  /** A line to a type that many use, or from a select with many members, binds weakly. */
  private bind({ nodes, relationships }: Graph): void {
    const named = byId(nodes);
    const links = relationships.filter(({ guest }) => named.has(guest) && !named.get(guest)!.repeated);
    const arriving = groupBy(links, ({ guest }) => guest);
    const leaving = groupBy(links, ({ host }) => host);
    for (const node of nodes) this.bonds.set(node, []);
    for (const { host, guest, forks } of links) {
      // Types like `label` belong to no page more than another, and gather on the last.
      if (named.get(guest)!.kind === 'defined' && arriving.get(guest)!.length > COMMON_TYPE_USERS) continue;
      const strength = 1 / Math.sqrt(arriving.get(guest)!.length) / (forks ? leaving.get(host)!.length : 1);
      this.bonds.get(named.get(host)!)!.push({ other: named.get(guest)!, strength });
      this.bonds.get(named.get(guest)!)!.push({ other: named.get(host)!, strength });
    }
  }

  private nextSeed(): DiagramNode | undefined {
    if (this.refused.size >= MOST_REFUSALS) return undefined;
    let best: DiagramNode | undefined;
    let bestPull = 0;
    for (const [node, attraction] of this.attraction) {
      const pull = attraction / Math.sqrt(this.familyAreas.get(node)!);
      if (pull > bestPull && this.canTake(node, attraction >= FAMILY_BOND)) [best, bestPull] = [node, pull];
    }
    if (best || this.room < ROOM_FOR_STRANGERS * this.capacity) return best;
    for (const node of this.waiting) if (this.page.length === 0 || this.canTake(node, false)) return node;
    return undefined;
  }

  /** A family is taken whole. One that no page could hold is begun beside its parent, if there is ample room. */
  private canTake(node: DiagramNode, isChild: boolean): boolean {
    const area = this.familyAreas.get(node)!;
    const canBegin =
      isChild && area > this.capacity && 2 * this.areaOf(node) < this.room - ROOM_FOR_STRANGERS * this.capacity;
    return (area <= this.room || canBegin) && !this.refused.has(node) && this.isReady(node);
  }

  private isReady(node: DiagramNode, taken?: ReadonlySet<DiagramNode>): boolean {
    return (
      this.waiting.has(node) &&
      this.families.parentsOf(node).every((parent) => !this.waiting.has(parent) || taken?.has(parent))
    );
  }

  private sow(seed: DiagramNode): void {
    const family = new Set([seed]);
    let room = this.room - this.familyAreas.get(seed)!;
    const gather = (node: DiagramNode): void => {
      for (const child of this.families.childrenOf(node)) {
        const isCounted = this.lastParents.get(child) === node;
        if (family.has(child) || !this.isReady(child, family) || (!isCounted && this.familyAreas.get(child)! > room))
          continue;
        if (!isCounted) room -= this.familyAreas.get(child)!;
        family.add(child);
        gather(child);
      }
    };
    if (room >= 0) gather(seed);
    if (canPack(this.blocksOf([...this.page, ...family]), ROOMS)) for (const member of family) this.take(member);
    else if (this.page.length === 0) this.take(seed);
    else this.refused.add(seed);
  }

  /** The likely sizes of the folder trees that these nodes would form. */
  private blocksOf(nodes: readonly DiagramNode[]): Size[] {
    const blocks = new Map<DiagramNode, Size>();
    for (const node of nodes.filter(({ id }) => !this.families.companions.has(id)).reverse()) {
      let size = this.sizes.get(node)!;
      for (const child of this.families.childrenOf(node)) {
        const larger = blocks.has(child) && withSubtype(size, blocks.get(child)!);
        if (!larger || larger.height > COLUMN_HEIGHT) continue;
        size = larger;
        blocks.delete(child);
      }
      blocks.set(node, size);
    }
    return [...blocks.values()].reverse();
  }

  private areaOf(node: DiagramNode): number {
    if (this.families.companions.has(node.id)) return 0;
    const { width, height } = this.sizes.get(node)!;
    return Math.max(width, COLUMN_WIDTH) * (height + ROW_GAP);
  }

  private take(node: DiagramNode): void {
    this.page.push(node);
    this.waiting.delete(node);
    this.attraction.delete(node);
    this.room -= this.areaOf(node);
    for (const { other, strength } of this.bonds.get(node)!) this.attract(other, strength);
    for (const child of this.families.childrenOf(node)) if (this.isReady(child)) this.attract(child, FAMILY_BOND);
  }

  /** A node can only come with the ancestors that still wait. */
  private attract(node: DiagramNode, strength: number): void {
    if (!this.waiting.has(node)) return;
    const parent = this.lastParents.get(node);
    if (parent && this.waiting.has(parent)) this.attract(parent, strength);
    else this.attraction.set(node, (this.attraction.get(node) ?? 0) + strength);
  }
}
