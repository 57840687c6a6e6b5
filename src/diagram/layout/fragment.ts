import { bottomOf, rightOf, type Point, type Rect } from '../geometry.ts';
import type { DiagramNode, Fork, Label, LineMeaning, PageLink, PlacedSymbol } from '../model.ts';

/** A line under construction. Its points run from the owner to the referent, and each enclosing fragment adds some. */
export interface PartialLine {
  meaning: LineMeaning;
  reversed?: boolean;
  forks?: Fork[];
  /** The ids of the symbols at its ends. */
  owner: string;
  referent: string;
  points: Point[];
  labels: Label[];
  /** Set while the line ends short of its referent, heading right. */
  unrouted?: boolean;
}

/** The point on a symbol at which an unrouted line, named by its id, is to arrive. */
export interface BlockPort extends Point {
  line: string;
  side: 'left' | 'right';
}

/** Places a symbol. The fields are listed because spreading objects of many shapes is slow on large schemas. */
export function symbolAt(
  id: string,
  look: DiagramNode & { link?: PageLink },
  { x, y, width, height }: Rect,
): PlacedSymbol {
  const { kind, name, schema, text, note, repeated, continues, hidden, link } = look;
  return { id, kind, name, schema, text, note, repeated, continues, hidden, link, x, y, width, height };
}

/** A part of a block under construction. Its origin is the point where its lines come in from the left. */
export class Fragment {
  readonly symbols: PlacedSymbol[] = [];
  readonly partialLines: PartialLine[] = [];
  readonly ports: BlockPort[] = [];
  /** The lines whose start has yet to be joined to their owner. */
  open: PartialLine[] = [];
  /** The extent that the fragment reserves, relative to its origin. */
  top = 0;
  bottom = 0;
  right = 0;

  /** Extends the reserved extent to cover the rectangle. */
  claim(rect: Rect): void {
    this.top = Math.min(this.top, rect.y);
    this.bottom = Math.max(this.bottom, bottomOf(rect));
    this.right = Math.max(this.right, rightOf(rect));
  }

  addSymbol(symbol: PlacedSymbol): void {
    this.symbols.push(symbol);
    this.claim(symbol);
  }

  addOpen(partial: PartialLine): void {
    this.partialLines.push(partial);
    this.open.push(partial);
  }

  addLabel(partial: PartialLine, label: Label): void {
    partial.labels.push(label);
    this.claim(label);
  }

  /**
   * Adds another fragment with its origin at `at`. Its open lines are extended backwards by the points of `approach`.
   */
  add(other: Fragment, at: Point, approach: readonly Point[] = []): void {
    other.move(at);
    for (const partial of other.open) partial.points.unshift(...approach.map(({ x, y }) => ({ x, y })));
    this.symbols.push(...other.symbols);
    this.partialLines.push(...other.partialLines);
    this.ports.push(...other.ports);
    this.open.push(...other.open);
    this.claim({ x: other.right, y: other.top, width: 0, height: other.bottom - other.top });
  }

  move({ x, y }: Point): void {
    if (x === 0 && y === 0) return;
    shift(this.symbols, x, y);
    shift(this.ports, x, y);
    for (const { points, labels } of this.partialLines) {
      shift(points, x, y);
      shift(labels, x, y);
    }
    this.top += y;
    this.bottom += y;
    this.right += x;
  }
}

function shift(things: readonly Point[], x: number, y: number): void {
  for (const thing of things) {
    thing.x += x;
    thing.y += y;
  }
}

/** Stacks fragments with `gap` between them, and returns the height of each one's origin. The first is at 0. */
export function stack(fragments: readonly Fragment[], gap: number): number[] {
  let y = 0;
  return fragments.map((fragment, index) => (y += index === 0 ? 0 : fragments[index - 1]!.bottom + gap - fragment.top));
}
