import '../mapping.css';
import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { sameName } from '../../../text/names.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Field, Select } from '../../ui/field.tsx';
import { download } from '../../ui/files.ts';
import { ToneIcon } from '../../ui/status.tsx';
import { attempt } from '../../ui/toast.ts';
import { useQuery } from '../../worker/use-query.ts';
import { createMappingFile } from '../actions.ts';
import { mappings } from '../client.ts';
import { PART_21_TYPE } from '../dataset-actions.ts';
import { showDialog, type MappingDialog } from './dialog-state.ts';
import type { MappedFile, WrittenBackFile } from '../model/exports.ts';

const close = (): void => showDialog(undefined);

export default function Dialogs({ dialog }: { dialog: MappingDialog }): ReactNode {
  switch (dialog.kind) {
    case 'report':
      return (
        <Dialog wide title="Mapping report" onClose={close}>
          <Findings {...dialog.report} />
        </Dialog>
      );
    case 'write-back':
      return <WriteBackDialog file={dialog.file} />;
    case 'new-file':
      return <NewFileDialog />;
  }
}

function Findings({ findings, reported }: Omit<MappedFile, 'contents'>): ReactNode {
  return (
    <ul className="mapping-findings" aria-label="Report" tabIndex={0}>
      {findings.map(({ severity, message }, index) => (
        <li key={index}>
          <ToneIcon tone={severity} />
          <span className="visually-hidden">{severity}</span>
          <span>{message}</span>
        </li>
      ))}
      {reported > findings.length && (
        <li className="muted">
          The first {findings.length} of {reported.toLocaleString('en')} findings are shown.
        </li>
      )}
    </ul>
  );
}

function WriteBackDialog({ file }: { file: WrittenBackFile }): ReactNode {
  const { name, contents, summary, changes, reported } = file;
  function save(): void {
    download(name, contents, PART_21_TYPE);
    close();
  }
  const actions = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button variant="primary" icon={Download} autoFocus onClick={save}>
        Download
      </Button>
    </>
  );
  const description = `${summary}. The rest of the file stays as it is, byte for byte.`;
  return (
    <Dialog wide title={`Write back into ${name}`} description={description} actions={actions} onClose={close}>
      {reported > 0 && <Findings {...file} />}
      {changes.length > 0 && (
        <div className="code-block mono mapping-changes" role="group" aria-label="Changed records" tabIndex={0}>
          {changes.map(({ id, before, after }) => (
            <div key={id}>
              {before && <del>{before}</del>}
              {after && <ins>{after}</ins>}
            </div>
          ))}
        </div>
      )}
    </Dialog>
  );
}

function NewFileDialog(): ReactNode {
  const names = useQuery(mappings.schemaNames, []).value ?? [];
  const [chosen, setChosen] = useState<{ arm?: string; mim?: string }>({});
  const arm = chosen.arm ?? names.find((name) => !/_mim$/i.test(name)) ?? '';
  const stem = arm.replace(/_arm$/i, '');
  const others = names.filter((name) => name !== arm && !/_arm$/i.test(name));
  const mim = chosen.mim ?? others.find((name) => sameName(name, `${stem}_mim`)) ?? others[0] ?? '';
  function create(): void {
    close();
    void attempt('The mapping could not be made', async () =>
      createMappingFile(stem, await mappings.skeleton(arm, mim)),
    );
  }
  const choice = (side: 'arm' | 'mim', value: string, options: readonly string[]): ReactNode => (
    <Field label={`${side.toUpperCase()} schema`}>
      {(control) => (
        <Select {...control} value={value} onChange={({ target }) => setChosen({ arm, [side]: target.value })}>
          {options.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </Select>
      )}
    </Field>
  );
  const actions = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button variant="primary" disabled={!arm || !mim} onClick={create}>
        Create
      </Button>
    </>
  );
  const description =
    'The file starts with a clause for each entity and attribute. Those with a namesake in the MIM are filled in.';
  return (
    <Dialog title="New mapping" description={description} actions={actions} onClose={close}>
      {choice(
        'arm',
        arm,
        names.filter((name) => !/_mim$/i.test(name)),
      )}
      {choice('mim', mim, others)}
    </Dialog>
  );
}
