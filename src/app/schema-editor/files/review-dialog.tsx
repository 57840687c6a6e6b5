import { useState, type ReactNode } from 'react';
import { counted } from '../../../text/counted.ts';
import { ENCODINGS } from '../../../text/decode.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Checkbox, Field, Select } from '../../ui/field.tsx';
import { Notice } from '../../ui/status.tsx';
import { attempt } from '../../ui/toast.ts';
import { schemaEditor } from '../client.ts';
import { PlaceEntry, PlaceList } from '../place-list.tsx';
import {
  clashesOf,
  initialChoice,
  isNew,
  prefer,
  replaceCandidate,
  setMending,
  outcomeOf,
  chosenFileOf,
} from './file-choice.ts';
import type { NameClash, NewOrOpenFile, FileChoice, OpenFile } from './file-choice.ts';
import type { ReadFile } from './reading.ts';

export interface Review {
  choice: FileChoice;
  /** Whether the files join the target, rather than become a new set. */
  joins: boolean;
}

interface ReviewProps {
  files: readonly ReadFile[];
  /** The set that the files seem to continue. */
  target: { name: string; files: readonly OpenFile[] } | undefined;
  onClose: (review?: Review) => void;
}

interface PartProps {
  choice: FileChoice;
  onChange: (change: (choice: FileChoice) => FileChoice) => void;
}

/** Asks about the set, syntax errors, encodings, and schemas that two files declare. Nothing changes before it is answered. */
export function ReviewDialog({ files, target, onClose }: ReviewProps): ReactNode {
  const [choice, setChoice] = useState(() => initialChoice(files, target?.files ?? []));
  const [joins, setJoins] = useState(target !== undefined);
  const open = joins ? target!.files : [];
  const chooseSet = (wanted: boolean): void => {
    setJoins(wanted);
    setChoice(initialChoice(files, wanted ? target!.files : []));
  };
  const candidates = choice.order.filter(isNew).sort((a, b) => a.name.localeCompare(b.name));
  const lone = candidates.length === 1 ? candidates[0] : undefined;
  const loneBroken = lone && lone.faults.length > 0 ? lone : undefined;
  const answer = loneBroken ? setMending(choice, loneBroken, true) : choice;
  const { kept, closed } = outcomeOf(answer);
  const count = kept.filter(({ file }) => isNew(file)).length;
  const part = { choice, onChange: setChoice };

  return (
    <Dialog
      wide
      title={
        loneBroken
          ? `${loneBroken.name} has a syntax error`
          : `Open ${lone?.name ?? counted(candidates.length, 'file')}`
      }
      description={loneBroken && 'It has not been opened, and your work is as it was.'}
      onClose={() => onClose()}
      actions={
        <>
          <Button onClick={() => onClose()}>Cancel</Button>
          <Button variant={loneBroken ? 'secondary' : 'primary'} onClick={() => onClose({ choice: answer, joins })}>
            {loneBroken ? 'Open it to mend it' : count === 0 ? 'Keep what is open' : `Open ${counted(count, 'file')}`}
          </Button>
        </>
      }
    >
      {target && (
        <Field label="Open into">
          {(control) => (
            <Select {...control} value={String(joins)} onChange={(event) => chooseSet(event.target.value === 'true')}>
              <option value="true">The set {target.name}</option>
              <option value="false">A new set, which leaves {target.name} as it is</option>
            </Select>
          )}
        </Field>
      )}
      {loneBroken ? (
        <PlaceList label="Syntax errors" places={loneBroken.faults} />
      ) : (
        <BrokenFiles {...part} files={candidates.filter(({ faults }) => faults.length > 0)} />
      )}
      <NameClashes {...part} />
      <Encodings {...part} files={candidates.filter(({ doubt }) => doubt)} />
      <Displacements mending={answer.mending} open={open} closed={closed} />
    </Dialog>
  );
}

