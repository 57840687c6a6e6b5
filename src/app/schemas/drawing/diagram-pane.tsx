import { Panel } from '@xyflow/react';
import { RotateCcw, Shapes, TriangleAlert } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Point } from '../../../diagram/geometry.ts';
import { fitsPaper } from '../../../diagram/index.ts';
import type { PlacedLine, PlacedPage, PlacedSymbol } from '../../../diagram/model.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Badge, EmptyState, Loading, Spinner } from '../../ui/status.tsx';
import { toast } from '../../ui/toast.ts';
import { useQuery } from '../../worker/use-query.ts';
import { DiagramCanvas } from '../../canvas/diagram-canvas.tsx';
import { Legend } from '../../canvas/legend.tsx';
import { useSchemaSets } from '../sets.ts';
import { useArrangementRevision } from './arrangement.ts';
import { drawingOf, type Drawing } from './drawing.ts';
import { FocusBar } from './focus-bar.tsx';
import { saveViewport, selectOnPage, showLevel } from '../navigation.ts';
import { PageTools } from './page-tools.tsx';
import { Pager } from './pager.tsx';
import { partsFor, selectionText, subjectOf } from '../../../documentation/schema/selection.ts';
import { ReferringPages } from './referring-pages.tsx';
import { followReference, openSymbol } from './symbol-actions.ts';
import { SymbolTags } from './symbol-tags.tsx';
import { useArrangement } from './use-arrangement.ts';
import { canvasPropsOf, useExtension } from './extension.ts';
import { useSelectionKeys } from './use-selection-keys.ts';
import type { View } from '../view.ts';

/** The diagram that the address asks for. The last one stays on screen until the next is laid out. */
export function DiagramPane({ view: { schema, request, page, select, at } }: { view: View }): ReactNode {
  const set = useSchemaSets(({ inView }) => inView);
  const revision = useArrangementRevision();
  const {
    value: drawing,
    error,
    loading,
    stale,
  } = useQuery(drawingOf, [{ schema, request, page, select }, set, revision]);
  // The address's saved viewport is for the page that it asks for, which may not be drawn yet.
  const [savedViewport, setSavedViewport] = useState(at);
  if (!stale && savedViewport !== at) setSavedViewport(at);
  if (error) {
    return (
      <EmptyState icon={TriangleAlert} title="The diagram could not be drawn">
        {error.message}
      </EmptyState>
    );
  }
  return drawing ? <DrawnPage drawing={drawing} savedViewport={savedViewport} busy={loading} /> : <Loading />;
}

interface DrawnPageProps {
  drawing: Drawing;
  savedViewport: string | undefined;
  busy: boolean;
}

function DrawnPage({ drawing, savedViewport, busy }: DrawnPageProps): ReactNode {
  const { page, request, selected } = drawing;
  const { schema } = page;
  const { placed, isMoved, move, reset } = useArrangement(drawing);
  const [reference, setReference] = useState<{ symbol: PlacedSymbol; at: Point }>();
  const extension = useExtension();
  useSelectionKeys(schema, selected, busy, extension);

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
        opensLegibly={request.level === 'entity'}
        savedViewport={savedViewport}
        onRest={busy ? undefined : saveViewport}
        selected={partsFor(placed, selected)}
        adorn={(symbol) => <SymbolTags symbol={symbol} schema={schema} request={request} extension={extension} />}
        {...canvasPropsOf(extension, schema)}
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
        <PageBar drawing={drawing} placed={placed} busy={busy} />
        {busy && (
          <Panel position="top-right" className="layout-wait">
            <Spinner />
          </Panel>
        )}
        {placed.symbols.length === 0 && <NothingToDraw drawing={drawing} actions={extension.emptyActions} />}
        {extension.overlay}
      </DiagramCanvas>
      {reference && <ReferringPages {...reference} sheet={drawing} onClose={() => setReference(undefined)} />}
    </div>
  );
}

/** Says what is in focus or which page this is, and at the entity level has the tools that arrange pages. */
function PageBar({ drawing, placed, busy }: { drawing: Drawing; placed: PlacedPage; busy: boolean }): ReactNode {
  const { request, page, pageNames } = drawing;
  const hasPager = page.count > 1;
  const hasTools = request.level === 'entity' && (hasPager || page.nodes.length > 0);
  if (request.level !== 'focus' && !hasPager && !hasTools) return null;
  return (
    <Panel position="top-left" className="flow-tools page-bar">
      {request.level === 'focus' && <FocusBar request={request} />}
      {hasPager && <Pager current={page.number} names={pageNames} />}
      {hasPager && hasTools && <span className="divider" />}
      {hasTools && <PageTools drawing={drawing} busy={busy} />}
      {page.planIndex !== undefined && !fitsPaper(placed.bounds) && (
        <Badge tone="warning" title="Printed on A4, its text would be too small. Move something to another page.">
          Larger than a sheet
        </Badge>
      )}
    </Panel>
  );
}

function NothingToDraw({ drawing: { page, request }, actions }: { drawing: Drawing; actions: ReactNode }): ReactNode {
  const focused = request.level === 'focus';
  if (page.count > 1) {
    return (
      <div className="nothing-to-draw">
        <EmptyState icon={Shapes} title="This page is empty">
          Select a declaration on another page, and choose Move to bring it here.
        </EmptyState>
      </div>
    );
  }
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
