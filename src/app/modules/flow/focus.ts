import type { KeyboardEvent } from 'react';
import { centreOf, type Point } from '../../../diagram/geometry.ts';

const DIRECTIONS: Record<string, Point> = {
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
};

/** Lets the arrow keys move the focus to the nearest element with `data-stop` that lies in their direction. */
export function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const direction = DIRECTIONS[event.key];
  const focused = event.target as HTMLElement;
  if (!direction || event.altKey || event.defaultPrevented || !focused.matches('[data-stop]')) return;
  event.preventDefault();
  const from = centreOf(focused.getBoundingClientRect());
  let nearest: { stop: HTMLElement; cost: number } | undefined;
  for (const stop of event.currentTarget.querySelectorAll<HTMLElement>('[data-stop]')) {
    const { x, y } = centreOf(stop.getBoundingClientRect());
    const ahead = (x - from.x) * direction.x + (y - from.y) * direction.y;
    const aside = Math.abs((x - from.x) * direction.y + (y - from.y) * direction.x);
    // The chart is read downwards, so going up or down must not skip a branch that lies a little to the side.
    const cost = ahead + aside * (direction.y === 0 ? 3 : 0.5);
    if (ahead > 1 && (!nearest || cost < nearest.cost)) nearest = { stop, cost };
  }
  nearest?.stop.focus();
}
