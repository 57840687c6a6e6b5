import '@xyflow/react/dist/base.css';
import './flow.css';
import {
  Background,
  MiniMap,
  Panel,
  ReactFlow,
  useReactFlow,
  useViewportStore,
  type Edge,
  type Node,
  type ReactFlowProps,
} from '@xyflow/react';
import { Map as MapIcon, Maximize, Minus, Plus } from 'lucide-react';
import { useDeferredValue, useState, type ReactNode } from 'react';
import { Button, IconButton } from './button.tsx';
import { useShortcut } from './shortcut.ts';

export const MIN_ZOOM = 0.05;
export const MINIMAP = { width: 140, height: 88 };

/** In a smaller canvas the minimap would cover too much, so there it waits to be asked for. */
export function hasRoomForMinimap({ width, height }: { width: number; height: number }): boolean {
  return width >= 640 && height >= 420;
}

interface FlowProps<NodeType extends Node, EdgeType extends Edge> extends ReactFlowProps<NodeType, EdgeType> {
  label: string;
  /** In place of React Flow's own fit, which sees only nodes. */
  onFit?: () => void;
  /** More buttons beside those for zooming. */
  tools?: ReactNode;
}

/** React Flow in the app's look, filling its pane, with zoom, fit and a minimap. */
export function Flow<NodeType extends Node, EdgeType extends Edge>(props: FlowProps<NodeType, EdgeType>): ReactNode {
  const { label, onFit, tools, children, ...rest } = props;
  return (
    <div className="flow">
      <ReactFlow
        aria-label={label}
        minZoom={MIN_ZOOM}
        maxZoom={4}
        zoomOnDoubleClick={false}
        deleteKeyCode={null}
        panActivationKeyCode={null}
        {...rest}
      >
        <Background gap={20} />
        <ViewControls onFit={onFit}>{tools}</ViewControls>
        {children}
      </ReactFlow>
    </div>
  );
}

function ViewControls({ onFit, children }: { onFit: (() => void) | undefined; children: ReactNode }): ReactNode {
  const flow = useReactFlow();
  const percent = useViewportStore(({ transform }) => Math.round(transform[2] * 100));
  const roomy = useViewportStore(hasRoomForMinimap);
  const [mapChosen, setMapChosen] = useState<boolean>();
  // The drawing itself shows first.
  const mapShown = useDeferredValue(mapChosen ?? roomy);
  const zoomIn = (): void => void flow.zoomIn();
  const zoomOut = (): void => void flow.zoomOut();
  const fit = onFit ?? (() => void flow.fitView({ maxZoom: 1 }));
  useShortcut('+', zoomIn);
  useShortcut('=', zoomIn);
  useShortcut('-', zoomOut);
  useShortcut('0', fit);

  return (
    <>
      <Panel position="bottom-left" className="flow-tools">
        <IconButton icon={Minus} label="Zoom out" shortcut="-" onClick={zoomOut} />
        <Button variant="ghost" className="flow-zoom" title="Actual size" onClick={() => flow.zoomTo(1)}>
          {percent}%
        </Button>
        <IconButton icon={Plus} label="Zoom in" shortcut="+" onClick={zoomIn} />
        <span className="divider" />
        <IconButton icon={Maximize} label="Fit to view" shortcut="0" onClick={fit} />
        <IconButton icon={MapIcon} label="Minimap" aria-pressed={mapShown} onClick={() => setMapChosen(!mapShown)} />
        {children}
      </Panel>
      {mapShown && <MiniMap pannable zoomable {...MINIMAP} nodeBorderRadius={2} ariaLabel="Minimap" />}
    </>
  );
}
