import './graph.css';
import { Panel, ReactFlowProvider, type OnConnectEnd } from '@xyflow/react';
import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { useDeferredValue, useId, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import { elk } from '../../layout/elk.ts';
import { DIRECTIONS, neighbourOf } from '../../canvas/neighbour.ts';
import { useFraming } from '../../canvas/use-framing.ts';
import { Flow } from '../../ui/flow.tsx';
import { Segmented } from '../../ui/segmented.tsx';
import { Loading } from '../../ui/status.tsx';
import { toast } from '../../ui/toast.ts';
import { useQuery } from '../../worker/use-query.ts';
import { data, useWorkbench } from '../client.ts';
import { act } from '../editing.ts';
import type { InstanceGraph } from '../model/views/graph.ts';
import { WHOLE_GRAPH } from '../model/limits.ts';
import { goToField, selectInstance, useSelection } from '../selection.ts';
import { useSeverities } from '../problems/use-severities.ts';
import { elkGraphOf, layoutFrom, type GraphLayout } from './graph-layout.ts';
import {
  EDGE_TYPES,
  edgeOf,
  NODE_TYPES,
  nodeOf,
  portOf,
  type InstanceNode,
  type ReferenceEdge,
} from './graph-parts.tsx';

async function layOut(graph: ElkNode): Promise<GraphLayout> {
  return layoutFrom(await elk.superseding()(graph));
}

export default function GraphView(): ReactNode {
  const instances = useWorkbench(({ summary }) => summary?.instances ?? 0);
  const selection = useSelection();
  const [scope, setScope] = useState<'all' | 'near'>();
  // A click in the graph selects without moving the centre, so that nothing jumps from under the pointer.
  const [held, setHeld] = useState<{ selection: number | undefined; centre: number | undefined }>();
  const whole = scope ? scope === 'all' && instances <= WHOLE_GRAPH.most : instances <= WHOLE_GRAPH.usual;
  const centre = held && held.selection === selection ? held.centre : selection;
  const asked = useQuery(data.graph, [whole, whole ? undefined : centre]);
  const placed = useQuery(layOut, asked.value && [elkGraphOf(asked.value.nodes)]);
  // The last graph stays on screen until the next has its layout.
  const [latest, setLatest] = useState<{ graph: InstanceGraph; layout: GraphLayout }>();
  if (asked.value && placed.value && !placed.stale && (latest?.graph !== asked.value || latest.layout !== placed.value))
    setLatest({ graph: asked.value, layout: placed.value });
  // While the user types, the form and its problems are drawn first.
  const shown = useDeferredValue(latest);
  if (asked.error ?? placed.error) throw asked.error ?? placed.error;
  if (!shown) return <Loading />;

  function select(id: number | undefined, centre = shown!.graph.centre): void {
    setHeld({ selection: id, centre });
    selectInstance(id);
  }

  function explore(id: number): void {
    setScope('near');
    select(id, id);
  }

  return (
    <Graph {...shown} selection={selection} onSelect={select} onExplore={explore}>
      <Panel position="top-left" className="graph-scope">
        <Segmented
          label="Instances in the graph"
          value={whole ? 'all' : 'near'}
          options={[
            {
              value: 'near',
              label: shown.graph.centre === undefined ? 'Neighbours' : `Around #${shown.graph.centre}`,
            },
            { value: 'all', label: `All ${instances.toLocaleString('en')}`, disabled: instances > WHOLE_GRAPH.most },
          ]}
          onChange={setScope}
        />
      </Panel>
    </Graph>
  );
}

interface GraphProps {
  graph: InstanceGraph;
  layout: GraphLayout;
  selection: number | undefined;
  onSelect: (id: number | undefined) => void;
  onExplore: (id: number) => void;
  children: ReactNode;
}

function Graph(props: GraphProps): ReactNode {
  const { graph, layout, selection } = props;
  const canvasId = useId();
  const severities = useDeferredValue(useSeverities(graph.nodes.map(({ id }) => id)));
  const nodes = useMemo(
    () =>
      graph.nodes.map((instance) => {
        const { id } = instance;
        const data = { instance, severity: severities?.get(id) };
        return nodeOf(data, layout.boxes.get(id)!, `${canvasId}${id}`, id === selection);
      }),
    [graph, layout, severities, selection, canvasId],
  );
  const edges = useMemo(() => layout.routes.map((route) => edgeOf(route, selection)), [layout, selection]);
  // Initial nodes are drawn in a rendering that React can pause. Without them, React Flow draws all in one long task.
  return (
    <ReactFlowProvider initialNodes={nodes} initialEdges={edges} zIndexMode="manual">
      <Canvas {...props} canvasId={canvasId} nodes={nodes} edges={edges} />
    </ReactFlowProvider>
  );
}

function Canvas(props: GraphProps & { canvasId: string; nodes: InstanceNode[]; edges: ReferenceEdge[] }): ReactNode {
  const { graph, layout, selection, onSelect, onExplore, children, canvasId, nodes, edges } = props;
  const boxes = [...layout.boxes].map(([id, box]) => ({ ...box, id: String(id) }));
  const cursor = boxes.find(({ id }) => id === String(selection));
  const framing = useFraming(String(graph.centre), layout.bounds, cursor);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || event.altKey || event.ctrlKey || event.metaKey) return;
    const direction = DIRECTIONS[event.key];
    const next = direction && neighbourOf(boxes, cursor, direction);
    if (next) onSelect(Number(next.id));
    else if (event.key === 'Enter' && cursor) goToField({ id: Number(cursor.id) });
    else if (event.key === ' ' && cursor) onExplore(Number(cursor.id));
    else if (event.key === 'Escape') onSelect(undefined);
    else return;
    event.preventDefault();
  }

  return (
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
      nodesDraggable={false}
      elementsSelectable={false}
      selectionKeyCode={null}
      connectOnClick={false}
      onFit={framing.fit}
      onKeyDown={onKeyDown}
      onPaneClick={() => onSelect(undefined)}
      onNodeClick={({ target }, { id }) =>
        ((target as Element).closest('.instance-more') ? onExplore : onSelect)(Number(id))
      }
      onNodeDoubleClick={(_, { id }) => onExplore(Number(id))}
      onConnectEnd={link}
    >
      {children}
    </Flow>
  );
}

/** The line can end on any element that stands for an instance: a node, or a row of the list at the left. */
const link: OnConnectEnd = async (event, { fromNode, fromHandle }) => {
  const { clientX, clientY } = 'changedTouches' in event ? event.changedTouches[0]! : event;
  const under = document.elementFromPoint(clientX, clientY);
  const target = under?.closest<HTMLElement>('[data-instance]')?.dataset.instance;
  const port = portOf(fromNode as InstanceNode | null, fromHandle?.id);
  if (target === undefined || !port || under!.closest(`[data-instance="${fromNode!.id}"] .instance-port`)) return;
  if (await act({ kind: 'link', id: Number(fromNode!.id), attribute: port.name, target: Number(target) })) return;
  const detail = `It takes ${port.accepts.slice(0, 5).join(', ')}${port.accepts.length > 5 ? ' and others' : ''}.`;
  toast({ title: `#${target} does not fit ${port.name}`, detail });
};
