/** Has ELK place a cluster of blocks and route the lines between them. */
import type { ElkExtendedEdge, ElkNode, ElkPort } from 'elkjs/lib/elk-api.js';
import { remember } from '../../collections/maps.ts';
import { byId } from '../collections.ts';
import { figureAt, type Figure } from './figure.ts';
import { moved, simplified, type Point } from '../geometry.ts';
import type { LayoutEngine, PlacedLine } from '../model.ts';
import type { Block } from './blocks.ts';
import type { PartialLine } from './piece.ts';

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

/** An engine that does not lay out the same graph twice. */
export function remembering(engine: LayoutEngine): LayoutEngine {
  const results = new Map<string, Promise<ElkNode>>();
  return (graph) => remember(results, JSON.stringify(graph), () => engine(graph));
}

/** With `shared` doors, ELK routes as if all lines to a symbol arrived at one point. The figure's corner is at 0,0. */
export async function drawCluster(
  blocks: readonly Block[],
  engine: LayoutEngine,
  doorways: 'own' | 'shared' = 'own',
): Promise<Figure> {
  const result = blocks.length > 1 ? await engine(elkGraphOf(blocks, doorways)) : undefined;
  const children = byId(result?.children ?? []);
  const edges = byId(result?.edges ?? []);
  const cornerOf = (block: Block): Point => onGrid(children.get(block.id) ?? {});
  const doors = new Map(
    blocks.flatMap((block) => block.doors.map((door) => [door.line, moved({ x: door.x, y: door.y }, cornerOf(block))])),
  );
  const symbols = blocks.flatMap((block) => block.symbols.map((symbol) => moved(symbol, cornerOf(block))));
  const lines = blocks.flatMap((block) =>
    block.drafts.map((draft) => {
      const points = draft.points.map((point) => moved(point, cornerOf(block)));
      const { id } = draft.meaning;
      if (edges.has(id)) points.push(...routeOf(edges.get(id)!, points.at(-1)!, doors.get(id)!));
      return lineOf(draft, points, cornerOf(block));
    }),
  );
  return figureAt({ symbols, lines }, { x: 0, y: 0 });
}

function elkGraphOf(blocks: readonly Block[], doorways: 'own' | 'shared'): ElkNode {
  const exitId = (block: Block, draft: PartialLine): string => `exit ${block.id} ${draft.points.at(-1)!.y}`;
  const port = (id: string, side: 'WEST' | 'EAST', x: number, y: number): ElkPort => ({
    id,
    x,
    y,
    width: 0,
    height: 0,
    layoutOptions: { 'elk.port.side': side },
  });
  const awaited = new Set(blocks.flatMap((block) => block.doors.map(({ line }) => line)));
  const looseIn = (block: Block): PartialLine[] => block.drafts.filter(({ meaning }) => awaited.has(meaning.id));
  const lastTo = new Map(blocks.flatMap(looseIn).map((draft) => [draft.guest, draft]));
  const doorId = (draft: PartialLine): string =>
    `door ${(doorways === 'own' ? draft : lastTo.get(draft.guest)!).meaning.id}`;
  const children = blocks.map((block): ElkNode => {
    const { id, width, height } = block;
    const exits = byId(
      looseIn(block).map((draft) => port(exitId(block, draft), 'EAST', width, draft.points.at(-1)!.y)),
    );
    const doors = block.doors.map(({ line, side, y }) =>
      side === 'left' ? port(`door ${line}`, 'WEST', 0, y) : port(`door ${line}`, 'EAST', width, y),
    );
    return {
      id,
      width,
      height,
      ports: [...exits.values(), ...doors],
      layoutOptions: { 'elk.portConstraints': 'FIXED_POS', 'elk.alignment': 'LEFT' },
    };
  });
  const edges = blocks.flatMap((block) =>
    looseIn(block).map((draft) => ({
      id: draft.meaning.id,
      sources: [exitId(block, draft)],
      targets: [doorId(draft)],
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

/** ELK's bends, kept square to the two ends in spite of rounding. */
function routeOf(edge: ElkExtendedEdge, exit: Point, door: Point): Point[] {
  const { startPoint, bendPoints = [] } = edge.sections![0]!;
  const turns = simplified([startPoint, ...bendPoints].map(onGrid)).slice(1);
  const drops = turns.filter((turn, index) => turn.x === turns[index - 1]?.x);
  if (drops.length === 0) drops.push({ x: Math.round(startPoint.x) + LINE_GAP, y: door.y });
  let { y } = exit;
  const bends = drops.flatMap((drop, index) => [
    { x: drop.x, y },
    { x: drop.x, y: (y = index === drops.length - 1 ? door.y : drop.y) },
  ]);
  return [...bends, door];
}

function lineOf(
  { meaning, inward, forks, host, guest, labels }: PartialLine,
  route: Point[],
  corner: Point,
): PlacedLine {
  const points = simplified(route);
  return {
    ...meaning,
    source: inward ? guest : host,
    target: inward ? host : guest,
    points: inward ? points.reverse() : points,
    labels: labels.map((label) => moved(label, corner)),
    ...(forks && { forks }),
  };
}
