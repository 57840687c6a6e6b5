/** Draws the instance graph in React Flow, and turns the pointer's gestures and the keys into calls of its props. */
import { ReactFlowProvider, useReactFlow, type OnConnectEnd } from '@xyflow/react';
import { useDeferredValue, useId, useMemo, useRef, useState } from 'react';
import type { KeyboardEvent, MouseEvent, ReactNode } from 'react';
import { boundsOf, grown, rightOf, type Point } from '../../../diagram/geometry.ts';
import { ARRIVAL } from '../../../figures/graph/boxes.ts';
import type { GraphQuery } from '../../../figures/graph/instances.ts';
import type { GraphLayout } from '../../../figures/graph/layout.ts';
import { plainRouteOf, type BoxPositions } from '../../../figures/graph/positions.ts';
import { DIRECTIONS, neighbourOf } from '../../canvas/neighbour.ts';
import { useFraming } from '../../canvas/use-framing.ts';
import { Flow } from '../../ui/flow.tsx';
import { toast } from '../../ui/toast.ts';
import { act } from '../editing.ts';
import type { Action } from '../model/forms/actions.ts';
import type { AttributePort, EditableGraph } from '../model/views/graph.ts';
import { useSeverities } from '../problems/use-severities.ts';
import { goToField } from '../selection.ts';
import { LinkField } from './graph-link-field.tsx';
import { InstanceMenu } from './graph-menu.tsx';
import {
  EDGE_TYPES,
  edgeOf,
  NODE_TYPES,
  nodeOf,
  portOf,
  type InstanceNode,
  type ReferenceEdge,
} from './graph-parts.tsx';

interface GraphCanvasProps {
  graph: EditableGraph;
  layout: GraphLayout;
  selection: number | undefined;
  unfolded: GraphQuery['unfolded'];
  onSelect: (id: number | undefined) => void;
  onExplore: (id: number) => void;
  onFold: (id: number) => void;
  onMove: (id: number, to: BoxPositions[number]) => void;
  /** `at` is where the box goes if the action adds an instance; undefined leaves that to the layout. */
  onLink: (action: Action, at: BoxPositions[number] | undefined) => void;
  children: ReactNode;
}

/** A box that is being dragged. */
interface Dragged extends Point {
  id: number;
}

/** Shift and an arrow key move a box by this much. */
const NUDGE = 20;

export function GraphCanvas(props: GraphCanvasProps): ReactNode {
  const { graph, layout, selection } = props;
  const canvasId = useId();
  const [dragged, setDragged] = useState<Dragged>();
  const severities = useDeferredValue(
    useSeverities(graph.nodes.flatMap(({ id, rows }) => [id, ...rows.flatMap(({ folded }) => folded)])),
  );
  const resting = useMemo(
    () =>
      graph.nodes.map((instance) => {
        const { id } = instance;
        const data = { instance, linkable: graph.linkable.get(id)!, severities, chosen: id === selection };
        return nodeOf(data, layout.boxes.get(id)!, `${canvasId}${id}`);
      }),
    [graph, layout, severities, selection, canvasId],
  );
  const restingEdges = useMemo(() => layout.lines.map((line) => edgeOf(line, selection)), [layout, selection]);
  let [nodes, edges] = [resting, restingEdges];
  if (dragged && layout.boxes.has(dragged.id)) {
    const { id, x, y } = dragged;
    const boxes = new Map(layout.boxes).set(id, { ...layout.boxes.get(id)!, x, y });
    nodes = resting.map((node) => (node.id === String(id) ? { ...node, position: { x, y }, zIndex: 3 } : node));
    edges = layout.lines.map((line, at) =>
      line.from === id || line.to === id
        ? edgeOf({ ...line, points: plainRouteOf(line, boxes) }, id)
        : restingEdges[at]!,
    );
  }
  // Initial nodes are drawn in a rendering that React can pause. Without them, React Flow draws all in one long task.
  return (
    <ReactFlowProvider initialNodes={nodes} initialEdges={edges} zIndexMode="manual">
      <Canvas {...props} canvasId={canvasId} nodes={nodes} edges={edges} onDrag={setDragged} />
    </ReactFlowProvider>
  );
}

interface CanvasProps extends GraphCanvasProps {
  canvasId: string;
  nodes: InstanceNode[];
  edges: ReferenceEdge[];
  onDrag: (dragged: Dragged | undefined) => void;
}

