import type { ReactNode } from 'react';
import { ENCODINGS } from '../../../text/decode.ts';
import { pickSchemaFiles } from '../../schema-editor/index.ts';
import { Boundary } from '../../ui/boundary.tsx';
import { Button } from '../../ui/button.tsx';
import { Select } from '../../ui/field.tsx';
import { Notice } from '../../ui/status.tsx';
import { data, useWorkbench } from '../client.ts';
import { copyDataset, decodeAs, exportDataset, reloadDataset } from '../datasets.ts';
import { openDialog } from '../editing.ts';
import { extensions } from '../extension.ts';
import { LostNamesNotice } from './lost-names.tsx';
import type { DatasetSummary } from '../model/workbench/summary.ts';

export function Notices({ dataset }: { dataset: DatasetSummary }): ReactNode {
  return (
    <>
      <SavingNotice />
      {!dataset.schemaLoaded && <MissingSchemaNotice schema={dataset.schema} />}
      <LostNamesNotice key={dataset.id} />
      {dataset.encoding && <EncodingNotice {...dataset.encoding} />}
      {extensions.map(({ Notice: Extra }, index) => (
        <Boundary key={index} fallback={null}>
          {Extra && <Extra dataset={dataset} />}
        </Boundary>
      ))}
    </>
  );
}

function actionsOf(actions: Record<string, () => unknown>): ReactNode {
  return Object.entries(actions).map(([label, run]) => (
    <Button key={label} small onClick={() => run()}>
      {label}
    </Button>
  ));
}

function SavingNotice(): ReactNode {
  const { save, behind } = useWorkbench(({ open }) => open) ?? {};
  if (save?.kind !== 'failed') {
    return (
      behind && (
        <Notice tone="warning" actions={actionsOf({ 'Load its version': reloadDataset })}>
          Another tab has changed this dataset. What you see here is older.
        </Notice>
      )
    );
  }
  if (save.fault === 'conflict') {
    return (
      <Notice tone="error" actions={actionsOf({ 'Keep mine as a copy': copyDataset, 'Discard mine': reloadDataset })}>
        <strong>Not saved.</strong> Another tab has changed this dataset, and its work was not overwritten.
      </Notice>
    );
  }
  return (
    <Notice tone="error" actions={actionsOf({ Download: () => exportDataset('stp'), 'Try again': data.saveAgain })}>
      <strong>Not saved.</strong> {save.message} Download your work before you close this tab.
    </Notice>
  );
}

function MissingSchemaNotice({ schema }: { schema: string }): ReactNode {
  const actions = { 'Open the schema…': pickSchemaFiles, 'Use another…': () => openDialog({ kind: 'change-schema' }) };
  return (
    <Notice tone="warning" actions={actionsOf(actions)}>
      {schema ? (
        <>
          The schema <strong>{schema}</strong> is not loaded.
        </>
      ) : (
        'The file names no schema.'
      )}{' '}
      The dataset can be browsed, but not checked or edited.
    </Notice>
  );
}

function EncodingNotice({ name, warning }: NonNullable<DatasetSummary['encoding']>): ReactNode {
  const choice = (
    <Select
      className="data-encoding"
      aria-label="Encoding"
      value={name}
      onChange={(event) => decodeAs(event.target.value)}
    >
      {ENCODINGS.filter((encoding) => encoding.name.startsWith('utf-16') === name.startsWith('utf-16')).map(
        (encoding) => (
          <option key={encoding.name} value={encoding.name}>
            {encoding.label}
          </option>
        ),
      )}
    </Select>
  );
  return (
    <Notice tone={warning ? 'warning' : 'neutral'} actions={choice}>
      {warning ?? 'The file is read in the encoding that you chose.'}
    </Notice>
  );
}
