import './schemas.css';
import { FileQuestion, FolderOpen } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { useAddress } from '../shell/navigation.ts';
import { chooseFiles } from '../shell/open-files.ts';
import { Button } from '../ui/button.tsx';
import { Split, ThreePanes } from '../ui/panes.tsx';
import { EmptyState, Loading } from '../ui/status.tsx';
import { modelWorker } from '../worker/client.ts';
import { useQuery } from '../worker/use-query.ts';
import type { EntryDetails } from '../../documentation/schema/details.ts';
import { schemas } from './client.ts';
import { DiagramPane } from './drawing/diagram-pane.tsx';
import { Inspector } from './inspector/inspector.tsx';
import { useSchemaSets } from './sets.ts';
import { Sidebar } from './sidebar.tsx';
import { paneNamed, Slot } from './slot.tsx';
import type { SchemaSlotProps, SelectedDeclaration } from './slots.ts';
import { Toolbar } from './toolbar.tsx';
import { viewAt } from './view.ts';

export default function SchemasWorkspace(): ReactNode {
  const view = viewAt(useAddress());
  const outline = useQuery(schemas.outline, [view.schema]);
  const details = useQuery(schemas.details, [view.schema, view.select]).value;
  const restoring = useStore(modelWorker, ({ status }) => status === 'restoring');
  const { sets, inView } = useSchemaSets();
  const isReadOnly = sets.some(({ id, readOnly }) => id === inView && readOnly);
  const schema = outline.value;
  const pane = paneNamed(view.pane);
  const context: SchemaSlotProps = {
    schema: schema?.name ?? view.schema,
    bundled: schema !== undefined && (schema.origin !== 'user' || isReadOnly),
    selected: selectedIn(details),
  };
  useEffect(() => {
    document.title = `${context.schema} · STEP Modeler`;
  }, [context.schema]);

  return (
    <ThreePanes
      leftLabel="Schemas and declarations"
      left={<Sidebar outline={schema} context={context} />}
      rightLabel="Inspector"
      right={!pane && <Inspector details={details} context={context} />}
    >
      {schema ? (
        <>
          <Toolbar view={view} outline={schema} context={context} />
          <Slot name="Banner" context={context} />
          <Split
            orientation="horizontal"
            second={pane && <pane.Pane key={inView} {...context} />}
            secondLabel={pane?.label ?? ''}
            secondSize="45%"
          >
            <DiagramPane view={view} />
          </Split>
        </>
      ) : outline.loading || restoring ? (
        <Loading />
      ) : (
        <UnknownSchema name={view.schema} fault={outline.error} />
      )}
    </ThreePanes>
  );
}

function selectedIn(details: EntryDetails | undefined): SelectedDeclaration | undefined {
  if (!details || details.kind === 'schema') return undefined;
  const { schema, name, attribute } = details.entry;
  return { kind: details.kind, schema, name: name!, attribute };
}

function UnknownSchema({ name, fault }: { name: string; fault: Error | undefined }): ReactNode {
  const open = (
    <Button variant="primary" icon={FolderOpen} onClick={chooseFiles}>
      Open its file
    </Button>
  );
  return (
    <EmptyState icon={FileQuestion} title={`The schema ${name} is not open`} actions={open}>
      {fault?.message ?? 'It is not bundled, and no file that was opened in this browser declares it.'}
    </EmptyState>
  );
}
