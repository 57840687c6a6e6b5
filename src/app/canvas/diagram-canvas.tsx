import './canvas.css';
import { ReactFlowProvider, useReactFlow, type OnConnectEnd } from '@xyflow/react';
import { useId, useMemo, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { bottomOf, type Point } from '../../diagram/geometry.ts';
import type { PlacedLine, PlacedPage, PlacedSymbol } from '../../diagram/model.ts';
import { Flow } from '../ui/flow.tsx';
import { AtRest } from './at-rest.ts';
import { edgeOf, elementIdOf, linesAt, nodeOf, type LineEdge, type Parts, type SymbolNode } from './elements.ts';
import { actionOf, type KeyAction } from './keys.ts';
import { EDGE_TYPES, NODE_TYPES, SymbolExtrasContext, type SymbolExtras } from './parts.tsx';
import { useCursor } from './use-cursor.ts';
import { useFraming } from './use-framing.ts';

const INTERACTION = {
  zIndexMode: 'manual',
  nodeDragThreshold: 4,
  connectOnClick: false,
  // The canvas has its own selection and keys, which know of declarations that are drawn more than once.
  elementsSelectable: false,
  selectionKeyCode: null,
  disableKeyboardA11y: true,
  nodesFocusable: false,
  edgesFocusable: false,
} as const;

/** With a finger as the only pointer, a drag pans the canvas wherever it starts, since symbols cover much of it. */
const IS_TOUCH_ONLY = !matchMedia('(any-pointer: fine)').matches && matchMedia('(pointer: coarse)').matches;

export interface DiagramCanvasProps extends SymbolExtras {
  page: PlacedPage;
  label: string;
  /** The drawing is fitted anew when this changes. By default it is the page's schema, number and name. */
  view?: string;
  /** Opens a large page on a part of it at a legible zoom, and not whole. */
  opensLegibly?: boolean;
  /** The pan and zoom to go to, as `onRest` once gave them. */
  savedViewport?: string;
  /**
   * Called when the canvas has been still for a moment: with its viewport, or undefined if the framing is automatic.
   */
  onRest?: (savedViewport: string | undefined) => void;
  /** Marked as selected, with the symbols' lines lit. The first symbol is brought into sight. */
  selected?: Parts;
  lit?: Parts;
  /** The `data-mark` of a symbol or line. */
  markOf?: (part: PlacedSymbol | PlacedLine) => string | undefined;
  /** A click or an arrow key; undefined for the background or Escape. Only a symbol has `name`. */
  onSelect?: (part: PlacedSymbol | PlacedLine | undefined) => void;
  /** A double click or Enter, or a single click on a page reference. Each `at` is in the window. */
  onOpen?: (symbol: PlacedSymbol, at: Point) => void;
  /** A right click or the menu key. */
  onMenu?: (part: PlacedSymbol | PlacedLine | undefined, at: Point) => void;
  /** Makes symbols draggable. `settled` is false while the drag goes on. */
  onMove?: (symbol: string, to: Point, settled: boolean) => void;
  onConnect?: (from: PlacedSymbol, to: PlacedSymbol, at: Point) => void;
  tools?: ReactNode;
  children?: ReactNode;
}

/** A laid-out EXPRESS-G page on React Flow. It is one tab stop, and the arrow keys go from symbol to symbol. */
export function DiagramCanvas({ adorn, canConnect, ...rest }: DiagramCanvasProps): ReactNode {
  const extras = useMemo(() => ({ adorn, canConnect }), [adorn, canConnect]);
  return (
    <ReactFlowProvider>
      <SymbolExtrasContext value={extras}>
        <Canvas {...rest} />
      </SymbolExtrasContext>
    </ReactFlowProvider>
  );
}

function Canvas(props: DiagramCanvasProps): ReactNode {
  const { page, label, selected = {}, lit = {}, markOf, onSelect, onOpen, onMenu, onMove, onConnect } = props;
  const { view = `${page.schema} ${page.number} ${page.name}`, savedViewport, onRest } = props;
  const canvasId = useId();
  const flow = useReactFlow();
  const [hovered, setHovered] = useState<Parts>({});
  const { symbol: cursor, placedByHand, pointAt } = useCursor(page, view, selected);
  const symbols = props.opensLegibly ? page.symbols : undefined;
  const framing = useFraming(view, page.bounds, placedByHand ? undefined : cursor, savedViewport, symbols);

  const litLines = linesAt(page, [...(selected.symbols ?? []), ...(hovered.symbols ?? [])]);
  const emphasis = {
    selected,
    lit: { symbols: lit.symbols, lines: [...litLines, ...(lit.lines ?? []), ...(hovered.lines ?? [])] },
    cursor: cursor?.id,
    markOf,
  };

  function select(part: PlacedSymbol | PlacedLine | undefined): void {
    pointAt(part?.id);
    onSelect?.(part);
  }

  function move(id: string, { x, y }: Point, settled: boolean): void {
    framing.hold();
    onMove?.(id, { x: Math.round(x), y: Math.round(y) }, settled);
  }

  function showMenu(event: MouseEvent | globalThis.MouseEvent, part?: PlacedSymbol | PlacedLine): void {
    if (!onMenu) return;
    event.preventDefault();
    select(part);
    onMenu(part, pointOf(event));
  }

  function open(symbol: PlacedSymbol, at: Point): void {
    if (symbol.link) pointAt(undefined);
    setHovered({});
    onOpen?.(symbol, at);
  }

  function perform(action: KeyAction): void {
    const at = flow.flowToScreenPosition(cursor ? { x: cursor.x, y: bottomOf(cursor) } : page.bounds);
    switch (action.kind) {
      case 'step':
        select(action.symbol);
        return framing.reveal(action.symbol);
      case 'move':
        return move(action.symbol.id, action.to, true);
      case 'open':
        return open(action.symbol, at);
      case 'clear':
        return select(undefined);
      case 'menu':
        return onMenu?.(page.lines.find(({ id }) => id === selected.lines?.[0]) ?? cursor, at);
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || event.altKey || event.ctrlKey || event.metaKey) return;
    const action = actionOf(event, page.symbols, cursor);
    if (!action) return;
    event.preventDefault();
    perform(action);
  }

  /** A connection may end anywhere on a symbol, not only on a handle. */
  const onConnectEnd: OnConnectEnd = (event, { fromNode }) => {
    const at = pointOf('changedTouches' in event ? event.changedTouches[0]! : event);
    const toId = document.elementFromPoint(at.x, at.y)?.closest<HTMLElement>('.symbol')?.dataset.id;
    const [from, to] = [fromNode?.id, toId].map((id) => page.symbols.find((symbol) => symbol.id === id));
    if (from && to) onConnect?.(from, to, at);
  };

  return (
    <Flow<SymbolNode, LineEdge>
      className="diagram"
      label={label}
      tabIndex={0}
      aria-activedescendant={cursor && elementIdOf(canvasId, cursor.id)}
      nodes={page.symbols.map((symbol) => nodeOf(symbol, emphasis, canvasId))}
      edges={page.lines.map((line) => edgeOf(line, emphasis))}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      {...INTERACTION}
      nodesDraggable={Boolean(onMove) && !IS_TOUCH_ONLY}
      tools={props.tools}
      onFit={framing.fit}
      onKeyDown={onKeyDown}
      onPaneClick={() => select(undefined)}
      onNodeClick={(event, { data: { symbol } }) =>
        symbol.link && onOpen ? open(symbol, pointOf(event)) : select(symbol)
      }
      onNodeDoubleClick={(event, { data: { symbol } }) => symbol.link || open(symbol, pointOf(event))}
      onEdgeClick={(_, { data }) => select(data!.line)}
      onPaneContextMenu={showMenu}
      onNodeContextMenu={(event, { data }) => showMenu(event, data.symbol)}
      onEdgeContextMenu={(event, { data }) => showMenu(event, data!.line)}
      onNodeMouseEnter={(_, { id }) => setHovered({ symbols: [id] })}
      onEdgeMouseEnter={(_, { id }) => setHovered({ lines: [id] })}
      onNodeMouseLeave={() => setHovered({})}
      onEdgeMouseLeave={() => setHovered({})}
      onNodeDrag={(_, { id, position }) => move(id, position, false)}
      onNodeDragStop={(_, { id, position }) => move(id, position, true)}
      onConnectEnd={onConnectEnd}
    >
      {onRest && <AtRest key={savedViewport} onRest={() => onRest(framing.savedViewport())} />}
      {props.children}
    </Flow>
  );
}

function pointOf({ clientX, clientY }: { clientX: number; clientY: number }): Point {
  return { x: clientX, y: clientY };
}
