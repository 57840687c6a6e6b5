import { useMemo, useState } from 'react';
import type { Point } from '../../../diagram/geometry.ts';
import { positionsOf } from '../../../diagram/index.ts';
import type { PlacedPage, Positions } from '../../../diagram/model.ts';
import { attempt } from '../../ui/toast.ts';
import { changeArrangement, withPositions } from './arrangement.ts';
import { asSeen, type Drawing, type Placement } from './drawing.ts';

interface MovablePage {
  placed: PlacedPage;
  isMoved: boolean;
  move: (symbol: string, to: Point, settled: boolean) => void;
  /** Goes back to the automatic layout. Returns a function that undoes this. */
  reset: () => () => void;
}

/** The page as the user has arranged it, following a drag as it goes. */
export function useArrangement(drawing: Drawing): MovablePage {
  const { automatic, page, key, revision } = drawing;
  const [changed, setChanged] = useState<Placement & Pick<Drawing, 'key' | 'revision'>>();
  const isCurrent = changed?.automatic === automatic && changed.key === key && changed.revision === revision;
  const { positions } = isCurrent ? changed : drawing;
  const placed = useMemo(() => asSeen({ automatic, positions }), [automatic, positions]);

  function change(next: Positions | undefined, settled = true): void {
    setChanged({ automatic, key, revision, positions: next });
    if (settled)
      void attempt('The arrangement could not be saved', () =>
        changeArrangement(key, (present) => withPositions(present, page, next)),
      );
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
