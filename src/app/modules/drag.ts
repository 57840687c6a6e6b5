import type { PointerEvent as ReactPointerEvent } from 'react';
import type { Point } from '../../diagram/geometry.ts';

interface DragHandlers {
  /** The pointer's position in the window. */
  onMove: (at: Point) => void;
  /** Not called if the user cancels with Escape. */
  onDrop?: (at: Point) => void;
  /** Called last, whether the drag was dropped or cancelled. */
  onEnd?: () => void;
  /** Scrolls up or down while the pointer is near its edge. */
  scroller?: Element | null;
}

/** A press that moves less than this is a click. */
const THRESHOLD = 4;
const SCROLL_EDGE = 20;
const SCROLL_STEP = 8;

/** Follows the pointer from a press of the main button until it is released. No handler is called for a mere click. */
export function startDrag(press: ReactPointerEvent, { onMove, onDrop, onEnd, scroller }: DragHandlers): void {
  if (press.button !== 0) return;
  const start = { x: press.clientX, y: press.clientY };
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let at: Point | undefined;
  let isOver = false;

  function scroll(): void {
    if (isOver || !at || !scroller) return;
    const { top, bottom } = scroller.getBoundingClientRect();
    const before = scroller.scrollTop;
    scroller.scrollTop += SCROLL_STEP * (Number(at.y > bottom - SCROLL_EDGE) - Number(at.y < top + SCROLL_EDGE));
    if (scroller.scrollTop !== before) onMove(at);
    requestAnimationFrame(scroll);
  }

  function move({ clientX: x, clientY: y }: PointerEvent): void {
    if (isOver || (!at && Math.hypot(x - start.x, y - start.y) < THRESHOLD)) return;
    if (!at) requestAnimationFrame(scroll);
    onMove((at = { x, y }));
  }

  function end(isDropped: boolean): void {
    if (at && !isOver) {
      if (isDropped) onDrop?.(at);
      onEnd?.();
    }
    isOver = true;
  }

  function release({ type }: PointerEvent): void {
    end(type === 'pointerup');
    // The browser follows the release with a click, which after a drag must not select anything.
    if (at) window.addEventListener('click', (click) => click.stopPropagation(), options);
    setTimeout(() => listening.abort());
  }

  window.addEventListener('pointermove', move, options);
  window.addEventListener('pointerup', release, options);
  window.addEventListener('pointercancel', release, options);
  window.addEventListener('keydown', ({ key }) => key === 'Escape' && end(false), options);
}