function Canvas(props: CanvasProps): ReactNode {
  const { graph, layout, selection, unfolded, onSelect, onExplore, onMove, children, canvasId, nodes, edges } = props;
  const flow = useReactFlow();
  const frame = useRef<HTMLDivElement>(null);
  const [menu, setMenu] = useState<{ id: number; at: Point }>();
  /** `at` is in the canvas, and `dropped` in the drawing. */
  const [linking, setLinking] = useState<{ port: AttributePort; at: Point; dropped?: Point }>();
  const boxes = [...layout.boxes].map(([id, box]) => ({ ...box, id: String(id) }));
  const cursor = boxes.find(({ id }) => id === String(selection));
  const bounds = useMemo(
    () => grown(boundsOf([...layout.boxes.values(), ...layout.lines.flatMap(({ points }) => points)]), 14),
    [layout],
  );
  const framing = useFraming(String(graph.centre), bounds, cursor);
  const menuNode = graph.nodes.find(({ id }) => id === menu?.id);

  /** The top right corner of a box, in the window. */
  function cornerOf(id: number): Point {
    const box = layout.boxes.get(id)!;
    return flow.flowToScreenPosition({ x: rightOf(box) + 8, y: box.y });
  }

  function startLinking(port: AttributePort, { x, y }: Point, dropped?: Point): void {
    const { left, top } = frame.current!.getBoundingClientRect();
    setLinking({ port, at: { x: x - left, y: y - top }, dropped });
  }

  function stopLinking(): void {
    setLinking(undefined);
    frame.current!.querySelector<HTMLElement>('.instance-graph')!.focus();
  }

  function move(id: number, { x, y }: Point): void {
    framing.hold();
    onMove(id, [Math.round(x), Math.round(y)]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || event.altKey || event.ctrlKey || event.metaKey) return;
    const { key, shiftKey } = event;
    const direction = DIRECTIONS[key];
    const next = direction && neighbourOf(boxes, cursor, direction);
    const id = Number(cursor?.id);
    if (direction && shiftKey && cursor)
      move(id, { x: cursor.x + direction.x * NUDGE, y: cursor.y + direction.y * NUDGE });
    else if (next) onSelect(Number(next.id));
    else if (key === 'Escape') onSelect(undefined);
    else if (!cursor) return;
    else if (key === 'Enter') goToField({ id });
    else if (key === ' ') onExplore(id);
    else if (key === 'ContextMenu' || (key === 'F10' && shiftKey) || key === 'm') setMenu({ id, at: cornerOf(id) });
    else return;
    event.preventDefault();
  }

  function openMenu(event: MouseEvent, { id }: InstanceNode): void {
    event.preventDefault();
    onSelect(Number(id));
    setMenu({ id: Number(id), at: { x: event.clientX, y: event.clientY } });
  }

  function onNodeClick(event: MouseEvent, node: InstanceNode): void {
    const target = event.target as Element;
    if (target.closest('.instance-menu')) openMenu(event, node);
    else (target.closest('.instance-more') ? onExplore : onSelect)(Number(node.id));
  }

  /** On an attribute's row it opens that attribute; elsewhere it centres the instance. */
  function onNodeDoubleClick({ target }: MouseEvent, { id }: InstanceNode): void {
    const attribute = (target as Element).closest<HTMLElement>('[data-port]')?.dataset.port;
    if (attribute) goToField({ id: Number(id), attribute });
    else onExplore(Number(id));
  }

  function onNodeDragStop(_: unknown, { id, position }: InstanceNode): void {
    props.onDrag(undefined);
    move(Number(id), position);
  }

  /** A line can end on whatever stands for an instance, a box or a row of the list at the left, or in the open. */
  const onConnectEnd: OnConnectEnd = async (event, { fromNode, fromHandle }) => {
    const { clientX: x, clientY: y } = 'changedTouches' in event ? event.changedTouches[0]! : event;
    const under = document.elementFromPoint(x, y);
    const target = under?.closest<HTMLElement>('[data-instance]')?.dataset.instance;
    const port = portOf(fromNode as InstanceNode | null, fromHandle?.id);
    if (!port || under?.closest(`[data-instance="${port.place.id}"] .instance-port`)) return;
    if (target === undefined) {
      if (under?.closest('.react-flow__pane')) startLinking(port, { x, y }, flow.screenToFlowPosition({ x, y }));
      return;
    }
    const { id, attribute } = port.place;
    if (await act({ kind: 'link', id, attribute, target: Number(target) })) return;
    const detail = `It takes ${port.accepts.slice(0, 5).join(', ')}${port.accepts.length > 5 ? ' and others' : ''}.`;
    toast({ title: `#${target} does not fit ${attribute}`, detail });
  };

  function link(action: Action): void {
    const { dropped } = linking!;
    stopLinking();
    if (dropped) framing.hold();
    props.onLink(action, dropped && [Math.round(dropped.x), Math.round(dropped.y - ARRIVAL)]);
  }

  return (
    <div ref={frame} className="graph-frame">
      <Flow<InstanceNode, ReferenceEdge>
        className="instance-graph"
        label="Instance graph"
        tabIndex={0}
        aria-activedescendant={cursor && `${canvasId}${cursor.id}`}
        nodes={nodes}
        edges={edges}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        zIndexMode="manual"
        disableKeyboardA11y
        nodesFocusable={false}
        edgesFocusable={false}
        nodeDragThreshold={4}
        elementsSelectable={false}
        selectionKeyCode={null}
        connectOnClick={false}
        onFit={framing.fit}
        onKeyDown={onKeyDown}
        onPaneClick={() => linking || onSelect(undefined)}
        onMoveStart={(event) => event && setLinking(undefined)}
        onNodeClick={onNodeClick}
        onNodeDoubleClick={onNodeDoubleClick}
        onNodeContextMenu={openMenu}
        onNodeDrag={(_, { id, position }) => props.onDrag({ id: Number(id), ...position })}
        onNodeDragStop={onNodeDragStop}
        onConnectEnd={onConnectEnd}
      >
        {children}
      </Flow>
      {linking && <LinkField {...linking} onChoose={link} onClose={stopLinking} />}
      {menu && menuNode && (
        <InstanceMenu
          node={menuNode}
          linkable={graph.linkable.get(menu.id)!}
          at={menu.at}
          unfolded={unfolded === 'all' || unfolded?.includes(menu.id) === true}
          onFold={() => props.onFold(menu.id)}
          onExplore={() => onExplore(menu.id)}
          onLink={(port) => startLinking(port, cornerOf(menu.id))}
          onClose={() => setMenu(undefined)}
        />
      )}
    </div>
  );
}