function Questions({ title, children }: { title: string; children: ReactNode[] }): ReactNode {
  if (children.length === 0) return null;
  return (
    <section className="questions" aria-label={title}>
      <h3>{title}</h3>
      <ul className="boxed-list">{children}</ul>
    </section>
  );
}

function BrokenFiles({ choice, onChange, files }: PartProps & { files: ReadFile[] }): ReactNode {
  return (
    <Questions title="Files with syntax errors are left out, unless you tick them">
      {files.map((file, index) => (
        <li key={index}>
          <PlaceEntry place={file.faults[0]!} />
          <Checkbox
            aria-label={`Open to mend: ${file.name}`}
            checked={choice.mending.includes(file)}
            onChange={({ target: { checked } }) => onChange((now) => setMending(now, file, checked))}
          >
            Open to mend
          </Checkbox>
        </li>
      ))}
    </Questions>
  );
}

function NameClashes({ choice, onChange }: PartProps): ReactNode {
  const choose = ({ declaring }: NameClash, index: number): void => onChange((now) => prefer(now, declaring[index]!));
  return (
    <Questions title="Several files declare one schema. Choose the file to use">
      {clashesOf(choice).map((clash) => (
        <li key={clash.schemas[0]} className="choice">
          <span className="truncate" title={clash.schemas.join(', ')}>
            {clash.schemas[0]}
            {clash.schemas.length > 1 && ` and ${counted(clash.schemas.length - 1, 'other')}`}
          </span>
          <Select
            aria-label={`File for ${clash.schemas[0]}`}
            value={clash.declaring.indexOf(chosenFileOf(choice, clash))}
            onChange={({ target }) => choose(clash, Number(target.value))}
          >
            {clash.declaring.map((other, index) => (
              <option key={index} value={index}>
                {labelOf(other)}
              </option>
            ))}
          </Select>
        </li>
      ))}
    </Questions>
  );
}

function labelOf(file: NewOrOpenFile): string {
  return `${file.name} (${isNew(file) ? counted(file.text.trimEnd().split('\n').length, 'line') : 'already open'})`;
}

function Encodings({ onChange, files }: PartProps & { files: ReadFile[] }): ReactNode {
  const readAs = (file: ReadFile, encoding: string): Promise<void> =>
    attempt(`${file.name} could not be read`, async () => {
      const next = await schemaEditor.readAs(file.name, file.doubt!.bytes, encoding);
      onChange((now) => replaceCandidate(now, file, next));
    });
  return (
    <Questions title="Not UTF-8. If the sample looks wrong, choose another encoding">
      {files.map((file, index) => (
        <li key={index} className="choice">
          <div className="place">
            <span className="truncate">{file.name}</span>
            <code className="excerpt truncate">{file.doubt!.sample}</code>
          </div>
          <Select
            aria-label={`Encoding of ${file.name}`}
            value={file.doubt!.encoding}
            onChange={({ target }) => readAs(file, target.value)}
          >
            {ENCODINGS.map(({ name, label }) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
          </Select>
        </li>
      ))}
    </Questions>
  );
}

interface DisplacementsProps {
  mending: readonly ReadFile[];
  open: readonly OpenFile[];
  closed: string[];
}

function Displacements({ mending, open, closed }: DisplacementsProps): ReactNode {
  const working = open.flatMap(({ schemas }) => schemas.map(({ name }) => name));
  const broken = new Set(mending.flatMap(({ schemas }) => schemas.map(({ name }) => name.toLowerCase())));
  const displaced = working.filter((name) => broken.has(name.toLowerCase()));
  if (displaced.length === 0 && closed.length === 0) return null;
  return (
    <Notice tone="warning">
      {displaced.length > 0 && `Opened to be mended, the file takes the place of ${displaced.join(', ')}. `}
      {closed.length > 0 && `The open ${closed.join(', ')} will be closed, and any edits to it lost.`}
    </Notice>
  );
}
