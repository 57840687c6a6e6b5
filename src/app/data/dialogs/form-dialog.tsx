import { useId, type ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { closeDialog } from '../editing.ts';

interface FormDialogProps {
  title: string;
  description?: ReactNode;
  /** The main button's label. */
  confirm: string;
  danger?: boolean;
  disabled?: boolean;
  wide?: boolean;
  onConfirm: () => unknown;
  children?: ReactNode;
}

/** A dialog that Enter confirms, and that closes either way. */
export function FormDialog({ confirm, danger, disabled, onConfirm, children, ...rest }: FormDialogProps): ReactNode {
  const id = useId();
  const actions = (
    <>
      <Button onClick={closeDialog}>Cancel</Button>
      <Button type="submit" form={id} variant={danger ? 'danger' : 'primary'} disabled={disabled}>
        {confirm}
      </Button>
    </>
  );
  return (
    <Dialog {...rest} actions={actions} onClose={closeDialog}>
      <form
        id={id}
        className="dialog-form"
        onSubmit={(event) => {
          event.preventDefault();
          closeDialog();
          onConfirm();
        }}
      >
        {children}
      </form>
    </Dialog>
  );
}
