/**
 * The stored form of the positions that the user has given the graph's boxes. It is part of the dataset's entry, so it
 * is copied, backed up and deleted with the dataset.
 */
import type { BoxPositions } from '../../../../figures/graph/positions.ts';

interface StoredGraphPositions {
  version: 1;
  /** The whole graph is `all`, and the neighbourhood of #7 is `around 7`. The last one arranged comes last. */
  views: Record<string, BoxPositions>;
}

const MOST_NEIGHBOURHOODS = 50;

const viewNameOf = (centre: number | undefined): string => (centre === undefined ? 'all' : `around ${centre}`);

function viewsIn(stored: unknown): StoredGraphPositions['views'] {
  const { version, views } = (stored ?? {}) as Partial<StoredGraphPositions>;
  return (version === 1 && views) || {};
}

/** The positions in the view around `centre`, or in the whole graph. What cannot be read counts as not arranged. */
export function storedPositionsOf(stored: unknown, centre: number | undefined): BoxPositions {
  const entries = Object.entries(viewsIn(stored)[viewNameOf(centre)] ?? {});
  return Object.fromEntries(
    entries.filter(([, at]) => Array.isArray(at) && at.length === 2 && at.every(Number.isFinite)),
  );
}

/**
 * What to store after one view has been arranged, or with no `positions` given back to the automatic layout.
 * @throws if a newer version of the app has stored the positions, which are then left as they are.
 */
export function withViewPositions(
  stored: unknown,
  centre: number | undefined,
  positions: BoxPositions | undefined,
): StoredGraphPositions {
  if (((stored as { version?: number } | undefined)?.version ?? 1) > 1)
    throw new Error('A newer version of the app has arranged this graph, so this one leaves it as it is.');
  const name = viewNameOf(centre);
  const others = Object.entries(viewsIn(stored)).filter(([other]) => other !== name);
  const kept = others.filter(([other], at) => other === 'all' || at > others.length - MOST_NEIGHBOURHOODS);
  return { version: 1, views: { ...Object.fromEntries(kept), ...(positions && { [name]: positions }) } };
}
