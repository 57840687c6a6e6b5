/** Which side panes are shown. The choice holds in every workspace, and is kept apart for each width of window. */
import { create } from 'zustand';

export type PaneSide = 'left' | 'right';

/**
 * From `medium` down, the left pane opens over the centre instead of beside it. On a `phone` the right one does too.
 * The breakpoints are repeated in shell.css.
 */
export type WindowWidth = 'phone' | 'medium' | 'wide' | 'roomy';

const BREAKPOINTS = { roomy: 1280, wide: 900, medium: 640 } as const;
const queries = Object.entries(BREAKPOINTS).map(([name, pixels]) => ({
  name: name as WindowWidth,
  query: matchMedia(`(min-width: ${pixels}px)`),
}));

interface SidePanes {
  width: WindowWidth;
  /** The panes that the user has folded away from beside the centre. */
  folded: Record<PaneSide, boolean>;
  /** The pane that is open over the centre. */
  drawer: PaneSide | undefined;
  /** The names of the present workspace's panes. A side without a name has no pane. */
  labels: Partial<Record<PaneSide, string>>;
}

const currentWidth = (): WindowWidth => queries.find(({ query }) => query.matches)?.name ?? 'phone';

export const useSidePanes = create<SidePanes>(() => ({
  width: currentWidth(),
  folded: { left: false, right: false },
  drawer: undefined,
  labels: {},
}));

for (const { query } of queries)
  query.addEventListener('change', () => useSidePanes.setState({ width: currentWidth(), drawer: undefined }));

export function isDrawer({ width }: SidePanes, side: PaneSide): boolean {
  return width === 'phone' || (width === 'medium' && side === 'left');
}

export function isPaneShown(state: SidePanes, side: PaneSide): boolean {
  return isDrawer(state, side) ? state.drawer === side : !state.folded[side];
}

export function showSidePane(side: PaneSide, shown = true): void {
  useSidePanes.setState((state) => {
    if (isPaneShown(state, side) === shown) return state;
    return isDrawer(state, side)
      ? { drawer: shown ? side : undefined }
      : { folded: { ...state.folded, [side]: !shown } };
  });
}

export function toggleSidePane(side: PaneSide): void {
  showSidePane(side, !isPaneShown(useSidePanes.getState(), side));
}
