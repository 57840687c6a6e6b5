import { useReactFlow, useViewportStore, type Viewport } from '@xyflow/react';
import { useEffectEvent, useLayoutEffect, useRef } from 'react';
import type { Rect } from '../../diagram/geometry.ts';
import { hasRoomForMinimap, MIN_ZOOM, MINIMAP } from '../ui/flow.tsx';
import { fitting, opening, revealing, viewportTextOf, viewportAt } from './viewport.ts';

interface Framing {
  fit: () => void;
  reveal: (target: Rect) => void;
  /** Leaves the viewport as it is when the canvas or the drawing changes size. */
  hold: () => void;
  /** Where the user has panned and zoomed to. None while the framing is automatic. */
  savedViewport: () => string | undefined;
}

/**
 * Frames each new view, and frames it again as the canvas or the drawing changes size, until the user pans, zooms or
 * drags. A `target` is brought into sight when its id changes, and the canvas goes to each new `savedViewport`.
 */
export function useFraming(
  view: string,
  bounds: Rect,
  target: (Rect & { id: string }) | undefined,
  savedViewport?: string,
  /** If the symbols are given, a view that would be too small to read opens on a part of them, and not whole. */
  symbols?: readonly Rect[],
): Framing {
  const flow = useReactFlow();
  const width = useViewportStore((state) => state.width);
  const height = useViewportStore((state) => state.height);
  const canvas = { width, height };
  const ready = flow.viewportInitialized && width > 0;
  const fitted = useRef<{ view?: string; viewport?: Viewport; isWhole?: boolean }>({});
  /** The viewport that fitting and revealing alone have led to. */
  const automatic = useRef<Viewport>(undefined);

  function isAt(viewport: Viewport | undefined): boolean {
    const { x, y, zoom } = flow.getViewport();
    return x === viewport?.x && y === viewport.y && zoom === viewport.zoom;
  }

  function frame(isWhole: boolean): void {
    const whole = fitting(bounds, canvas, MIN_ZOOM, hasRoomForMinimap(canvas) ? MINIMAP : undefined);
    const viewport = symbols && !isWhole ? opening(bounds, symbols, canvas, whole) : whole;
    fitted.current = { view, viewport, isWhole };
    automatic.current = viewport;
    void flow.setViewport(viewport);
  }

  function reveal(rect: Rect): void {
    const viewport = revealing(rect, flow.getViewport(), canvas);
    if (isAt(automatic.current)) automatic.current = viewport;
    void flow.setViewport(viewport);
  }

  function presentPosition(): string | undefined {
    return isAt(automatic.current) ? undefined : viewportTextOf(flow.getViewport(), canvas);
  }

  const refit = useEffectEvent(() => {
    if (fitted.current.view !== view) frame(false);
    else if (isAt(fitted.current.viewport)) frame(fitted.current.isWhole ?? false);
  });
  const revealTarget = useEffectEvent(() => target && reveal(target));
  const goToPosition = useEffectEvent(() => {
    const viewport = savedViewport === presentPosition() ? undefined : viewportAt(savedViewport, canvas);
    if (viewport) void flow.setViewport(viewport);
  });
  useLayoutEffect(() => void (ready && refit()), [ready, view, width, height, bounds.width, bounds.height]);
  useLayoutEffect(() => void (ready && revealTarget()), [ready, view, target?.id]);
  useLayoutEffect(() => void (ready && goToPosition()), [ready, savedViewport]);

  return { fit: () => frame(true), reveal, hold: () => (fitted.current = { view }), savedViewport: presentPosition };
}
