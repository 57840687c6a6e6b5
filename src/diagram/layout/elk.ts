/** Has ELK place a cluster of blocks and route the lines between them. */
import type { ElkExtendedEdge, ElkNode, ElkPort } from 'elkjs/lib/elk-api.js';
import { remember } from '../../collections/maps.ts';
import { byId } from '../collections.ts';
import { figureAt, type PlacedGraph } from './figure.ts';
import { moved, simplified, type Point } from '../geometry.ts';
import type { LayoutEngine, PlacedLine } from '../model.ts';
import type { Block } from './blocks.ts';
import type { PartialLine } from './fragment.ts';

export const LAYER_GAP = 28;
export const BLOCK_GAP = 22;
export const LINE_GAP = 10;

const OPTIONS = {
  'elk.algorithm': 'layered',
  'elk.direction': 'RIGHT',
  'elk.edgeRouting': 'ORTHOGONAL',
  'elk.separateConnectedComponents': 'false',
  'elk.spacing.nodeNode': `${BLOCK_GAP}`,
  'elk.spacing.edgeNode': '14',
  'elk.spacing.edgeEdge': `${LINE_GAP}`,
  'elk.layered.spacing.nodeNodeBetweenLayers': `${LAYER_GAP}`,
  'elk.layered.spacing.edgeNodeBetweenLayers': `${LAYER_GAP / 2 + 4}`,
  'elk.layered.spacing.edgeEdgeBetweenLayers': `${LINE_GAP}`,
};

/** Beyond this many lines, network simplex takes seconds to straighten them. */
const MANY_LINES = 70;

/** Wraps an engine in a cache, since successive attempts at a page repeat most of their clusters. */
export function withCache(engine: LayoutEngine): LayoutEngine {
  const results = new Map<string, Promise<ElkNode>>();
  return (graph) => remember(results, JSON.stringify(graph), () => engine(graph));
}

/**
 * Places the blocks and completes the lines between them. The figure's top left corner is at 0,0. With `shared` ports,
 * ELK routes as if all lines to a symbol arrived at one point.
 */
export async function drawCluster(
  blocks: readonly Block[],
  engine: LayoutEngine,
  portMode: 'own' | 'shared' = 'own',
): Promise<PlacedGraph> {
  const result = blocks.length > 1 ? await engine(elkGraphOf(blocks, portMode)) : undefined;
  const children = byId(result?.children ?? []);
  const edges = byId(result?.edges ?? []);
  const cornerOf = (block: Block): Point => onGrid(children.get(block.id) ?? {});
  const ports = new Map(
    blocks.flatMap((block) => block.ports.map((port) => [port.line, moved({ x: port.x, y: port.y }, cornerOf(block))])),
  );
  const symbols = blocks.flatMap((block) => block.symbols.map((symbol) => moved(symbol, cornerOf(block))));
  const lines = blocks.flatMap((block) =>
    block.partialLines.map((partial) => {
      const points = partial.points.map((point) => moved(point, cornerOf(block)));
      const { id } = partial.meaning;
      if (edges.has(id)) points.push(...routeOf(edges.get(id)!, points.at(-1)!, ports.get(id)!));
      return lineOf(partial, points, cornerOf(block));
    }),
  );
  return figureAt({ symbols, lines }, { x: 0, y: 0 });
}

/** Each block is a node with ports at fixed positions: an exit where unrouted lines stop, and an entry where one ends. */
function elkGraphOf(blocks: readonly Block[], portMode: 'own' | 'shared'): ElkNode {
  const exitId = (block: Block, partial: PartialLine): string => `exit ${block.id} ${partial.points.at(-1)!.y}`;
  const elkPort = (id: string, side: 'WEST' | 'EAST', x: number, y: number): ElkPort => ({
    id,
    x,
    y,
    width: 0,
    height: 0,
    layoutOptions: { 'elk.port.side': side },
  });
  const awaited = new Set(blocks.flatMap((block) => block.ports.map(({ line }) => line)));
  const unroutedIn = (block: Block): PartialLine[] =>
    block.partialLines.filter(({ meaning }) => awaited.has(meaning.id));
  const lastTo = new Map(blocks.flatMap(unroutedIn).map((partial) => [partial.referent, partial]));
  const entryId = (partial: PartialLine): string =>
    `entry ${(portMode === 'own' ? partial : lastTo.get(partial.referent)!).meaning.id}`;
  const children = blocks.map((block): ElkNode => {
    const { id, width, height } = block;
    const exits = byId(
      unroutedIn(block).map((partial) => elkPort(exitId(block, partial), 'EAST', width, partial.points.at(-1)!.y)),
    );
    const entries = block.ports.map(({ line, side, y }) =>
      side === 'left' ? elkPort(`entry ${line}`, 'WEST', 0, y) : elkPort(`entry ${line}`, 'EAST', width, y),
    );
    return {
      id,
      width,
      height,
      ports: [...exits.values(), ...entries],
      layoutOptions: { 'elk.portConstraints': 'FIXED_POS', 'elk.alignment': 'LEFT' },
    };
  });
  const edges = blocks.flatMap((block) =>
    unroutedIn(block).map((partial) => ({
      id: partial.meaning.id,
      sources: [exitId(block, partial)],
      targets: [entryId(partial)],
    })),
  );
  const placement = edges.length > MANY_LINES ? 'BRANDES_KOEPF' : 'NETWORK_SIMPLEX';
  return {
    id: 'page root',
    layoutOptions: { ...OPTIONS, 'elk.layered.nodePlacement.strategy': placement },
    children,
    edges,
  };
}

function onGrid({ x = 0, y = 0 }: Partial<Point>): Point {
  return { x: Math.round(x), y: Math.round(y) };
}

/** Returns ELK's route in whole units, adjusted so that rounding leaves every segment horizontal or vertical. */
function routeOf(edge: ElkExtendedEdge, exit: Point, port: Point): Point[] {
  const { startPoint, bendPoints = [] } = edge.sections![0]!;
  const turns = simplified([startPoint, ...bendPoints].map(onGrid)).slice(1);
  const drops = turns.filter((turn, index) => turn.x === turns[index - 1]?.x);
  if (drops.length === 0) drops.push({ x: Math.round(startPoint.x) + LINE_GAP, y: port.y });
  let { y } = exit;
  const bends = drops.flatMap((drop, index) => [
    { x: drop.x, y },
    { x: drop.x, y: (y = index === drops.length - 1 ? port.y : drop.y) },
  ]);
  return [...bends, port];
}

function lineOf(
  { meaning, reversed, forks, owner, referent, labels }: PartialLine,
  route: Point[],
  corner: Point,
): PlacedLine {
  const points = simplified(route);
  return {
    ...meaning,
    source: reversed ? referent : owner,
    target: reversed ? owner : referent,
    points: reversed ? points.reverse() : points,
    labels: labels.map((label) => moved(label, corner)),
    ...(forks && { forks }),
  };
}
