import { useState } from 'react';
import type { PlacedPage, PlacedSymbol } from '../../diagram/model.ts';
import type { Parts } from './elements.ts';

interface Cursor {
  /** The symbol that the keys act on. */
  symbol: PlacedSymbol | undefined;
  /** Whether the user put it there on the canvas, rather than by selecting something elsewhere. */
  placedByHand: boolean;
  pointAt: (id: string | undefined) => void;
}

/**
 * A declaration can be drawn several times on a page, and a simple type cannot be selected at all. So the cursor stays
 * on the part that the user went to, until the view changes or something else is selected.
 */
export function useCursor(page: PlacedPage, view: string, { symbols = [], lines = [] }: Parts): Cursor {
  const selectedIds = [...symbols, ...lines];
  const selection = selectedIds.join();
  const [pointed, setPointed] = useState<{ id?: string; view: string; selection: string }>({ view, selection });
  if (pointed.view !== view || pointed.selection !== selection) {
    const stays = pointed.view === view && (selection === '' || selectedIds.includes(pointed.id ?? ''));
    setPointed({ id: stays ? pointed.id : undefined, view, selection });
  }

  const id = pointed.id ?? selectedIds[0];
  const symbolId = page.lines.find((line) => line.id === id)?.source ?? id;
  return {
    symbol: page.symbols.find((symbol) => symbol.id === symbolId),
    placedByHand: pointed.id !== undefined,
    pointAt: (part) => setPointed({ id: part, view, selection }),
  };
}
