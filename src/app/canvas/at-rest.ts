import { useViewport } from '@xyflow/react';
import { useEffect, useEffectEvent } from 'react';

/** In milliseconds. Browsers limit how often an address may change. */
const REST = 200;

/** Draws nothing, and tells when the canvas has been still for a moment. As a hook, it would redraw the canvas on each pan. */
export function AtRest({ onRest }: { onRest: () => void }): null {
  const { x, y, zoom } = useViewport();
  const tell = useEffectEvent(onRest);
  useEffect(() => {
    const timer = setTimeout(() => tell(), REST);
    return () => clearTimeout(timer);
  }, [x, y, zoom]);
  return null;
}
