import { useCallback, useState, type RefCallback } from 'react';
import type { Size } from '../../../diagram/geometry.ts';

/** Sizes go in steps, so that dragging a splitter does not ask for a layout at every pixel. */
const STEP = 50;
/** The canvas's toolbar takes this much of the height. */
const TOOLBAR = 50;

const inSteps = (length: number): number => Math.max(1, Math.floor(length / STEP)) * STEP;

/** The room for a drawing in an element. Undefined until that is on the page. */
export function useRoom(): [RefCallback<HTMLElement>, Size | undefined] {
  const [room, setRoom] = useState<Size>();
  const ref = useCallback((element: HTMLElement) => {
    const observer = new ResizeObserver(() =>
      setRoom({ width: inSteps(element.clientWidth), height: inSteps(element.clientHeight - TOOLBAR) }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, room];
}
