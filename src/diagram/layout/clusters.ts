/** A cluster is a group of blocks that ELK's lines join. */
import { byId, groupBy, sortedBy } from '../collections.ts';
import type { LayoutEngine, PlacedLine, Relationship } from '../model.ts';
import { blocksOf, type Block } from './blocks.ts';
import { crossingsOf } from './crossings.ts';
import type { Wiring } from './drafting.ts';
import { drawCluster } from './elk.ts';
import { joined, type Figure } from './figure.ts';
import type { Nesting } from './nesting.ts';

/** Further runs of ELK are worth their time up to this many lines. */
const RETRY_LINES = 40;

export function clustersOf(nesting: Nesting, blocks: readonly Block[], links: readonly Relationship[]): Block[][] {
  const leaders = new Map<string, string>();
  const leaderOf = (block: string): string => (leaders.has(block) ? leaderOf(leaders.get(block)!) : block);
  for (const { host, guest } of links) {
    const [first, second] = [leaderOf(nesting.rootOf(host)), leaderOf(nesting.rootOf(guest))];
    if (first !== second) leaders.set(first, second);
  }
  return [...groupBy(blocks, (block) => leaderOf(block.id)).values()];
}

/**
 * The order in which lines arrive at a symbol has to be fixed before ELK runs. Where the page's own order makes lines
 * cross, a trial in which they all arrive at one point shows a better one.
 */
export async function drawClusters(nesting: Nesting, wiring: Wiring, engine: LayoutEngine): Promise<Figure[]> {
  const wired = new Set(wiring.layered);
  const layered = sortedBy(
    nesting.links.filter((link) => wired.has(link)),
    ({ host }) => nesting.orderOf(host),
  );
  const clustersFor = (order: readonly Relationship[]): Block[][] =>
    clustersOf(nesting, blocksOf(nesting, { ...wiring, layered: order }), order);
  const clusters = clustersFor(layered);
  const first = await Promise.all(clusters.map((cluster) => drawCluster(cluster, engine)));
  const crossings = first.map(({ lines }, index) =>
    layered.length > RETRY_LINES || clusters[index]!.length < 3 ? 0 : crossingsOf(lines).length,
  );
  if (crossings.every((count) => count === 0)) return first;

  const trials = clusters.map(async (cluster, index) =>
    crossings[index] ? drawCluster(cluster, engine, 'shared') : first[index]!,
  );
  const lines = byId(joined(await Promise.all(trials)).lines);
  const heightOf = ({ meaning }: Relationship): number => approachHeight(lines.get(meaning.id)!);
  const retried = clustersFor(sortedBy(layered, heightOf)).map(async (cluster, index) => {
    const second = crossings[index] ? await drawCluster(cluster, engine) : undefined;
    return second && crossingsOf(second.lines).length < crossings[index]! ? second : first[index]!;
  });
  return Promise.all(retried);
}

/** The height at which a line runs before it turns to its guest. */
function approachHeight({ points }: PlacedLine): number {
  return (points.at(-3) ?? points[0]!).y;
}
