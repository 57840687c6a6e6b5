import { bottomOf, rightOf, type Point, type Rect } from '../geometry.ts';
import type { DiagramNode, Fork, Label, LineMeaning, PageLink, PlacedSymbol } from '../model.ts';

/** A line in the making. Its points run from the host to the guest, and each part of the drawing adds its own. */
export interface PartialLine {
  meaning: LineMeaning;
  inward?: boolean;
  forks?: Fork[];
  /** The ids of the symbols at its ends. */
  host: string;
  guest: string;
  points: Point[];
  labels: Label[];
  /** Set while it stops short of its guest, heading right. */
  loose?: boolean;
}

/** Where a loose line is to arrive. */
export interface Door extends Point {
  line: string;
  side: 'left' | 'right';
}

/** Spelled out, because spreading nodes of many shapes is the slowest step of drawing a large schema. */
export function symbolAt(
  id: string,
  look: DiagramNode & { link?: PageLink },
  { x, y, width, height }: Rect,
): PlacedSymbol {
  const { kind, name, schema, text, note, repeated, continues, hidden, link } = look;
  return { id, kind, name, schema, text, note, repeated, continues, hidden, link, x, y, width, height };
}

/** A part of a block, with its origin where its lines come in from the left. */
export class Piece {
  readonly symbols: PlacedSymbol[] = [];
  readonly drafts: PartialLine[] = [];
  readonly doors: Door[] = [];
  /** The drafts that have yet to be joined to their host. */
  open: PartialLine[] = [];
  /** The band that it keeps for itself. */
  top = 0;
  bottom = 0;
  right = 0;

  claim(rect: Rect): void {
    this.top = Math.min(this.top, rect.y);
    this.bottom = Math.max(this.bottom, bottomOf(rect));
    this.right = Math.max(this.right, rightOf(rect));
  }

  addSymbol(symbol: PlacedSymbol): void {
    this.symbols.push(symbol);
    this.claim(symbol);
  }

  addOpen(draft: PartialLine): void {
    this.drafts.push(draft);
    this.open.push(draft);
  }

  addLabel(draft: PartialLine, label: Label): void {
    draft.labels.push(label);
    this.claim(label);
  }

  /** Takes in another piece with its origin at `at`, and leads that piece's open lines in along `approach`. */
  add(other: Piece, at: Point, approach: readonly Point[] = []): void {
    other.move(at);
    for (const draft of other.open) draft.points.unshift(...approach.map(({ x, y }) => ({ x, y })));
    this.symbols.push(...other.symbols);
    this.drafts.push(...other.drafts);
    this.doors.push(...other.doors);
    this.open.push(...other.open);
    this.claim({ x: other.right, y: other.top, width: 0, height: other.bottom - other.top });
  }

  move({ x, y }: Point): void {
    if (x === 0 && y === 0) return;
    shift(this.symbols, x, y);
    shift(this.doors, x, y);
    for (const { points, labels } of this.drafts) {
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

/** The heights at which the pieces' origins lie when they are stacked with `gap` between, the first at 0. */
export function stack(pieces: readonly Piece[], gap: number): number[] {
  let y = 0;
  return pieces.map((piece, index) => (y += index === 0 ? 0 : pieces[index - 1]!.bottom + gap - piece.top));
}
