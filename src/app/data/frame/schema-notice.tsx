import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DeclaredStandard } from '../../../library/standards/declared.ts';
import { pickSchemaFiles } from '../../schema-editor/index.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Notice } from '../../ui/status.tsx';
import { attempt, toast } from '../../ui/toast.ts';
import { openDialog } from '../editing.ts';
import type { DatasetSummary } from '../model/workbench/summary.ts';

/** Says that the dataset's schema is missing, or is another edition than it declares, and how to get the right one. */
export function SchemaNotice({ dataset }: { dataset: DatasetSummary }): ReactNode {
  const { schema, schemaLoaded, standard, editionWarning } = dataset;
  if (schemaLoaded && !editionWarning) return null;
  const actions = (
    <>
      <Button small onClick={pickSchemaFiles}>
        Open the schema…
      </Button>
      <Button small onClick={() => openDialog({ kind: 'change-schema' })}>
        Use another…
      </Button>
    </>
  );
  // The warning ends with the command only if the declared edition would be a better choice.
  const [warning, command] = editionWarning?.split(/\. To get the right one.*?: /) ?? [];
  return (
    <Notice tone="warning" actions={actions}>
      {schemaLoaded ? `${warning}.` : <MissingSchema schema={schema} standard={standard} />}{' '}
      {(!schemaLoaded || command) && <HowToGet standard={standard} />}
    </Notice>
  );
}

function MissingSchema({ schema, standard }: { schema: string; standard: DeclaredStandard }): ReactNode {
  if (!schema) return 'The file names no schema. The dataset can be browsed, but not checked or edited.';
  if (standard.standard) {
    return (
      <>
        This is an <strong>{standard.title}</strong> file. Checking and editing it need its schema, {schema}.
      </>
    );
  }
  return (
    <>
      The schema <strong>{schema}</strong> is not loaded. The dataset can be browsed, but not checked or edited.
    </>
  );
}

function HowToGet({ standard: { published, link } }: { standard: DeclaredStandard }): ReactNode {
  const address = published?.download ?? link;
  if (!address) return null;
  const command = published && `step-modeler schemas get ${published.id}`;
  const copy = (): Promise<void> =>
    attempt('The command could not be copied', async () => {
      await navigator.clipboard.writeText(command!);
      toast({ tone: 'success', title: 'Copied the command' });
    });
  return (
    <span className="schema-directions">
      <a
        href={address}
        target="_blank"
        rel="noreferrer"
        title={published && `The terms of ${published.publisher} apply`}
      >
        {published ? `Download the schema of ${published.title}` : 'Get it from its publisher'}
      </a>{' '}
      and drop it here
      {command ? (
        <>
          , or run <code>{command}</code>
          <IconButton small icon={Copy} label="Copy the command" onClick={copy} />
        </>
      ) : (
        '.'
      )}
    </span>
  );
}
