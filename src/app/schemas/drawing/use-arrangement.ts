import { useMemo, useState } from 'react';
import type { Point } from '../../../diagram/geometry.ts';
import { positionsOf } from '../../../diagram/index.ts';
import type { PlacedPage, Positions } from '../../../diagram/model.ts';
import { attempt } from '../../ui/toast.ts';
import { asSeen, keepPositions, type Drawing, type Placement } from './drawing.ts';

interface Arrangement {
  placed: PlacedPage;
  isMoved: boolean;
  move: (symbol: string, to: Point, settled: boolean) => void;
  /** Returns the way to undo it. */
  reset: () => () => void;
}

/** The page as the user has arranged it, following a drag as it goes. */
export function useArrangement(drawing: Drawing): Arrangement {
  const { automatic, page, request } = drawing;
  const [changed, setChanged] = useState<Placement>();
  const { positions } = changed?.automatic === automatic ? changed : drawing;
  const placed = useMemo(() => asSeen({ automatic, positions }), [automatic, positions]);

  function change(next: Positions | undefined, settled = true): void {
    setChanged({ automatic, positions: next });
    if (settled) void attempt('The arrangement could not be saved', () => keepPositions(page, request, next));
  }

  return {
    placed,
    isMoved: positions !== undefined,
    // Every symbol's place is kept, so that none shifts when the schema changes.
    move: (symbol, to, settled) => change({ ...positions, ...positionsOf(placed), [symbol]: to }, settled),
    reset() {
      change(undefined);
      return () => change(positions);
    },
  };
}
