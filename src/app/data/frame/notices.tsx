import type { ReactNode } from 'react';
import { ENCODINGS } from '../../../text/decode.ts';
import { Boundary } from '../../ui/boundary.tsx';
import { Button } from '../../ui/button.tsx';
import { Select } from '../../ui/field.tsx';
import { Notice } from '../../ui/status.tsx';
import { data, useWorkbench } from '../client.ts';
import { copyDataset, decodeAs, exportDataset, reloadDataset, switchDataset } from '../datasets.ts';
import { extensions } from '../extension.ts';
import { LostNamesNotice } from './lost-names.tsx';
import { SchemaNotice } from './schema-notice.tsx';
import type { DatasetSummary } from '../model/workbench/summary.ts';

export function Notices({ dataset }: { dataset: DatasetSummary }): ReactNode {
  return (
    <>
      <SavingNotice />
      <LeftUnsavedNotice />
      <SchemaNotice dataset={dataset} />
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
          Another tab has changed or deleted this dataset. What you see here is older.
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

function LeftUnsavedNotice(): ReactNode {
  const left = useWorkbench(({ datasets, leftUnsaved }) => datasets.find(({ name }) => leftUnsaved.includes(name))?.id);
  const name = useWorkbench(({ leftUnsaved }) => leftUnsaved[0]);
  if (left === undefined) return null;
  return (
    <Notice tone="error" actions={actionsOf({ 'Go to it': () => switchDataset(left) })}>
      <strong>“{name}” is not saved.</strong> Its last edits are lost if you close this tab.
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
