import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DeclaredStandard } from '../../../library/standards/declared.ts';
import { pickSchemaFiles } from '../../schema-editor/index.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Notice } from '../../ui/status.tsx';
import { attempt, toast } from '../../ui/toast.ts';
import { useQuery } from '../../worker/use-query.ts';
import { data } from '../client.ts';
import { changeSchema } from '../datasets.ts';
import { openDialog } from '../editing.ts';
import type { DatasetSummary } from '../model/workbench/summary.ts';

const commandFor = ({ published }: DeclaredStandard): string | undefined =>
  published && `step-modeler schemas get ${published.id}`;

/** Says that the dataset's schema is missing, or is another edition than it declares, and how to get the right one. */
export function SchemaNotice({ dataset }: { dataset: DatasetSummary }): ReactNode {
  const { schemaLoaded, standard, editionWarning } = dataset;
  // A warning without the command is one that no download would cure. The list of problems has it.
  const command = commandFor(standard);
  const isShown = !schemaLoaded || (command !== undefined && editionWarning?.includes(command));
  const better = useQuery(data.betterSchema, isShown ? [] : undefined).value;
  if (!isShown) return null;
  const actions = (
    <span className="schema-notice-actions">
      {better ? (
        <Button small onClick={() => changeSchema(better.qualifiedName)}>
          Use {better.setName}
        </Button>
      ) : (
        <Button small onClick={pickSchemaFiles}>
          Open the schema…
        </Button>
      )}
      {!schemaLoaded && (
        <Button small onClick={() => openDialog({ kind: 'change-schema' })}>
          Use another…
        </Button>
      )}
    </span>
  );
  return (
    <Notice tone="warning" actions={actions}>
      <WhatIsMissing dataset={dataset} /> {!better && <HowToGet standard={standard} />}
    </Notice>
  );
}

function WhatIsMissing({ dataset: { schema, set, standard } }: { dataset: DatasetSummary }): ReactNode {
  const title = <strong>{standard.title}</strong>;
  if (set)
    return (
      <>
        The file declares {title}, but is checked against {set.name}.
      </>
    );
  if (standard.standard) return <>Checking and editing this {title} file need its schema.</>;
  return (
    <>
      {schema ? (
        <>
          The schema <strong>{schema}</strong> is not loaded.
        </>
      ) : (
        'The file names no schema.'
      )}{' '}
      The dataset can be browsed, but not checked or edited.
    </>
  );
}

function HowToGet({ standard }: { standard: DeclaredStandard }): ReactNode {
  const { published, link } = standard;
  const address = published?.download ?? link;
  const command = commandFor(standard);
  if (!address) return null;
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
        {published ? 'Download the schema' : 'Get it from its publisher'}
      </a>{' '}
      and drop it here{command ? ', or run ' : '.'}
      {command && (
        <span>
          <code>{command}</code>
          <IconButton small icon={Copy} label="Copy the command" onClick={copy} />
        </span>
      )}
    </span>
  );
}
