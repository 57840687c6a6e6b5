import { useEffect, useRef } from 'react';
import type { Command } from '../shell/contributions.ts';

const offers = new Set<{ current: readonly Command[] }>();

/** Offers commands in the palette for as long as the component is mounted. */
export function useViewCommands(commands: readonly Command[]): void {
  const latest = useRef(commands);
  useEffect(() => {
    latest.current = commands;
    offers.add(latest);
    return () => void offers.delete(latest);
  });
}

export function viewCommands(): Command[] {
  return [...offers].flatMap(({ current }) => current);
}
