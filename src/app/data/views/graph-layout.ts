/** The instance graph as ELK's input, and ELK's result as boxes and routes. */
import type { ElkExtendedEdge, ElkNode } from 'elkjs/lib/elk-api.js';
import type { Point, Rect } from '../../../diagram/geometry.ts';
import type { GraphNode } from '../model/views/graph.ts';

/** In pixels; graph.css draws nodes to the same measures. */
export const NODE = { head: 42, row: 20, foot: 4 };
const WIDTH = { least: 168, most: 264, letter: 6.1, capital: 7.6, margins: 44 };

export interface GraphEdgeRoute {
  id: string;
  from: number;
  port: string;
  to: number;
  points: Point[];
}

export interface GraphLayout {
  bounds: Rect;
  boxes: Map<number, Rect>;
  routes: GraphEdgeRoute[];
}

const OPTIONS = {
  'elk.algorithm': 'layered',
  'elk.direction': 'RIGHT',
  'elk.edgeRouting': 'ORTHOGONAL',
  'elk.padding': '[top=10,left=6,bottom=6,right=10]',
  'elk.spacing.nodeNode': '16',
  'elk.spacing.componentComponent': '24',
  'elk.spacing.edgeNode': '12',
  'elk.layered.spacing.nodeNodeBetweenLayers': '32',
  'elk.layered.spacing.edgeNodeBetweenLayers': '16',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '7',
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
};

/** The middle of an attribute's row, from the top of its node. */
export function portOffset(row: number): number {
  return NODE.head + (row + 0.5) * NODE.row;
}

/** Room for the id and the entity's name. The label is left out of it, since it changes as the user types. */
function widthOf({ id, entity }: GraphNode): number {
  const heading = `#${id}${entity}`;
  const letters = heading.replace(/[A-Z#]/g, '').length;
  const wanted = WIDTH.margins + letters * WIDTH.letter + (heading.length - letters) * WIDTH.capital;
  return Math.min(Math.max(Math.ceil(wanted), WIDTH.least), WIDTH.most);
}

/** It holds no text, so it stays the same while the user types. */
export function elkGraphOf(nodes: readonly GraphNode[]): ElkNode {
  const ordered = nodes.toSorted((a, b) => a.id - b.id);
  const drawn = new Set(nodes.map(({ id }) => id));
  const children = ordered.map(elkNodeOf);
  const edges = ordered.flatMap(({ id, ports }) =>
    ports.flatMap(({ name, targets }) =>
      targets
        .filter((target) => drawn.has(target))
        .map((target) => ({ id: `${id}:${name}:${target}`, sources: [`${id}:${name}`], targets: [`${target}:`] })),
    ),
  );
  return { id: 'graph', layoutOptions: OPTIONS, children, edges };
}

function elkNodeOf(node: GraphNode): ElkNode {
  const { id, ports } = node;
  const width = widthOf(node);
  return {
    id: `${id}`,
    width,
    height: NODE.head + ports.length * NODE.row + (ports.length > 0 ? NODE.foot : 0),
    layoutOptions: { 'elk.portConstraints': 'FIXED_POS' },
    ports: [
      port(`${id}:`, 0, NODE.head / 2, 'WEST'),
      ...ports.map(({ name }, row) => port(`${id}:${name}`, width, portOffset(row), 'EAST')),
    ],
  };
}

function port(id: string, x: number, y: number, side: string): NonNullable<ElkNode['ports']>[number] {
  return { id, x, y, width: 0, height: 0, layoutOptions: { 'elk.port.side': side } };
}

export function layoutFrom({ width = 0, height = 0, children = [], edges = [] }: ElkNode): GraphLayout {
  return {
    bounds: { x: 0, y: 0, width, height },
    boxes: new Map(
      children.map(({ id, x = 0, y = 0, width = 0, height = 0 }) => [Number(id), { x, y, width, height }]),
    ),
    routes: edges.map(routeOf),
  };
}

function routeOf({ id, sections = [] }: ElkExtendedEdge): GraphEdgeRoute {
  const [from, port, to] = id.split(':') as [string, string, string];
  const points = sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint]);
  return { id, from: Number(from), port, to: Number(to), points };
}
