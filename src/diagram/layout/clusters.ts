/**
 * A cluster is a connected component of the graph whose nodes are blocks and whose edges are the links that ELK routes.
 */
import { byId, groupBy, sortedBy } from '../collections.ts';
import type { LayoutEngine, PlacedLine, Relationship } from '../model.ts';
import { blocksOf, type Block } from './blocks.ts';
import { crossingsOf } from './crossings.ts';
import type { LinkRouting } from './block-builder.ts';
import { drawCluster } from './elk.ts';
import { joined, type PlacedGraph } from './figure.ts';
import type { Nesting } from './nesting.ts';

/** A page with more lines than this is not laid out again to reduce its crossings, because that takes too long. */
const RETRY_LINES = 40;

/** Groups the blocks that the links connect, by union-find. */
export function clustersOf(nesting: Nesting, blocks: readonly Block[], links: readonly Relationship[]): Block[][] {
  const leaders = new Map<string, string>();
  const leaderOf = (block: string): string => (leaders.has(block) ? leaderOf(leaders.get(block)!) : block);
  for (const { owner, referent } of links) {
    const [first, second] = [leaderOf(nesting.rootOf(owner)), leaderOf(nesting.rootOf(referent))];
    if (first !== second) leaders.set(first, second);
  }
  return [...groupBy(blocks, (block) => leaderOf(block.id)).values()];
}

/**
 * Lays out each cluster with ELK. The order of the ports on a symbol must be fixed before ELK runs, and a poor order
 * makes lines cross. So a cluster with crossings is laid out again with one shared port for each symbol. The heights at
 * which the lines then arrive give a new order, which is kept if it has fewer crossings.
 */
export async function drawClusters(
  nesting: Nesting,
  routing: LinkRouting,
  engine: LayoutEngine,
): Promise<PlacedGraph[]> {
  const drawnAsLines = new Set(routing.layered);
  const layered = sortedBy(
    nesting.links.filter((link) => drawnAsLines.has(link)),
    ({ owner }) => nesting.orderOf(owner),
  );
  const clustersFor = (order: readonly Relationship[]): Block[][] =>
    clustersOf(nesting, blocksOf(nesting, { ...routing, layered: order }), order);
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

/** The height at which a line runs before it turns to its referent. */
function approachHeight({ points }: PlacedLine): number {
  return (points.at(-3) ?? points[0]!).y;
}
