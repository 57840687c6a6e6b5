import { append } from '../collections/maps.ts';
import type { DeclaredLink } from '../validation/module-check.ts';

/** The links of a shortest cycle through the lowest id in a strongly connected component, from that instance on. */
export function shortestCycleIn(component: readonly DeclaredLink[]): DeclaredLink[] {
  const leaving = new Map<number, DeclaredLink[]>();
  for (const link of component) append(leaving, link.from, link);
  const first = component.reduce((least, { from }) => Math.min(least, from), Infinity);
  const arrivals = new Map<number, DeclaredLink>();
  const queue = [first];
  for (const id of queue) {
    for (const link of leaving.get(id)!) {
      if (arrivals.has(link.to)) continue;
      arrivals.set(link.to, link);
      queue.push(link.to);
    }
  }
  const cycle = [arrivals.get(first)!];
  while (cycle.at(-1)!.from !== first) cycle.push(arrivals.get(cycle.at(-1)!.from)!);
  return cycle.reverse();
}

const NAMED_IN_A_CYCLE = 6;

/** `#1 → #2 → #1`, with the middle of a long one left out. */
export function formatCycle(cycle: readonly DeclaredLink[]): string {
  const named = cycle.slice(0, NAMED_IN_A_CYCLE).map(({ from }) => `#${from}`);
  if (cycle.length > NAMED_IN_A_CYCLE) named.push(`${cycle.length - NAMED_IN_A_CYCLE} more`);
  return [...named, named[0]].join(' → ');
}
