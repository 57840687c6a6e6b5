/** Asks for the instance graph and its layout, and holds the choices of what it shows. graph-canvas.tsx draws it. */
import './graph.css';
import { Panel } from '@xyflow/react';
import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { Boxes, LayoutDashboard, SlidersHorizontal, Upload } from 'lucide-react';
import { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import { WHOLE_GRAPH, type GraphQuery } from '../../../figures/graph/instances.ts';
import { elkGraphOf, layoutFrom, type GraphLayout } from '../../../figures/graph/layout.ts';
import { positionsOf, withPositions, type BoxPositions } from '../../../figures/graph/positions.ts';
import { figureOfGraph } from '../../../figures/graph/shapes.ts';
import { FigureMenu, useViewCommands } from '../../figures/index.ts';
import { elk } from '../../layout/elk.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Menu, MenuCheckbox, MenuItem, MenuSeparator } from '../../ui/menu.tsx';
import { Segmented } from '../../ui/segmented.tsx';
import { EmptyState, Loading } from '../../ui/status.tsx';
import { attempt } from '../../ui/toast.ts';
import { useQuery } from '../../worker/use-query.ts';
import { data, send, useOpenDataset } from '../client.ts';
import { chooseCsvFile } from '../dialogs/csv-files.ts';
import { act } from '../editing.ts';
import { holdingKeys } from '../form/type-ahead.ts';
import type { Action } from '../model/forms/actions.ts';
import type { EditableGraph } from '../model/views/graph.ts';
import { focusArrived, goToField, selectInstance, useSelection } from '../selection.ts';
import { GraphCanvas } from './graph-canvas.tsx';

async function layOut(graph: ElkNode): Promise<GraphLayout> {
  return layoutFrom(await elk.superseding()(graph));
}

export default function GraphView(): ReactNode {
  const dataset = useOpenDataset();
  if (dataset?.instances !== 0) return <Graph />;
  const importing = (
    <Button icon={Upload} disabled={!dataset.schemaLoaded} onClick={() => chooseCsvFile()}>
      Import CSV…
    </Button>
  );
  return (
    <EmptyState icon={Boxes} title="No instances yet" actions={importing}>
      Add one with New instance, or press <kbd>N</kbd>. Then drag from its attributes to create what it refers to.
    </EmptyState>
  );
}

function Graph(): ReactNode {
  const selection = useSelection();
  const [options, setOptions] = useState<Omit<GraphQuery, 'centre'>>({});
  // A click in the graph selects without moving the centre, so that nothing jumps from under the pointer.
  const [held, setHeld] = useState<{ selection: number | undefined; centre: number | undefined; also?: number[] }>();
  const isHeld = held !== undefined && held.selection === selection;
  const asked = useQuery(data.graph, [
    { ...options, centre: isHeld ? held.centre : selection, also: isHeld ? held.also : undefined },
  ]);
  const placed = useQuery(layOut, asked.value && [elkGraphOf(asked.value.nodes)]);
  // The last graph stays on screen until the next has its layout.
  const [latest, setLatest] = useState<{ graph: EditableGraph; automatic: GraphLayout }>();
  if (
    asked.value &&
    placed.value &&
    !placed.stale &&
    (latest?.graph !== asked.value || latest.automatic !== placed.value)
  )
    setLatest({ graph: asked.value, automatic: placed.value });
  // While the user types, the form and its problems are drawn first.
  const shown = useDeferredValue(latest);
  /** Positions that are on their way to the worker. They show until a graph of that revision has come. */
  const [sent, setSent] = useState<{ positions: BoxPositions; revision: number }>();
  const positions = JSON.stringify(
    sent && shown && shown.graph.revision < sent.revision ? sent.positions : (shown?.graph.positions ?? {}),
  );
  const automatic = shown?.automatic;
  const layout = useMemo(
    () => automatic && withPositions(automatic, JSON.parse(positions) as BoxPositions),
    [automatic, positions],
  );
  if (asked.error ?? placed.error) throw asked.error ?? placed.error;
  if (!shown || !layout) return <Loading />;
  const { graph } = shown;
  const { centre } = graph;

  /** `also` is an instance that must be drawn from now on, though it may be no neighbour of the centre. */
  function select(id: number | undefined, ...also: number[]): void {
    setHeld({ selection: id, centre: centre ?? id, also: [...((isHeld && held.also) || []), ...also] });
    selectInstance(id);
  }

  function explore(id: number): void {
    setOptions({ ...options, scope: 'near' });
    setHeld({ selection: id, centre: id });
    selectInstance(id);
  }

  /** Placing one box fixes all that are in view, so that nothing rearranges itself round it. */
  async function place(
    action: Action,
    moved: BoxPositions | undefined,
    created?: BoxPositions[number],
  ): Promise<number | undefined> {
    const positions = moved && { ...graph.positions, ...positionsOf(layout!), ...moved };
    const mine = { positions: positions ?? {}, revision: Infinity };
    let instance: number | undefined;
    setSent(mine);
    await attempt('The change could not be made', async () => {
      const outcome = await send(data.actAndPlace(action, { centre, positions, created }));
      instance = outcome?.instance;
      setSent((last) => (last === mine ? { ...mine, revision: outcome?.revision ?? 0 } : last));
    });
    setSent((last) => (last === mine ? undefined : last));
    return instance;
  }

  async function link(action: Action, at: BoxPositions[number] | undefined): Promise<void> {
    if (action.kind === 'link') select(selection, action.target);
    if (action.kind !== 'create-in-place') return void (await act(action));
    const id = at ? await place(action, {}, at) : (await act(action))?.instance;
    if (id === undefined) return;
    select(id, id);
    goToField({ id });
    await focusArrived();
  }

  function toggleFolding(id: number): void {
    const others = options.unfolded === 'all' ? graph.nodes.map((node) => node.id) : (options.unfolded ?? []);
    setOptions({
      ...options,
      unfolded: others.includes(id) ? others.filter((other) => other !== id) : [...others, id],
    });
  }

  return (
    <GraphCanvas
      graph={graph}
      layout={layout}
      selection={selection}
      unfolded={options.unfolded}
      onSelect={select}
      onExplore={explore}
      onFold={toggleFolding}
      onMove={(id, to) => place({ kind: 'arrange', moved: id }, { [id]: to })}
      onLink={(action, at) => holdingKeys(() => link(action, at))}
    >
      <GraphTools
        graph={graph}
        layout={layout}
        options={options}
        onOptions={setOptions}
        onArrange={() => place({ kind: 'arrange' }, undefined)}
      />
    </GraphCanvas>
  );
}

interface GraphToolsProps {
  graph: EditableGraph;
  layout: GraphLayout;
  options: GraphQuery;
  onOptions: (options: GraphQuery) => void;
  onArrange: () => void;
}

function GraphTools({ graph, layout, options, onOptions, onArrange }: GraphToolsProps): ReactNode {
  const { centre, total, positions } = graph;
  const isArranged = Object.keys(positions).length > 0;
  const isUnfolded = options.unfolded === 'all';
  const toggleFolding = (): void => onOptions({ ...options, unfolded: isUnfolded ? undefined : 'all' });
  const togglePlainValues = (): void => onOptions({ ...options, plainValues: !options.plainValues });
  const title = useOpenDataset()?.name ?? '';
  useViewCommands(
    [
      { title: `${isUnfolded ? 'Fold' : 'Unfold'} dates and units`, icon: SlidersHorizontal, run: toggleFolding },
      {
        title: `${options.plainValues ? 'Hide' : 'Show'} text and numbers`,
        icon: SlidersHorizontal,
        run: togglePlainValues,
      },
      ...(isArranged ? [{ title: 'Arrange the graph automatically', icon: LayoutDashboard, run: onArrange }] : []),
    ].map((command) => ({ group: 'Graph', ...command })),
  );

  return (
    <Panel position="top-left" className="graph-scope">
      <Segmented
        label="Instances in the graph"
        value={centre === undefined ? 'all' : 'near'}
        options={[
          { value: 'near', label: centre === undefined ? 'Neighbours' : `Around #${centre}` },
          { value: 'all', label: `All ${total.toLocaleString('en')}`, disabled: total > WHOLE_GRAPH.most },
        ]}
        onChange={(scope) => onOptions({ ...options, scope })}
      />
      <Menu trigger={<IconButton icon={SlidersHorizontal} label="Graph options" />}>
        <MenuCheckbox checked={isUnfolded} onChange={toggleFolding}>
          Unfold dates and units
        </MenuCheckbox>
        <MenuCheckbox checked={options.plainValues ?? false} onChange={togglePlainValues}>
          Show text and numbers
        </MenuCheckbox>
        <MenuSeparator />
        <MenuItem icon={LayoutDashboard} disabled={!isArranged} onSelect={onArrange}>
          Arrange automatically
        </MenuItem>
      </Menu>
      <FigureMenu figure={() => figureOfGraph(title, graph, layout)} />
    </Panel>
  );
}
