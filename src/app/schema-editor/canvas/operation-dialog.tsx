import { useState, type ReactNode } from 'react';
import type { Operation } from '../../../express/editing/operations.ts';
import type { SourceLocation } from '../../../express/editing/place.ts';
import { counted } from '../../../text/counted.ts';
import { updateQuery, useAddress } from '../../shell/navigation.ts';
import { Notice } from '../../ui/status.tsx';
import { edit, planned } from '../editing.ts';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { PlaceList } from '../place-list.tsx';

interface OperationDialogProps {
  title: string;
  action: string;
  operation: Operation;
  /** What the step is called in the history, as in `adding Person`. */
  step: string;
  /** What to select on the canvas afterwards. */
  select?: string;
  onClose: () => void;
  children: ReactNode;
}

/**
 * The form for an operation. If the operation has cautions, the first submission shows them and a second one goes
 * ahead.
 */
export function OperationDialog({
  operation,
  action,
  step,
  select,
  children,
  ...dialog
}: OperationDialogProps): ReactNode {
  const [warned, setWarned] = useState<{ about: string; cautions: SourceLocation[] }>();
  const about = JSON.stringify(operation);
  const cautions = warned?.about === about ? warned.cautions : undefined;

  async function submit(): Promise<string | undefined> {
    const plan = await planned(operation);
    if (plan.kind === 'refused') return plan.reason;
    if (plan.cautions.length > 0 && !cautions) return void setWarned({ about, cautions: plan.cautions });
    await edit(step, plan.edits);
    if (select !== undefined) selectOnCanvas(select);
    dialog.onClose();
  }

  return (
    <FormDialog {...dialog} action={cautions ? `${action} anyway` : action} onSubmit={submit}>
      {children}
      {operation.kind === 'rename' && cautions && (
        <>
          <Notice tone="warning">The old name stays in {counted(cautions.length, 'place')}.</Notice>
          <PlaceList label="Places that keep the old name" places={cautions} />
        </>
      )}
      {operation.kind !== 'rename' &&
        cautions?.map(({ start, note }) => (
          <Notice key={start} tone="warning">
            {note}
          </Notice>
        ))}
    </FormDialog>
  );
}

/** Clears the page number, since an edit can move the selection to another page. A focus view follows the selection. */
export function selectOnCanvas(select: string | undefined): void {
  const { page, focus } = useAddress.getState().query;
  const change = { select, page: select ? undefined : page, focus: focus && select?.split('.')[0], level: undefined };
  updateQuery(change, { replace: true });
}
