import type { ReactNode } from 'react';
import { counted } from '../../text/counted.ts';
import { useSchemaSets, type SchemaSlotProps } from '../schemas/index.ts';
import { useAddress } from '../shell/navigation.ts';
import { Button } from '../ui/button.tsx';
import { onDemand } from '../ui/on-demand.tsx';
import { Notice } from '../ui/status.tsx';
import { attempt } from '../ui/toast.ts';
import { useQuery } from '../worker/use-query.ts';
import { schemaEditor } from './client.ts';
import { withFiles } from './commands.ts';
import { keepVersionOf, save } from './files/saving.ts';
import { fileOf, useOpenedFiles } from './files/store.ts';
import { pickSchemaFilesFor } from './opening.ts';
import { showPane } from './views.ts';

const ModellingBar = onDemand(() => import('./canvas/modelling-bar.tsx'));

export function Banner(context: SchemaSlotProps): ReactNode {
  return (
    <>
      {!context.bundled && (
        <div className="modelling-bar" role="group" aria-label="Modelling">
          <ModellingBar {...context} />
        </div>
      )}
      <StorageNotice />
      <MissingNotice schema={context.schema} />
      <ErrorNotice schema={context.schema} />
    </>
  );
}

function StorageNotice(): ReactNode {
  const faults = useOpenedFiles(({ storageFaults }) => storageFaults);
  const [key, refused] = [...faults][0] ?? [];
  if (key === undefined || !refused) return null;
  const { set, name, file, fault } = refused;
  const isOpen = file !== undefined;
  const keep = (tab: 'this' | 'other'): Promise<void> =>
    attempt(`${name} could not be read`, () => keepVersionOf(key, tab));
  const download = (): Promise<void> =>
    withFiles((files) => (faults.size > 1 ? files.downloadSet(set.id) : files.downloadFile(name, set.id)));
  const actions = (
    <>
      {isOpen && (
        <Button small onClick={download}>
          Download
        </Button>
      )}
      {fault.kind === 'conflict' ? (
        <>
          <Button small onClick={() => keep('other')}>
            Take the other tab’s
          </Button>
          <Button small onClick={() => keep('this')}>
            Keep this tab’s
          </Button>
        </>
      ) : (
        <Button small onClick={save}>
          Try again
        </Button>
      )}
    </>
  );
  return (
    <Notice tone="error" actions={actions}>
      {name} is not {isOpen ? 'saved' : 'removed'}
      {faults.size > 1 && `, like ${counted(faults.size - 1, 'other file')}`}. {fault.message}
    </Notice>
  );
}

function MissingNotice({ schema }: { schema: string }): ReactNode {
  const isAnyMissing = useOpenedFiles(({ survey }) => survey.missing.length > 0);
  const missing = useQuery(schemaEditor.missingFrom, isAnyMissing ? [schema] : undefined).value ?? [];
  if (missing.length === 0) return null;
  return (
    <Notice
      tone="warning"
      actions={
        <Button small onClick={() => pickSchemaFilesFor(useSchemaSets.getState().inView)}>
          Open files…
        </Button>
      }
    >
      <div className="missing-schemas" tabIndex={0}>
        <strong>{counted(missing.length, 'imported schema')} missing:</strong> {missing.join(', ')}
      </div>
    </Notice>
  );
}

/**
 * It is hidden while the text is shown: the editor lists errors itself, and a notice would shift the diagram at each
 * key.
 */
function ErrorNotice({ schema }: { schema: string }): ReactNode {
  const file = useOpenedFiles((state) => fileOf(state, schema));
  const isTextShown = useAddress(({ query }) => query.pane === 'text');
  if (!file || file.errors === 0 || isTextShown) return null;
  return (
    <Notice
      tone="error"
      actions={
        <Button small onClick={() => showPane('text')}>
          Show the text
        </Button>
      }
    >
      {file.name} has {counted(file.errors, 'error')}.
      {file.heldBack && ` The diagram is as it was before the syntax error on line ${file.brokenAt}.`}
    </Notice>
  );
}
