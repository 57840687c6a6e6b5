/** The graph's boxes and lines as React Flow's nodes and edges: the figure's shapes, with what can be gripped over them. */
import { Handle, Position, useConnection, type Edge, type EdgeProps, type Node, type NodeProps } from '@xyflow/react';
import { Ellipsis } from 'lucide-react';
import { memo, useMemo, type ReactNode } from 'react';
import type { Rect } from '../../../diagram/geometry.ts';
import { ARRIVAL, BOX, measuresOf, rowMiddle } from '../../../figures/graph/boxes.ts';
import type { GraphNode } from '../../../figures/graph/instances.ts';
import type { ReferenceLine } from '../../../figures/graph/layout.ts';
import { boxShape, lineShape } from '../../../figures/graph/shapes.ts';
import { counted } from '../../../text/counted.ts';
import type { Severity } from '../../../text/diagnostic.ts';
import { FigureShapes } from '../../figures/index.ts';
import { ToneIcon } from '../../ui/status.tsx';
import type { AttributePort, LinkableInstance } from '../model/views/graph.ts';

interface NodeData extends Record<string, unknown> {
  instance: GraphNode;
  linkable: LinkableInstance;
  severities: ReadonlyMap<number, Severity> | undefined;
  chosen: boolean;
}

export type InstanceNode = Node<NodeData, 'instance'>;
export type ReferenceEdge = Edge<{ line: ReferenceLine; lit: boolean }, 'reference'>;

/** The row of an attribute, `middle` pixels below the top of its box. */
interface PortRow {
  name: string;
  middle: number;
  connectable: boolean;
  /** An attribute without a row in the box gets one under it, while the instance is selected. */
  inTray: boolean;
}

const TRAY_ROW = 20;

function portRowsOf({ instance, linkable, chosen }: NodeData): PortRow[] {
  const measures = measuresOf(instance);
  const attributes = linkable.ports.map(({ place }) => place.attribute);
  const names = instance.rows.map(({ name }) => name);
  const others = chosen ? attributes.filter((name) => !names.includes(name)) : [];
  return [
    ...names.map((name, row) => ({
      name,
      middle: rowMiddle(measures, row),
      connectable: attributes.includes(name),
      inTray: false,
    })),
    ...others.map((name, row) => ({
      name,
      middle: measures.height + (row + 0.5) * TRAY_ROW,
      connectable: true,
      inTray: true,
    })),
  ];
}

export function nodeOf(data: NodeData, { x, y, width, height }: Rect, elementId: string): InstanceNode {
  const { id, entity, label } = data.instance;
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
      { type: 'target', position: Position.Left, x: 0, y: ARRIVAL },
      ...portRowsOf(data).map(({ name, middle }) => ({
        id: name,
        type: 'source' as const,
        position: Position.Right,
        x: width,
        y: middle,
      })),
    ],
    className: data.chosen ? 'chosen' : undefined,
    zIndex: data.chosen ? 2 : 0,
    ariaRole: 'group',
    ariaLabel: `#${id} ${entity} ${label}`.trimEnd(),
    domAttributes: attributes,
  };
}

export function edgeOf(line: ReferenceLine, selection: number | undefined): ReferenceEdge {
  const { id, from, attribute, to } = line;
  const lit = from === selection || to === selection;
  return {
    id,
    type: 'reference',
    source: String(from),
    sourceHandle: attribute,
    target: String(to),
    data: { line, lit },
    zIndex: Number(lit),
    ariaLabel: `${attribute} of #${from} is #${to}`,
  };
}

export function portOf(
  node: Pick<InstanceNode, 'data'> | null,
  handle: string | null | undefined,
): AttributePort | undefined {
  return node?.data.linkable.ports.find(({ place }) => place.attribute === handle);
}

function InstanceBox({ data }: NodeProps<InstanceNode>): ReactNode {
  const { instance, linkable, severities } = data;
  const { id, entity, label, rows, hidden } = instance;
  const fits = useConnection<InstanceNode, boolean | undefined>(({ fromNode, fromHandle }) =>
    fromNode?.id === String(id)
      ? undefined
      : portOf(fromNode, fromHandle?.id)?.accepts.some((name) => linkable.entities.includes(name)),
  );
  const shapes = useMemo(() => [boxShape(instance, { x: 0, y: 0 })], [instance]);
  // The problems of a folded value show on the box that it is folded into.
  const found = [id, ...rows.flatMap(({ folded }) => folded)].flatMap((other) => severities?.get(other) ?? []);
  const severity = found.includes('error') ? 'error' : found[0];
  return (
    <div className="instance-node" data-fits={fits} data-severity={severity} title={`${entity}\n${label}`.trimEnd()}>
      <svg>
        <FigureShapes shapes={shapes} />
      </svg>
      <Handle type="target" position={Position.Left} isConnectable={false} />
      {portRowsOf(data).map(({ name, middle, connectable, inTray }) => {
        const height = inTray ? TRAY_ROW : BOX.row;
        const hint = connectable ? `${name}: drag to an instance, or into the open to create one` : name;
        return (
          <div
            key={name}
            className="instance-port"
            data-port={name}
            data-tray={inTray}
            title={hint}
            style={{ top: middle - height / 2, height }}
          >
            {inTray && <span className="truncate">{name}</span>}
            <Handle
              id={name}
              type="source"
              position={Position.Right}
              isConnectable={connectable}
              isConnectableEnd={false}
            />
          </div>
        );
      })}
      <div className="instance-badges nodrag nopan">
        <button
          type="button"
          className="instance-menu"
          tabIndex={-1}
          aria-label={`Actions on #${id}`}
          title="Actions (M)"
        >
          <Ellipsis aria-hidden />
        </button>
        {hidden > 0 && (
          <button
            type="button"
            className="instance-more"
            tabIndex={-1}
            title={`${counted(hidden, 'more reference')}: centre on #${id}`}
          >
            +{hidden.toLocaleString('en')}
          </button>
        )}
        {severity && <ToneIcon tone={severity} />}
      </div>
    </div>
  );
}

function ReferencePath({ data }: EdgeProps<ReferenceEdge>): ReactNode {
  return <FigureShapes shapes={[lineShape(data!.line, data!.lit)]} />;
}

export const NODE_TYPES = { instance: memo(InstanceBox) };
export const EDGE_TYPES = { reference: memo(ReferencePath) };
