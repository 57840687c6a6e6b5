/** What the user does to instances. Each function reports its own failure. */
import { create } from 'zustand';
import { attempt } from '../ui/toast.ts';
import { data, send } from './client.ts';
import { createDataset } from './datasets.ts';
import type { Action } from './model/forms/actions.ts';
import type { SheetSource } from './model/views/import/sheet-source.ts';
import type { EditResult } from './model/workbench/working-copy.ts';
import { focusArrived, formsInView, goToField, showInData } from './selection.ts';
import { holdingKeys } from './form/type-ahead.ts';

export type DataDialog =
  | { kind: 'new-dataset' | 'rename-dataset' | 'change-schema' | 'header' }
  | { kind: 'delete-dataset'; id: string; name: string }
  /** With `referringTo`, the choice is among the attributes that can refer to that instance. */
  | { kind: 'new-instance'; referringTo?: number }
  | { kind: 'delete-instance' | 'change-entity'; id: number }
  | { kind: 'import'; source: SheetSource };

export const useDialog = create<{ dialog?: DataDialog }>(() => ({}));

export function openDialog(dialog: DataDialog): void {
  useDialog.setState({ dialog });
}

export function closeDialog(): void {
  useDialog.setState({ dialog: undefined });
}

/** The handlers of a form dialog that closes at once, since `run` reports its own failure. */
export function closingTo(run: () => unknown): { onSubmit: () => undefined; onClose: () => void } {
  return {
    onSubmit() {
      closeDialog();
      run();
    },
    onClose: closeDialog,
  };
}

export async function act(action: Action): Promise<EditResult | undefined> {
  let outcome: EditResult | undefined;
  await attempt('The change could not be made', async () => (outcome = await send(data.act(action))));
  return outcome;
}

/** For an action that adds an instance: moves the focus into that instance's form. */
export function actAndEdit(action: Action): Promise<void> {
  return holdingKeys(async () => {
    const id = (await act(action))?.instance;
    if (id === undefined) return;
    goToField({ id });
    await focusArrived();
  });
}

/** Undoes or redoes a step, and selects the instance that it changed. */
export function revert(direction: 'undo' | 'redo'): Promise<void> {
  return attempt('The change could not be reverted', async () => {
    const outcome = await send(data.revert(direction));
    const id = outcome?.instance;
    if (outcome && !(id !== undefined && formsInView.has(id)))
      showInData({ select: id?.toString() }, { replace: true });
  });
}

/** Starts a dataset, and asks for its first instance. */
export function startDataset(name: string, schema: string): Promise<void> {
  return attempt('The dataset could not be created', () =>
    holdingKeys(async () => {
      await createDataset(name, schema);
      openDialog({ kind: 'new-instance' });
    }),
  );
}
