import { useReactFlow, useViewportStore } from '@xyflow/react';
import { useEffectEvent, useLayoutEffect, useRef } from 'react';
import type { Rect } from '../../../diagram/geometry.ts';
import { hasRoomForMinimap, MIN_ZOOM, MINIMAP } from '../../ui/flow.tsx';
import { fitting, revealing } from './viewport.ts';

interface Framing {
  fit: () => void;
  reveal: (target: Rect) => void;
  /** Leaves the viewport as it is when the canvas or the drawing changes size. */
  hold: () => void;
}

/**
 * Fits each new view, and goes on fitting it as the canvas or the drawing changes size, until the user pans, zooms or
 * drags. A `target` is brought into sight when its id changes.
 */
export function useFraming(view: string, bounds: Rect, target: (Rect & { id: string }) | undefined): Framing {
  const flow = useReactFlow();
  const width = useViewportStore((state) => state.width);
  const height = useViewportStore((state) => state.height);
  const ready = flow.viewportInitialized && width > 0;
  const fitted = useRef<{ view?: string; zoom?: number; x?: number; y?: number }>({});

  function fit(): void {
    const canvas = { width, height };
    const viewport = fitting(bounds, canvas, MIN_ZOOM, hasRoomForMinimap(canvas) ? MINIMAP : undefined);
    fitted.current = { view, ...viewport };
    void flow.setViewport(viewport);
  }

  function reveal(rect: Rect): void {
    void flow.setViewport(revealing(rect, flow.getViewport(), { width, height }));
  }

  const refit = useEffectEvent(() => {
    const [now, last] = [flow.getViewport(), fitted.current];
    if (last.view !== view || (now.x === last.x && now.y === last.y && now.zoom === last.zoom)) fit();
  });
  const revealTarget = useEffectEvent(() => target && reveal(target));
  useLayoutEffect(() => void (ready && refit()), [ready, view, width, height, bounds.width, bounds.height]);
  useLayoutEffect(() => void (ready && revealTarget()), [ready, view, target?.id]);

  return { fit, reveal, hold: () => (fitted.current = { view }) };
}
