import { useState, type ReactNode } from 'react';
import { counted } from '../../../text/counted.ts';
import { ENCODINGS } from '../../../text/decode.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Checkbox, Select } from '../../ui/field.tsx';
import { Notice } from '../../ui/status.tsx';
import { attempt } from '../../ui/toast.ts';
import { useQuery } from '../../worker/use-query.ts';
import { schemaEditor } from '../client.ts';
import { PlaceEntry, PlaceList } from '../place-list.tsx';
import { contestsOf, isNew, prefer, replaceCandidate, setMending, settle, winnerOf } from './intake.ts';
import type { Contest, Entrant, Intake } from './intake.ts';
import type { Candidate } from './reading.ts';

interface ReviewProps {
  begun: Intake;
  onClose: (intake?: Intake) => void;
}

interface PartProps {
  intake: Intake;
  onChange: (change: (intake: Intake) => Intake) => void;
}

/** Asks about syntax errors, encodings, and schemas that two files declare. Nothing changes before it is answered. */
export function ReviewDialog({ begun, onClose }: ReviewProps): ReactNode {
  const [intake, setIntake] = useState(begun);
  const candidates = intake.order.filter(isNew).sort((a, b) => a.name.localeCompare(b.name));
  const lone = candidates.length === 1 ? candidates[0] : undefined;
  const loneBroken = lone && lone.faults.length > 0 ? lone : undefined;
  const answer = loneBroken ? setMending(intake, loneBroken, true) : intake;
  const { kept, closed } = settle(answer);
  const count = kept.filter(({ entrant }) => isNew(entrant)).length;
  const part = { intake, onChange: setIntake };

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
          <Button variant={loneBroken ? 'secondary' : 'primary'} onClick={() => onClose(answer)}>
            {loneBroken ? 'Open it to mend it' : count === 0 ? 'Keep what is open' : `Open ${counted(count, 'file')}`}
          </Button>
        </>
      }
    >
      {loneBroken ? (
        <PlaceList label="Syntax errors" places={loneBroken.faults} />
      ) : (
        <BrokenFiles {...part} files={candidates.filter(({ faults }) => faults.length > 0)} />
      )}
      <Contests {...part} />
      <Encodings {...part} files={candidates.filter(({ doubt }) => doubt)} />
      <Displacements mending={answer.mending} closed={closed} />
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

function BrokenFiles({ intake, onChange, files }: PartProps & { files: Candidate[] }): ReactNode {
  return (
    <Questions title="Files with syntax errors are left out, unless you tick them">
      {files.map((file, index) => (
        <li key={index}>
          <PlaceEntry place={file.faults[0]!} />
          <Checkbox
            aria-label={`Open to mend: ${file.name}`}
            checked={intake.mending.includes(file)}
            onChange={({ target: { checked } }) => onChange((now) => setMending(now, file, checked))}
          >
            Open to mend
          </Checkbox>
        </li>
      ))}
    </Questions>
  );
}

function Contests({ intake, onChange }: PartProps): ReactNode {
  const choose = ({ rivals }: Contest, index: number): void => onChange((now) => prefer(now, rivals[index]!));
  return (
    <Questions title="Several files declare one schema. Choose the file to use">
      {contestsOf(intake).map((contest) => (
        <li key={contest.schemas[0]} className="choice">
          <span className="truncate" title={contest.schemas.join(', ')}>
            {contest.schemas[0]}
            {contest.schemas.length > 1 && ` and ${counted(contest.schemas.length - 1, 'other')}`}
          </span>
          <Select
            aria-label={`File for ${contest.schemas[0]}`}
            value={contest.rivals.indexOf(winnerOf(intake, contest))}
            onChange={({ target }) => choose(contest, Number(target.value))}
          >
            {contest.rivals.map((rival, index) => (
              <option key={index} value={index}>
                {labelOf(rival)}
              </option>
            ))}
          </Select>
        </li>
      ))}
    </Questions>
  );
}

function labelOf(entrant: Entrant): string {
  return `${entrant.name} (${isNew(entrant) ? counted(entrant.text.trimEnd().split('\n').length, 'line') : 'already open'})`;
}

function Encodings({ onChange, files }: PartProps & { files: Candidate[] }): ReactNode {
  const readAs = (file: Candidate, encoding: string): Promise<void> =>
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

function Displacements({ mending, closed }: { mending: readonly Candidate[]; closed: string[] }): ReactNode {
  const working = useQuery(schemaEditor.schemaNames, []).value ?? [];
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
