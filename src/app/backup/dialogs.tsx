import './backup.css';
import { Download, Upload } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { checkPersistence, requestPersistence, usePersistence } from '../storage/persistence.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Checkbox } from '../ui/field.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { Notice } from '../ui/status.tsx';
import { backUp, pickBackup } from './actions.ts';
import { showStoredWork, useBackupDialogs, type RestoreQuestion } from './state.ts';
import { countsOf, NOUNS } from './wording.ts';

export default function BackupDialogs(): ReactNode {
  const { showsStorage, question } = useBackupDialogs();
  return question ? <RestoreDialog key={question.created} {...question} /> : showsStorage && <StoredWorkDialog />;
}

function StoredWorkDialog(): ReactNode {
  const { granted, askedByUser } = usePersistence();
  useEffect(() => void checkPersistence(), []);
  const close = (): void => showStoredWork(false);
  const closeAnd = (run: () => unknown) => (): void => {
    close();
    run();
  };
  const askAgain = (
    <Button small onClick={() => requestPersistence({ askedByUser: true })}>
      Ask the browser
    </Button>
  );
  return (
    <Dialog
      title="Stored work"
      description="Your schema sets, datasets, mapping files and diagram arrangements are stored in this browser, and nowhere else. A backup is one file with all of them."
      onClose={close}
      actions={
        <>
          <Button icon={Upload} onClick={closeAnd(pickBackup)}>
            Restore…
          </Button>
          <Button variant="primary" icon={Download} onClick={closeAnd(backUp)}>
            Back up everything
          </Button>
        </>
      }
    >
      {granted ? (
        <Notice tone="success">
          Storage is persistent. The browser keeps your work until you clear this site’s data.
        </Notice>
      ) : (
        <Notice tone="warning" actions={!askedByUser && askAgain}>
          {askedByUser
            ? 'The browser has refused persistent storage, and'
            : 'Storage is not persistent, so the browser'}{' '}
          may delete your work when the disk is nearly full, or after a long time without a visit.
        </Notice>
      )}
    </Dialog>
  );
}

function RestoreDialog({ created, items, answer }: RestoreQuestion): ReactNode {
  const [replacing, setReplacing] = useState<string[]>([]);
  const added = items.filter(({ state }) => state === 'new');
  const same = items.filter(({ state }) => state === 'same');
  const different = items.filter(({ state }) => state === 'different');
  const when = new Date(created).toLocaleString('en-GB', { dateStyle: 'long', timeStyle: 'short' });
  const tick = (id: string, checked: boolean): void =>
    setReplacing(checked ? [...replacing, id] : replacing.filter((other) => other !== id));
  return (
    <FormDialog
      title="Restore a backup"
      description={`It was made on ${when}. Work that is not in it stays as it is.`}
      action="Restore"
      disabled={added.length + replacing.length === 0}
      onSubmit={() => void answer(replacing)}
      onClose={() => answer(undefined)}
    >
      {added.length > 0 && <p>It adds {countsOf(added)}.</p>}
      {same.length > 0 && <p className="muted">Here already and unchanged: {countsOf(same)}.</p>}
      {different.length > 0 && (
        <fieldset className="restore-choices">
          <legend>These are here already, but differ. Tick those that the backup is to replace.</legend>
          {different.map(({ id, kind, name }) => (
            <Checkbox key={id} checked={replacing.includes(id)} onChange={({ target }) => tick(id, target.checked)}>
              <span className="truncate">{name}</span> <span className="muted">{NOUNS[kind]}</span>
            </Checkbox>
          ))}
        </fieldset>
      )}
    </FormDialog>
  );
}
