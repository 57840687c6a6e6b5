/** Shares a graph's nodes out among pages, by estimates alone. */
import { byId, groupBy, sumOf } from '../collections.ts';
import { estimateOf } from '../layout/estimate.ts';
import type { DiagramNode, Graph } from '../model.ts';
import { Families } from './families.ts';

/** How much of a sheet's area the estimates may fill. The rest goes to lines and to the gaps between unequal blocks. */
const PAGE_AREA = 820_000;
/** Stacked with others, a narrow declaration takes a column's width all the same. */
const COLUMN_WIDTH = 400;
const ROW_GAP = 14;
/** A page with less room left takes only what is related to it. */
const ROOM_FOR_STRANGERS = 0.25;
/** A child's bond to its parent, where an attribute's to its type is at most 1. */
const FAMILY_BOND = 100;

/** Each page is filled with what is most closely bound to it. No node comes before its parents. */
export function partition(graph: Graph): DiagramNode[][] {
  return new Partition(graph).pages();
}

class Partition {
  private readonly families: Families;
  private readonly areas = new Map<DiagramNode, number>();
  /** With all descendants. One with several parents counts under the last. */
  private readonly familyAreas = new Map<DiagramNode, number>();
  private readonly lastParents = new Map<DiagramNode, DiagramNode>();
  private readonly bonds = new Map<DiagramNode, { other: DiagramNode; strength: number }[]>();
  private readonly waiting: Set<DiagramNode>;
  private readonly capacity: number;

  private page: DiagramNode[] = [];
  private room = 0;
  private attraction = new Map<DiagramNode, number>();

  constructor(graph: Graph) {
    this.families = new Families(graph);
    const { order } = this.families;
    this.waiting = new Set(order);
    this.measure(graph);
    this.bind(graph);
    // Pages of one size look better than full ones and a last that is nearly empty.
    const total = sumOf(order, (node) => this.areas.get(node)!);
    this.capacity = Math.min(PAGE_AREA, (1.2 * total) / Math.ceil(total / PAGE_AREA));
  }

  pages(): DiagramNode[][] {
    const pages: DiagramNode[][] = [];
    do {
      this.page = [];
      this.room = this.capacity;
      this.attraction = new Map();
      for (let seed = this.nextSeed(); seed; seed = this.nextSeed())
        this.take(seed, this.familyAreas.get(seed)! <= this.room);
      pages.push(this.page);
    } while (this.waiting.size > 0);
    return pages;
  }

  private measure({ nodes, guests, relationships }: Graph): void {
    const named = byId([...guests, ...nodes]);
    const hosted = groupBy(relationships, ({ host }) => host);
    for (const node of this.families.order) {
      const { width, height } = estimateOf(node, hosted.get(node.id) ?? [], named);
      this.areas.set(node, Math.max(width, COLUMN_WIDTH) * (height + ROW_GAP));
      for (const child of this.families.childrenOf(node)) this.lastParents.set(child, node);
    }
    for (const node of this.families.order.toReversed()) {
      const children = this.families.childrenOf(node).filter((child) => this.lastParents.get(child) === node);
      this.familyAreas.set(node, this.areas.get(node)! + sumOf(children, (child) => this.familyAreas.get(child)!));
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
      const strength = 1 / Math.sqrt(arriving.get(guest)!.length) / (forks ? leaving.get(host)!.length : 1);
      this.bonds.get(named.get(host)!)!.push({ other: named.get(guest)!, strength });
      this.bonds.get(named.get(guest)!)!.push({ other: named.get(host)!, strength });
    }
  }

  private nextSeed(): DiagramNode | undefined {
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
      isChild && area > this.capacity && 2 * this.areas.get(node)! < this.room - ROOM_FOR_STRANGERS * this.capacity;
    return (area <= this.room || canBegin) && this.isReady(node);
  }

  private isReady(node: DiagramNode): boolean {
    return this.waiting.has(node) && !this.families.parentsOf(node).some((parent) => this.waiting.has(parent));
  }

  private take(node: DiagramNode, withFamily: boolean): void {
    this.page.push(node);
    this.waiting.delete(node);
    this.attraction.delete(node);
    this.room -= this.areas.get(node)!;
    for (const { other, strength } of this.bonds.get(node)!) this.attract(other, strength);
    for (const child of this.families.childrenOf(node)) {
      if (!this.isReady(child)) continue;
      if (withFamily && this.familyAreas.get(child)! <= this.room + 1) this.take(child, true);
      else this.attract(child, FAMILY_BOND);
    }
  }

  /** A node can only come with the ancestors that still wait. */
  private attract(node: DiagramNode, strength: number): void {
    if (!this.waiting.has(node)) return;
    const parent = this.lastParents.get(node);
    if (parent && this.waiting.has(parent)) this.attract(parent, strength);
    else this.attraction.set(node, (this.attraction.get(node) ?? 0) + strength);
  }
}
