import { Handle, Position, type EdgeProps, type NodeProps } from '@xyflow/react';
import { createContext, memo, use, type ReactNode } from 'react';
import { shapesOfLine, shapesOfSymbol, TEXT_ATTRIBUTES } from '../../diagram/index.ts';
import type { PlacedLine, PlacedSymbol } from '../../diagram/model.ts';
import type { LineEdge, SymbolNode } from './elements.ts';
import { propsOf, Shapes } from './shapes.tsx';

export interface SymbolExtras {
  /** Controls that sit on a symbol and are no part of the drawing. */
  adorn?: (symbol: PlacedSymbol) => ReactNode;
  /** Whether a connection can be dragged from a symbol. */
  canConnect?: (symbol: PlacedSymbol) => boolean;
}

export const SymbolExtrasContext = createContext<SymbolExtras>({});
export const TEXT_PROPS = propsOf(TEXT_ATTRIBUTES);

const SymbolDrawing = memo(function SymbolDrawing({ symbol }: { symbol: PlacedSymbol }): ReactNode {
  return (
    <svg className="symbol-drawing" width={symbol.width} height={symbol.height} aria-hidden {...TEXT_PROPS}>
      <Shapes shapes={shapesOfSymbol(symbol)} />
    </svg>
  );
});

const LineDrawing = memo(function LineDrawing({ line }: { line: PlacedLine }): ReactNode {
  return (
    <g {...TEXT_PROPS}>
      <polyline className="line-halo" points={line.points.map(({ x, y }) => `${x},${y}`).join(' ')} />
      <Shapes shapes={shapesOfLine(line)} />
    </g>
  );
});

function SymbolPart({ data: { symbol } }: NodeProps<SymbolNode>): ReactNode {
  const { adorn, canConnect } = use(SymbolExtrasContext);
  return (
    <>
      <SymbolDrawing symbol={symbol} />
      <Handle type="target" position={Position.Left} isConnectable={false} />
      <Handle
        type="source"
        position={Position.Right}
        isConnectable={canConnect?.(symbol) ?? false}
        isConnectableEnd={false}
      />
      {adorn?.(symbol)}
    </>
  );
}

function LinePart({ data }: EdgeProps<LineEdge>): ReactNode {
  return <LineDrawing line={data!.line} />;
}

export const NODE_TYPES = { symbol: SymbolPart };
export const EDGE_TYPES = { line: LinePart };
