/** A placed page as React Flow's nodes and edges. */
import { Position, type Edge, type Node } from '@xyflow/react';
import type { PlacedLine, PlacedPage, PlacedSymbol, SymbolKind } from '../../diagram/model.ts';
import { classes } from '../ui/classes.ts';

export type SymbolNode = Node<{ symbol: PlacedSymbol }, 'symbol'>;
export type LineEdge = Edge<{ line: PlacedLine }, 'line'>;

/** Some symbols and lines of a page, by id. */
export interface Parts {
  symbols?: readonly string[];
  lines?: readonly string[];
}

export interface Emphasis {
  selected: Parts;
  lit: Parts;
  cursor: string | undefined;
  markOf: ((part: PlacedSymbol | PlacedLine) => string | undefined) | undefined;
}

const KIND_NAMES: Record<SymbolKind, string> = {
  entity: 'entity',
  select: 'select type',
  enumeration: 'enumeration type',
  defined: 'defined type',
  simple: 'simple type',
  constraint: 'subtype constraint',
  schema: 'schema',
  used: 'used from another schema',
  referenced: 'referenced from another schema',
  'page-ref': 'page reference',
};

const LAYERS = { line: 0, litLine: 1, symbol: 2, symbolAtCursor: 3 };

/** The ids of the lines that start or end at these symbols. */
export function linesAt(page: PlacedPage, symbols: readonly (string | undefined)[]): string[] {
  return page.lines
    .filter(({ source, target }) => symbols.includes(source) || symbols.includes(target))
    .map(({ id }) => id);
}

export function elementIdOf(canvasId: string, symbolId: string): string {
  return `${canvasId}${encodeURIComponent(symbolId)}`;
}

export function nodeOf(
  symbol: PlacedSymbol,
  { selected, lit, cursor, markOf }: Emphasis,
  canvasId: string,
): SymbolNode {
  const { id, kind, name, x, y, width, height } = symbol;
  const attributes = {
    id: elementIdOf(canvasId, id),
    'aria-roledescription': 'symbol',
    'data-kind': kind,
    'data-name': name,
    'data-mark': markOf?.(symbol),
  };
  return {
    id,
    type: 'symbol',
    data: { symbol },
    position: { x, y },
    width,
    height,
    // With size and handles known beforehand, lines show in the first frame. They follow their own routes, not these.
    measured: { width, height },
    handles: [
      { type: 'source', position: Position.Right, x: width, y: height / 2 },
      { type: 'target', position: Position.Left, x: 0, y: height / 2 },
    ],
    zIndex: id === cursor ? LAYERS.symbolAtCursor : LAYERS.symbol,
    className: classes(
      'symbol',
      selected.symbols?.includes(id) && 'chosen',
      lit.symbols?.includes(id) && 'lit',
      id === cursor && 'cursor',
    ),
    ariaRole: 'group',
    ariaLabel: `${symbol.link ? symbol.text : name}, ${KIND_NAMES[kind]}`,
    domAttributes: attributes,
  };
}

export function edgeOf(line: PlacedLine, { selected, lit, markOf }: Emphasis): LineEdge {
  const { id, kind, source, target, attribute } = line;
  const [from, to] = [line.from, line.to].map(({ schema, name }) => name ?? schema);
  const isSelected = selected.lines?.includes(id);
  const isLit = isSelected || lit.lines?.includes(id);
  const attributes = {
    'aria-roledescription': 'relationship',
    'data-kind': kind,
    'data-from': from,
    'data-to': to,
    'data-attribute': attribute,
    'data-mark': markOf?.(line),
  };
  return {
    id,
    type: 'line',
    source,
    target,
    data: { line },
    zIndex: isLit ? LAYERS.litLine : LAYERS.line,
    className: classes('line', isLit && 'lit', isSelected && 'chosen'),
    ariaLabel: `${attribute ?? kind} from ${from} to ${to}`,
    domAttributes: attributes,
  };
}
