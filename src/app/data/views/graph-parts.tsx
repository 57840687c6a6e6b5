import { Handle, Position, useConnection, type Edge, type EdgeProps, type Node, type NodeProps } from '@xyflow/react';
import { memo, type ReactNode } from 'react';
import type { Rect } from '../../../diagram/geometry.ts';
import { counted } from '../../../text/counted.ts';
import type { Severity } from '../../../text/diagnostic.ts';
import { ToneIcon } from '../../ui/status.tsx';
import type { GraphNode, AttributePort } from '../model/views/graph.ts';
import { NODE, portOffset, type GraphEdgeRoute } from './graph-layout.ts';

interface NodeData extends Record<string, unknown> {
  instance: GraphNode;
  severity: Severity | undefined;
}

export type InstanceNode = Node<NodeData, 'instance'>;
export type ReferenceEdge = Edge<{ route: GraphEdgeRoute }, 'reference'>;

export function nodeOf(
  data: NodeData,
  { x, y, width, height }: Rect,
  elementId: string,
  chosen: boolean,
): InstanceNode {
  const { id, entity, label, ports } = data.instance;
  const attributes = { id: elementId, 'data-instance': id, 'aria-roledescription': 'instance' };
  return {
    id: String(id),
    type: 'instance',
    data,
    position: { x, y },
    width,
    height,
    // With size and handles known beforehand, lines show in the first frame.
    measured: { width, height },
    handles: [
      { type: 'target', position: Position.Left, x: 0, y: NODE.head / 2 },
      ...ports.map(({ name }, row) => ({
        id: name,
        type: 'source' as const,
        position: Position.Right,
        x: width,
        y: portOffset(row),
      })),
    ],
    className: chosen ? 'chosen' : undefined,
    ariaRole: 'group',
    ariaLabel: `#${id} ${entity} ${label}`.trimEnd(),
    domAttributes: attributes,
  };
}

export function edgeOf(route: GraphEdgeRoute, selection: number | undefined): ReferenceEdge {
  const { id, from, port, to } = route;
  const lit = from === selection || to === selection;
  return {
    id,
    type: 'reference',
    source: String(from),
    sourceHandle: port,
    target: String(to),
    data: { route },
    className: lit ? 'lit' : undefined,
    zIndex: Number(lit),
    ariaLabel: `${port} of #${from} is #${to}`,
  };
}

export function portOf(
  node: Pick<InstanceNode, 'data'> | null,
  handle: string | null | undefined,
): AttributePort | undefined {
  return node?.data.instance.ports.find(({ name }) => name === handle);
}

function InstanceBox({ data: { instance, severity } }: NodeProps<InstanceNode>): ReactNode {
  const { id, entity, entities, label, ports, hidden } = instance;
  const fits = useConnection<InstanceNode, boolean | undefined>(({ fromNode, fromHandle }) =>
    portOf(fromNode, fromHandle?.id)?.accepts.some((name) => entities.includes(name)),
  );
  return (
    <div className="instance-node" data-fits={fits} data-severity={severity}>
      <header title={`${entity}\n${label}`}>
        <div>
          <span className="instance-id">#{id}</span>
          <span className="truncate spacer muted">{entity}</span>
          {severity && <ToneIcon tone={severity} />}
        </div>
        <strong className="truncate">{label}</strong>
      </header>
      <Handle type="target" position={Position.Left} isConnectable={false} />
      {ports.map(({ name, accepts, targets, count }) => (
        <div key={name} className="instance-port" data-port={name} data-set={count > 0}>
          <span className="truncate spacer">{name}</span>
          <span className="instance-id">{count > 1 ? `${count} ×` : count === 1 && `#${targets[0]}`}</span>
          <Handle
            id={name}
            type="source"
            position={Position.Right}
            isConnectable={accepts.length > 0}
            isConnectableEnd={false}
          />
        </div>
      ))}
      {hidden > 0 && (
        <button
          type="button"
          className="instance-more nopan"
          tabIndex={-1}
          title={`${counted(hidden, 'more reference')}: centre on #${id}`}
        >
          +{hidden.toLocaleString('en')}
        </button>
      )}
    </div>
  );
}

function ReferenceLine({ data }: EdgeProps<ReferenceEdge>): ReactNode {
  const { points } = data!.route;
  const end = points.at(-1);
  return (
    <g className="reference-line">
      <polyline points={points.map(({ x, y }) => `${x},${y}`).join(' ')} />
      {end && <path d={`M${end.x},${end.y} l-7,-3.5 v7 z`} />}
    </g>
  );
}

export const NODE_TYPES = { instance: memo(InstanceBox) };
export const EDGE_TYPES = { reference: memo(ReferenceLine) };
