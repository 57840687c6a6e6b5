import './canvas.css';
import { ReactFlowProvider, useReactFlow, type OnConnectEnd } from '@xyflow/react';
import { useId, useMemo, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { bottomOf, type Point } from '../../../diagram/geometry.ts';
import type { PlacedLine, PlacedPage, PlacedSymbol } from '../../../diagram/model.ts';
import { Flow } from '../../ui/flow.tsx';
import { edgeOf, elementIdOf, linesAt, nodeOf, type LineEdge, type Parts, type SymbolNode } from './elements.ts';
import { DIRECTIONS, neighbourOf } from './neighbour.ts';
import { EDGE_TYPES, NODE_TYPES, SymbolExtrasContext, type SymbolExtras } from './parts.tsx';
import { useFraming } from './use-framing.ts';

/** How far Shift and an arrow key move a symbol. */
const NUDGE = 10;

export interface DiagramCanvasProps extends SymbolExtras {
  page: PlacedPage;
  label: string;
  /** The drawing is fitted anew when this changes. By default it is the page's schema, number and name. */
  view?: string;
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
  const { view = `${page.schema} ${page.number} ${page.name}` } = props;
  const canvasId = useId();
  const flow = useReactFlow();
  const [hovered, setHovered] = useState<Parts>({});
  const [pointedAt, setPointedAt] = useState<{ view: string; part: PlacedSymbol | PlacedLine }>();

  const symbolWith = (id: string | undefined): PlacedSymbol | undefined =>
    page.symbols.find((symbol) => symbol.id === id);
  // One declaration can be drawn several times on a page. The cursor is on the copy that the user went to.
  const pointedId = pointedAt?.view === view ? pointedAt.part.id : undefined;
  const selectedIds = [...(selected.symbols ?? []), ...(selected.lines ?? [])];
  const selectedHere = pointedId !== undefined && (selectedIds.length === 0 || selectedIds.includes(pointedId));
  const selectedSymbol = selected.symbols?.[0] ?? page.lines.find(({ id }) => id === selected.lines?.[0])?.source;
  const cursor = (selectedHere ? symbolWith(pointedId) : undefined) ?? symbolWith(selectedSymbol);
  const framing = useFraming(view, page.bounds, selectedHere ? undefined : cursor);

  const litLines = linesAt(page, [...(selected.symbols ?? []), ...(hovered.symbols ?? [])]);
  const emphasis = {
    selected,
    lit: { symbols: lit.symbols, lines: [...litLines, ...(lit.lines ?? []), ...(hovered.lines ?? [])] },
    cursor: cursor?.id,
    markOf,
  };

  function select(part: PlacedSymbol | PlacedLine | undefined): void {
    setPointedAt(part && { view, part });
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

  function stepTo(next: PlacedSymbol | undefined): void {
    if (!next) return;
    select(next);
    framing.reveal(next);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || event.altKey || event.ctrlKey || event.metaKey) return;
    const { key, shiftKey } = event;
    const direction = DIRECTIONS[key];
    const at = flow.flowToScreenPosition(cursor ? { x: cursor.x, y: bottomOf(cursor) } : page.bounds);
    if (direction && shiftKey && cursor) {
      move(cursor.id, { x: cursor.x + NUDGE * direction.x, y: cursor.y + NUDGE * direction.y }, true);
    } else if (direction) stepTo(neighbourOf(page.symbols, cursor, direction));
    else if (key === 'Enter' && cursor) onOpen?.(cursor, at);
    else if (key === 'Escape') select(undefined);
    else if (key === 'ContextMenu' || (key === 'F10' && shiftKey)) {
      onMenu?.(page.lines.find(({ id }) => id === selected.lines?.[0]) ?? cursor, at);
    } else return;
    event.preventDefault();
  }

  const onConnectEnd: OnConnectEnd = (event, { fromNode }) => {
    const at = pointOf('changedTouches' in event ? event.changedTouches[0]! : event);
    const from = symbolWith(fromNode?.id);
    const to = symbolWith(document.elementFromPoint(at.x, at.y)?.closest<HTMLElement>('.symbol')?.dataset.id);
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
      zIndexMode="manual"
      disableKeyboardA11y
      nodesFocusable={false}
      edgesFocusable={false}
      elementsSelectable={false}
      selectionKeyCode={null}
      connectOnClick={false}
      nodesDraggable={Boolean(onMove)}
      nodeDragThreshold={4}
      tools={props.tools}
      onFit={framing.fit}
      onKeyDown={onKeyDown}
      onPaneClick={() => select(undefined)}
      onNodeClick={(event, { data: { symbol } }) =>
        symbol.link && onOpen ? onOpen(symbol, pointOf(event)) : select(symbol)
      }
      onNodeDoubleClick={(event, { data: { symbol } }) => symbol.link || onOpen?.(symbol, pointOf(event))}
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
      {props.children}
    </Flow>
  );
}

function pointOf({ clientX, clientY }: { clientX: number; clientY: number }): Point {
  return { x: clientX, y: clientY };
}
