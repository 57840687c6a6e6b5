import { groupBy, maxOf, sortedBy } from '../collections.ts';
import { extentOf } from './figure.ts';
import { bottomOf, rightOf, segmentsOf, type Rect, type Size } from '../geometry.ts';
import type { PlacedSymbol } from '../model.ts';
import { Drafting, type Wiring } from './drafting.ts';
import type { Nesting } from './nesting.ts';
import type { Door, PartialLine, Piece } from './piece.ts';

const LOOP_GAP = 12;

/** A rigid part of a page with its corner at 0,0. Its loose lines and its doors have a clear way to its sides. */
export interface Block extends Size {
  /** That of its first symbol. */
  id: string;
  symbols: PlacedSymbol[];
  drafts: PartialLine[];
  doors: Door[];
}

/** The page's blocks, given which of its links are drawn as lines. */
export function blocksOf(nesting: Nesting, wiring: Wiring): Block[] {
  const drafting = new Drafting(nesting, wiring);
  return nesting.roots.map((root) => {
    const piece = drafting.drawRoot(root);
    const doors = closeLoops(piece);
    const { x, y, width, height } = extentOf(piece.symbols, piece.drafts);
    piece.move({ x: -x, y: -y });
    return { id: root.id, width, height, symbols: piece.symbols, drafts: piece.drafts, doors };
  });
}

/** Takes each line that stays in the block round the right of the rows between its ends. Gives the doors left open. */
function closeLoops({ symbols, drafts, doors }: Piece): Door[] {
  const loose = new Map(drafts.filter((draft) => draft.loose).map((draft) => [draft.meaning.id, draft]));
  const inner = doors.filter((door) => loose.has(door.line));
  if (inner.length === 0) return doors;
  const taken: Rect[] = [...symbols, ...drafts.flatMap((draft) => [...draft.labels, ...segmentsOf(draft.points)])];
  const exitOf = (door: Door): number => loose.get(door.line)!.points.at(-1)!.y;
  // Branches of one tree leave at one point, and share the way back too.
  const loops = [...groupBy(inner, (door) => `${loose.get(door.line)!.host} ${exitOf(door)}`).values()].map((ends) => {
    const heights = [exitOf(ends[0]!), ...ends.map((door) => door.y)];
    return { ends, top: Math.min(...heights), bottom: Math.max(...heights) };
  });
  for (const { ends, top, bottom } of sortedBy(loops, (loop) => loop.bottom - loop.top)) {
    const between = taken.filter((rect) => rect.y <= bottom + 3 && bottomOf(rect) >= top - 3);
    const x = maxOf(between, rightOf) + LOOP_GAP;
    taken.push({ x, y: top, width: 0, height: bottom - top });
    for (const door of ends) {
      const draft = loose.get(door.line)!;
      draft.points.push({ x, y: exitOf(door) }, { x, y: door.y }, { x: door.x, y: door.y });
      draft.loose = false;
    }
  }
  return doors.filter((door) => !inner.includes(door));
}
