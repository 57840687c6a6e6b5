import { useId, useState, type ComponentProps, type ReactNode } from 'react';
import { Button } from './button.tsx';
import { Dialog } from './dialog.tsx';
import { Field, Input } from './field.tsx';
import { Notice } from './status.tsx';
import { messageOf } from './toast.ts';
import './form-dialog.css';

interface FormDialogProps {
  title: string;
  description?: ReactNode;
  /** The label of the main button. */
  action: string;
  /** For a deletion. One that cannot be undone does not start with the focus on its button. */
  danger?: 'undoable' | 'final';
  disabled?: boolean;
  wide?: boolean;
  /** Gives the reason why it cannot be done, if there is one. Otherwise it is for this to close the dialog. */
  onSubmit: () => Promise<string | undefined> | undefined;
  onClose: () => void;
  children?: ReactNode;
}

/** A dialog that Enter submits, and that stays open with the reason when its input is refused. */
export function FormDialog({ action, danger, disabled, onSubmit, children, ...dialog }: FormDialogProps): ReactNode {
  const id = useId();
  const [busy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState<string>();

  async function submit(): Promise<void> {
    if (busy) return;
    setBusy(true);
    setRefusal(await onSubmit()?.catch(messageOf));
    setBusy(false);
  }

  const actions = (
    <>
      <Button onClick={() => dialog.onClose()}>Cancel</Button>
      <Button
        type="submit"
        form={id}
        variant={danger ? 'danger' : 'primary'}
        disabled={disabled}
        aria-busy={busy}
        autoFocus={danger === 'undoable'}
      >
        {action}
      </Button>
    </>
  );
  return (
    <Dialog {...dialog} onClose={() => dialog.onClose()} actions={actions}>
      <form
        id={id}
        className="dialog-form"
        onChange={() => setRefusal(undefined)}
        onSubmit={(event) => {
          event.preventDefault();
          void submit();
        }}
      >
        {children}
        {refusal && <Notice tone="error">{refusal}</Notice>}
      </form>
    </Dialog>
  );
}

interface TextFieldProps extends Omit<ComponentProps<'input'>, 'onChange' | 'list'> {
  label: string;
  hint?: string;
  /** Offered as the user types. */
  choices?: readonly string[];
  onChange: (value: string) => void;
}

export function TextField({ label, hint, choices, onChange, ...rest }: TextFieldProps): ReactNode {
  const list = useId();
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <>
          <Input {...control} {...rest} list={choices && list} onChange={({ target }) => onChange(target.value)} />
          {choices && (
            <datalist id={list}>
              {choices.map((choice) => (
                <option key={choice} value={choice} />
              ))}
            </datalist>
          )}
        </>
      )}
    </Field>
  );
}
