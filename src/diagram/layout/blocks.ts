import { groupBy, maxOf, sortedBy } from '../collections.ts';
import { extentOf } from './figure.ts';
import { bottomOf, rightOf, segmentsOf, type Rect, type Size } from '../geometry.ts';
import type { PlacedSymbol } from '../model.ts';
import { BlockBuilder, type LinkRouting } from './block-builder.ts';
import type { Nesting } from './nesting.ts';
import type { BlockPort, PartialLine, Fragment } from './fragment.ts';

const LOOP_GAP = 12;

/**
 * A rigid part of a page, with its top left corner at 0,0. Nothing lies between its sides and its ports or the ends of
 * its unrouted lines, so ELK can treat it as one node.
 */
export interface Block extends Size {
  /** The id of its first symbol. */
  id: string;
  symbols: PlacedSymbol[];
  partialLines: PartialLine[];
  ports: BlockPort[];
}

/** Draws the page's blocks. `routing` says which links are lines, and so need ports. */
export function blocksOf(nesting: Nesting, routing: LinkRouting): Block[] {
  const builder = new BlockBuilder(nesting, routing);
  return nesting.roots.map((root) => {
    const fragment = builder.drawRoot(root);
    const ports = closeLoops(fragment);
    const { x, y, width, height } = extentOf(fragment.symbols, fragment.partialLines);
    fragment.move({ x: -x, y: -y });
    return { id: root.id, width, height, symbols: fragment.symbols, partialLines: fragment.partialLines, ports };
  });
}

/**
 * Completes each link that has both ends in this block, as a loop round the right of the rows between its ends. Returns
 * the ports that still wait for a line from another block.
 */
function closeLoops({ symbols, partialLines, ports }: Fragment): BlockPort[] {
  const unrouted = new Map(
    partialLines.filter((partial) => partial.unrouted).map((partial) => [partial.meaning.id, partial]),
  );
  const inner = ports.filter((port) => unrouted.has(port.line));
  if (inner.length === 0) return ports;
  const taken: Rect[] = [
    ...symbols,
    ...partialLines.flatMap((partial) => [...partial.labels, ...segmentsOf(partial.points)]),
  ];
  const exitOf = (port: BlockPort): number => unrouted.get(port.line)!.points.at(-1)!.y;
  // Branches of one tree leave at one point, and share the way back too.
  const loops = [...groupBy(inner, (port) => `${unrouted.get(port.line)!.owner} ${exitOf(port)}`).values()].map(
    (ends) => {
      const heights = [exitOf(ends[0]!), ...ends.map((port) => port.y)];
      return { ends, top: Math.min(...heights), bottom: Math.max(...heights) };
    },
  );
  for (const { ends, top, bottom } of sortedBy(loops, (loop) => loop.bottom - loop.top)) {
    const between = taken.filter((rect) => rect.y <= bottom + 3 && bottomOf(rect) >= top - 3);
    const x = maxOf(between, rightOf) + LOOP_GAP;
    taken.push({ x, y: top, width: 0, height: bottom - top });
    for (const port of ends) {
      const partial = unrouted.get(port.line)!;
      partial.points.push({ x, y: exitOf(port) }, { x, y: port.y }, { x: port.x, y: port.y });
      partial.unrouted = false;
    }
  }
  return ports.filter((port) => !inner.includes(port));
}
