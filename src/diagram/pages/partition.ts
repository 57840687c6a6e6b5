/**
 * Assigns a graph's nodes to pages by greedy graph growing, using only estimated sizes.
 *
 * A page starts with the first unplaced node and its family, that is, its descendants. Each node on the page attracts
 * the unplaced nodes that it has lines to. The family with the most attraction for its size is added next, until none
 * fits. A node is never placed before its parents.
 *
 * For example, a page that starts with Event takes the subtype Relative_event with it. It then takes
 * Event_relationship, which has two lines to Event, before an entity of the same size that has one.
 */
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
/** A page is taken to be full once this many families have failed to pack on it. */
const MOST_REFUSALS = 6;
/** A page with less than this fraction of its area left takes only nodes that are related to it. */
const ROOM_FOR_UNRELATED = 0.25;
/** The affinity between a child and its parent. That between an attribute's entity and its type is at most 1. */
const FAMILY_AFFINITY = 100;
const COMMON_TYPE_USERS = 10;

/** Returns the nodes of each page, in page order. */
export function partition(graph: Graph): DiagramNode[][] {
  return new Partition(graph).pages();
}

class Partition {
  private readonly families: Families;
  private readonly sizes = new Map<DiagramNode, Size>();
  /** The area of each node with all its descendants. A node with several parents is counted under the last. */
  private readonly familyAreas = new Map<DiagramNode, number>();
  private readonly lastParents = new Map<DiagramNode, DiagramNode>();
  private readonly affinities = new Map<DiagramNode, { other: DiagramNode; strength: number }[]>();
  private readonly waiting: Set<DiagramNode>;
  private readonly capacity: number;

  private page: DiagramNode[] = [];
  private room = 0;
  /** The nodes whose families have a small enough area for this page, but could not be packed on it. */
  private refused = new Set<DiagramNode>();
  private attraction = new Map<DiagramNode, number>();

  constructor(graph: Graph) {
    this.families = new Families(graph);
    const { order } = this.families;
    this.waiting = new Set(order);
    this.measure(graph);
    this.findAffinities(graph);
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
      for (let seed = this.nextSeed(); seed; seed = this.nextSeed()) this.addFamily(seed);
      pages.push(this.page);
    } while (this.waiting.size > 0);
    return pages;
  }

  private measure({ nodes, externals, relationships }: Graph): void {
    const named = byId([...externals, ...nodes]);
    const owned = groupBy(relationships, ({ owner }) => owner);
    const arriving = groupBy(
      relationships.filter(({ meaning }) => meaning.kind !== 'subtype'),
      ({ referent }) => referent,
    );
    for (const node of this.families.order) {
      const referringPages = Math.min(
        new Set(arriving.get(node.id)?.map(({ owner }) => owner)).size,
        nodes.length / NODES_ON_A_PAGE,
      );
      this.sizes.set(node, estimateOf(node, owned.get(node.id) ?? [], named, Math.floor(referringPages)));
      for (const child of this.families.childrenOf(node)) this.lastParents.set(child, node);
    }
    for (const node of this.families.order.toReversed()) {
      const children = this.families.childrenOf(node).filter((child) => this.lastParents.get(child) === node);
      this.familyAreas.set(node, this.areaOf(node) + sumOf(children, (child) => this.familyAreas.get(child)!));
    }
  }

  /**
   * Computes the affinities. A line to a type with many users, or from a select with many members, counts for little.
   */
  private findAffinities({ nodes, relationships }: Graph): void {
    const named = byId(nodes);
    const links = relationships.filter(({ referent }) => named.has(referent) && !named.get(referent)!.repeated);
    const arriving = groupBy(links, ({ referent }) => referent);
    const leaving = groupBy(links, ({ owner }) => owner);
    for (const node of nodes) this.affinities.set(node, []);
    for (const { owner, referent, forks } of links) {
      // Types like `label` belong to no page more than another, and gather on the last.
      if (named.get(referent)!.kind === 'defined' && arriving.get(referent)!.length > COMMON_TYPE_USERS) continue;
      const strength = 1 / Math.sqrt(arriving.get(referent)!.length) / (forks ? leaving.get(owner)!.length : 1);
      this.affinities.get(named.get(owner)!)!.push({ other: named.get(referent)!, strength });
      this.affinities.get(named.get(referent)!)!.push({ other: named.get(owner)!, strength });
    }
  }

  private nextSeed(): DiagramNode | undefined {
    if (this.refused.size >= MOST_REFUSALS) return undefined;
    let best: DiagramNode | undefined;
    let bestPull = 0;
    for (const [node, attraction] of this.attraction) {
      const pull = attraction / Math.sqrt(this.familyAreas.get(node)!);
      if (pull > bestPull && this.canTake(node, attraction >= FAMILY_AFFINITY)) [best, bestPull] = [node, pull];
    }
    if (best || this.room < ROOM_FOR_UNRELATED * this.capacity) return best;
    for (const node of this.waiting) if (this.page.length === 0 || this.canTake(node, false)) return node;
    return undefined;
  }

  /**
   * Whether the node's whole family fits the area left. A family that is larger than any page may be started on its
   * parent's page, if that has ample room.
   */
  private canTake(node: DiagramNode, isChild: boolean): boolean {
    const area = this.familyAreas.get(node)!;
    const canBegin =
      isChild && area > this.capacity && 2 * this.areaOf(node) < this.room - ROOM_FOR_UNRELATED * this.capacity;
    return (area <= this.room || canBegin) && !this.refused.has(node) && this.isReady(node);
  }

  private isReady(node: DiagramNode, taken?: ReadonlySet<DiagramNode>): boolean {
    return (
      this.waiting.has(node) &&
      this.families.parentsOf(node).every((parent) => !this.waiting.has(parent) || taken?.has(parent))
    );
  }

  /** Adds a node and its descendants to the page, if their blocks can be packed with those already there. */
  private addFamily(seed: DiagramNode): void {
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

  /** Estimates the sizes of the blocks that these nodes would form. */
  private blocksOf(nodes: readonly DiagramNode[]): Size[] {
    const blocks = new Map<DiagramNode, Size>();
    for (const node of nodes.filter(({ id }) => !this.families.inlineEnumerations.has(id)).reverse()) {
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
    if (this.families.inlineEnumerations.has(node.id)) return 0;
    const { width, height } = this.sizes.get(node)!;
    return Math.max(width, COLUMN_WIDTH) * (height + ROW_GAP);
  }

  private take(node: DiagramNode): void {
    this.page.push(node);
    this.waiting.delete(node);
    this.attraction.delete(node);
    this.room -= this.areaOf(node);
    for (const { other, strength } of this.affinities.get(node)!) this.attract(other, strength);
    for (const child of this.families.childrenOf(node)) if (this.isReady(child)) this.attract(child, FAMILY_AFFINITY);
  }

  /**
   * Adds to a node's attraction. If the node has unplaced ancestors, the topmost is attracted, as it must come first.
   */
  private attract(node: DiagramNode, strength: number): void {
    if (!this.waiting.has(node)) return;
    const parent = this.lastParents.get(node);
    if (parent && this.waiting.has(parent)) this.attract(parent, strength);
    else this.attraction.set(node, (this.attraction.get(node) ?? 0) + strength);
  }
}
