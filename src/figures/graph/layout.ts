/** Has ELK place the boxes of an instance graph in layers from left to right, and route the lines between them. */
import type { ElkNode, ElkPort } from 'elkjs/lib/elk-api.js';
import { simplified, type Point, type Rect } from '../../diagram/geometry.ts';
import { ARRIVAL, measuresOf, rowMiddle } from './boxes.ts';
import type { GraphNode } from './instances.ts';

/** The line for one reference. It leaves the right side of `from` at `offset` below its top. */
export interface ReferenceLine {
  id: string;
  from: number;
  attribute: string;
  offset: number;
  to: number;
  points: Point[];
}

export interface GraphLayout {
  boxes: Map<number, Rect>;
  lines: ReferenceLine[];
}

const OPTIONS = {
  'elk.algorithm': 'layered',
  'elk.direction': 'RIGHT',
  'elk.edgeRouting': 'ORTHOGONAL',
  'elk.aspectRatio': '1.2',
  'elk.padding': '[top=0,left=0,bottom=0,right=0]',
  'elk.spacing.nodeNode': '16',
  'elk.spacing.componentComponent': '28',
  'elk.spacing.edgeNode': '12',
  'elk.spacing.edgeEdge': '8',
  'elk.layered.spacing.nodeNodeBetweenLayers': '36',
  'elk.layered.spacing.edgeNodeBetweenLayers': '16',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '8',
  'elk.layered.thoroughness': '20',
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
};

/** Beyond this many lines, network simplex takes seconds to straighten them. */
const MANY_LINES = 120;

/** ELK's input. It holds no text, so it stays the same while the user types. */
export function elkGraphOf(nodes: readonly GraphNode[]): ElkNode {
  const ordered = nodes.toSorted((a, b) => a.id - b.id);
  const edges = ordered.flatMap(({ id, rows }) =>
    rows.flatMap(({ name, targets }) =>
      targets.map((target) => ({
        id: `${id}:${name}:${target}`,
        sources: [`${id}:${name}:${target}:`],
        targets: [`${target}:`],
      })),
    ),
  );
  const quicker = { 'elk.layered.nodePlacement.strategy': 'BRANDES_KOEPF', 'elk.layered.thoroughness': '3' };
  const layoutOptions = { ...OPTIONS, ...(edges.length > MANY_LINES && quicker) };
  return { id: 'graph', layoutOptions, children: ordered.map(elkNodeOf), edges };
}

function elkNodeOf(node: GraphNode): ElkNode {
  const measures = measuresOf(node);
  const { width, height } = measures;
  // Each line has a port of its own, or ELK would join lines to different targets into one net that cannot be followed.
  // The ports of one row lie a hair apart, which makes ELK prefer to stack the members of a list in their order.
  const exits = node.rows.flatMap(({ name, targets }, row) =>
    targets.map((target, at) =>
      port(`${node.id}:${name}:${target}:`, width, rowMiddle(measures, row) + at / 1000, 'EAST'),
    ),
  );
  const ports = [port(`${node.id}:`, 0, ARRIVAL, 'WEST'), ...exits];
  return {
    id: `${node.id}`,
    width,
    height,
    layoutOptions: { 'elk.portConstraints': 'FIXED_POS', 'elk.alignment': 'LEFT' },
    ports,
  };
}

function port(id: string, x: number, y: number, side: string): ElkPort {
  return { id, x, y, width: 0, height: 0, layoutOptions: { 'elk.port.side': side } };
}

/** ELK's result, on whole pixels. */
export function layoutFrom({ children = [], edges = [] }: ElkNode): GraphLayout {
  const rounded = ({ x = 0, y = 0 }: Partial<Point>): Point => ({ x: Math.round(x), y: Math.round(y) });
  const offsets = new Map(children.flatMap(({ ports = [] }) => ports.map(({ id, y }) => [id, Math.round(y!)])));
  return {
    boxes: new Map(
      children.map((box) => [Number(box.id), { ...rounded(box), width: box.width!, height: box.height! }]),
    ),
    lines: edges.map(({ id, sources, sections = [] }) => {
      const [from, attribute, to] = id.split(':') as [string, string, string];
      const points = sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [
        startPoint,
        ...bendPoints,
        endPoint,
      ]);
      return {
        id,
        from: Number(from),
        attribute,
        offset: offsets.get(sources[0]!)!,
        to: Number(to),
        points: simplified(points.map(rounded)),
      };
    }),
  };
}
