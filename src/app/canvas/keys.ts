import type { Point } from '../../diagram/geometry.ts';
import type { PlacedSymbol } from '../../diagram/model.ts';
import { DIRECTIONS, neighbourOf } from './neighbour.ts';

/** How far Shift and an arrow key move a symbol. */
const NUDGE = 10;

export type KeyAction =
  | { kind: 'step' | 'open'; symbol: PlacedSymbol }
  | { kind: 'move'; symbol: PlacedSymbol; to: Point }
  | { kind: 'clear' | 'menu' };

/** What a key does on the canvas, with the cursor on a symbol or on none. */
export function actionOf(
  { key, shiftKey }: Pick<KeyboardEvent, 'key' | 'shiftKey'>,
  symbols: readonly PlacedSymbol[],
  cursor: PlacedSymbol | undefined,
): KeyAction | undefined {
  const direction = DIRECTIONS[key];
  if (direction && shiftKey && cursor) {
    return {
      kind: 'move',
      symbol: cursor,
      to: { x: cursor.x + NUDGE * direction.x, y: cursor.y + NUDGE * direction.y },
    };
  }
  if (direction) {
    const symbol = neighbourOf(symbols, cursor, direction);
    return symbol && { kind: 'step', symbol };
  }
  if (key === 'Enter') return cursor && { kind: 'open', symbol: cursor };
  if (key === 'Escape') return { kind: 'clear' };
  return key === 'ContextMenu' || (key === 'F10' && shiftKey) ? { kind: 'menu' } : undefined;
}
