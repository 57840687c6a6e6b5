import { Panel } from '@xyflow/react';
import { RotateCcw, Shapes, TriangleAlert } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { Point } from '../../diagram/geometry.ts';
import type { PlacedLine, PlacedSymbol } from '../../diagram/model.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { MenuAt, MenuItem, MenuLabel } from '../ui/menu.tsx';
import { useShortcut } from '../ui/shortcut.ts';
import { EmptyState, Loading, Spinner } from '../ui/status.tsx';
import { toast } from '../ui/toast.ts';
import { useQuery } from '../worker/use-query.ts';
import { DiagramCanvas } from './canvas/diagram-canvas.tsx';
import { Legend } from './canvas/legend.tsx';
import { drawingOf, type Drawing } from './drawing.ts';
import { FocusBar } from './focus-bar.tsx';
import { focusOn, selectOnPage, showLevel } from './moves.ts';
import { Pager } from './pager.tsx';
import { partsFor, sameName, selectionText, subjectOf } from './selection.ts';
import { useCanvasExtensions, type CanvasExtension } from './slots.ts';
import { followReference, openSymbol } from './symbol-actions.ts';
import { SymbolTags } from './symbol-tags.tsx';
import { useArrangement } from './use-arrangement.ts';
import type { View } from './view.ts';

const CONNECTABLE = ['entity', 'select', 'enumeration', 'defined'];

/** The diagram that the address asks for. The last one stays on screen until the next is laid out. */
export function DiagramPane({ view: { schema, request, page, select } }: { view: View }): ReactNode {
  const { value: drawing, error, loading } = useQuery(drawingOf, [{ schema, request, page, select }]);
  if (error) {
    return (
      <EmptyState icon={TriangleAlert} title="The diagram could not be drawn">
        {error.message}
      </EmptyState>
    );
  }
  return drawing ? <DrawnPage drawing={drawing} busy={loading} /> : <Loading />;
}

function DrawnPage({ drawing, busy }: { drawing: Drawing; busy: boolean }): ReactNode {
  const { page, request, selected, pageNames } = drawing;
  const { schema } = page;
  const { placed, isMoved, move, reset } = useArrangement(drawing);
  const [reference, setReference] = useState<{ symbol: PlacedSymbol; at: Point }>();
  const extensions = useCanvasExtensions();
  const extension = useMemo<CanvasExtension>(() => Object.assign({}, ...extensions), [extensions]);
  const { onConnect, onMenu, marks } = extension;

  const name = selected?.name;
  useShortcut('F', () => name && focusOn(selectionText({ schema: selected.schema, name }, schema)));
  useShortcut('I', () => name && extension.counts?.[name.toLowerCase()] && extension.onShowInstances?.(name));
  useShortcut('F2', () => name && extension.onRename?.(name, selected.attribute));
  useShortcut('Delete', () => name && extension.onDelete?.(name, selected.attribute));

  function select(part: PlacedSymbol | PlacedLine | undefined): void {
    const subject = part && subjectOf(part);
    selectOnPage(page.number, page.count, subject && selectionText(subject, schema));
  }

  function open(symbol: PlacedSymbol, at: Point): void {
    if (!symbol.link) openSymbol(symbol, schema, request);
    else if (symbol.link.pages.length > 1) setReference({ symbol, at });
    else followReference(symbol, symbol.link.pages[0]!, schema);
  }

  function resetArrangement(): void {
    toast({ title: 'The automatic layout is back', action: { label: 'Undo', run: reset() } });
  }

  return (
    <div className="pane" aria-busy={busy}>
      <DiagramCanvas
        page={placed}
        label={`EXPRESS-G diagram of ${schema}`}
        view={JSON.stringify([schema, page.number, request])}
        selected={partsFor(placed, selected)}
        markOf={marks && ((part) => markOf(part, marks))}
        adorn={(symbol) => <SymbolTags symbol={symbol} schema={schema} request={request} extension={extension} />}
        canConnect={onConnect && ((symbol) => CONNECTABLE.includes(symbol.kind) && sameName(symbol.schema, schema))}
        onConnect={(from, to, at) => onConnect?.(from.name, to.name, at)}
        onMenu={onMenu && ((part, at) => onMenu(part && subjectOf(part)?.name, part && subjectOf(part)?.attribute, at))}
        onSelect={select}
        onOpen={open}
        onMove={move}
        tools={
          <>
            {isMoved && <IconButton icon={RotateCcw} label="Reset the arrangement" onClick={resetArrangement} />}
            <span className="divider" />
            <Legend />
          </>
        }
      >
        {(request.level === 'focus' || page.count > 1) && (
          <Panel position="top-left" className="flow-tools">
            {request.level === 'focus' ? (
              <FocusBar request={request} />
            ) : (
              <Pager current={page.number} names={pageNames} />
            )}
          </Panel>
        )}
        {busy && (
          <Panel position="top-right" className="layout-wait">
            <Spinner />
          </Panel>
        )}
        {placed.symbols.length === 0 && <NothingToDraw drawing={drawing} actions={extension.emptyActions} />}
        {extension.overlay}
      </DiagramCanvas>
      {reference && (
        <MenuAt label="Referring pages" at={reference.at} onClose={() => setReference(undefined)}>
          <MenuLabel>Pages that refer to {reference.symbol.name}</MenuLabel>
          {reference.symbol.link!.pages.map((number) => (
            <MenuItem
              key={number}
              hint={`page ${number}`}
              onSelect={() => followReference(reference.symbol, number, schema)}
            >
              {pageNames[number - 1]}
            </MenuItem>
          ))}
        </MenuAt>
      )}
    </div>
  );
}

function markOf(part: PlacedSymbol | PlacedLine, marks: NonNullable<CanvasExtension['marks']>): string | undefined {
  const subject = part.kind === 'page-ref' ? undefined : subjectOf(part);
  const key = ('points' in part ? `${subject?.name}.${part.attribute}` : (subject?.name ?? '')).toLowerCase();
  return Object.hasOwn(marks, key) ? marks[key] : undefined;
}

function NothingToDraw({ drawing: { page, request }, actions }: { drawing: Drawing; actions: ReactNode }): ReactNode {
  const focused = request.level === 'focus';
  const wayOut = (
    <Button onClick={() => showLevel(focused ? 'entity' : 'schema')}>
      {focused ? 'Show the whole schema' : 'Show its imports'}
    </Button>
  );
  return (
    <div className="nothing-to-draw">
      <EmptyState icon={Shapes} title="Nothing to draw" actions={(!focused && actions) || wayOut}>
        {focused
          ? `${page.schema} has no entity or type ${request.declaration}.`
          : `${page.schema} declares no entity or type of its own.`}
      </EmptyState>
    </div>
  );
}
