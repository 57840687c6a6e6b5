import type { PlacedLine, PlacedSymbol, SymbolKind } from '../../../diagram/model.ts';
import type { DiagramCanvasProps } from '../../canvas/diagram-canvas.tsx';
import { subjectOf } from '../../../documentation/schema/selection.ts';
import { sameName } from '../../../text/names.ts';
import { useCanvasExtensions, type CanvasExtension } from '../slots.ts';

const CONNECTABLE: readonly SymbolKind[] = ['entity', 'select', 'enumeration', 'defined'];

/** What the other features add to the canvas, as one extension. */
export function useExtension(): CanvasExtension {
  return Object.assign({}, ...useCanvasExtensions());
}

/** Adapts an extension, which knows declarations by name, to the canvas, which knows symbols and lines. */
export function canvasPropsOf(
  { marks, onConnect, onMenu }: CanvasExtension,
  schema: string,
): Partial<DiagramCanvasProps> {
  return {
    markOf: (part) => valueFor(marks, markKeyOf(part)),
    canConnect: (symbol) => Boolean(onConnect) && CONNECTABLE.includes(symbol.kind) && sameName(symbol.schema, schema),
    onConnect: (from, to, at) => onConnect?.(from.name, to.name, at),
    onMenu:
      onMenu &&
      ((part, at) => {
        const subject = part && subjectOf(part);
        onMenu(subject?.name, subject?.attribute, at);
      }),
  };
}

function markKeyOf(part: PlacedSymbol | PlacedLine): string | undefined {
  if ('points' in part) return part.attribute && `${part.from.name}.${part.attribute}`;
  return part.link ? undefined : subjectOf(part)?.name;
}

/** Looks only at own properties, since an entity may be called `constructor`, which every object inherits. */
export function valueFor<Value>(
  values: Readonly<Record<string, Value>> | undefined,
  name: string | undefined,
): Value | undefined {
  const key = name?.toLowerCase();
  return values && key && Object.hasOwn(values, key) ? values[key] : undefined;
}
