import { useViewport } from '@xyflow/react';
import { useEffect, useEffectEvent } from 'react';

/** How long the canvas must be still, in milliseconds. Browsers limit how often the address may change. */
const REST = 200;

/**
 * Calls `onRest` when panning and zooming have stopped. It is a component of its own because a hook would render the
 * whole canvas again on every pan.
 */
export function AtRest({ onRest }: { onRest: () => void }): null {
  const { x, y, zoom } = useViewport();
  const tell = useEffectEvent(onRest);
  useEffect(() => {
    const timer = setTimeout(() => tell(), REST);
    return () => clearTimeout(timer);
  }, [x, y, zoom]);
  return null;
}
