/** Every change to a text goes through here, and so into the undo history of its set. */
import type { Operation, OperationPlan } from '../../express/editing/operations.ts';
import type { SourceEdit } from '../../express/editing/text-edit.ts';
import { useSchemaSets, viewAt } from '../schemas/index.ts';
import type { Address } from '../shell/address.ts';
import { useAddress } from '../shell/navigation.ts';
import { attempt, toast } from '../ui/toast.ts';
import { schemaEditor } from './client.ts';
import { compileAfterPause, compiled } from './files/compiling.ts';
import { lastStepIn, laterFileOf, perform, reverse, type EditedTexts, type TextHistory } from './files/history.ts';
import { changeSet, fileOf, useOpenedFiles, type SetFiles } from './files/store.ts';

function changeSetInView(change: (set: EditedTexts) => EditedTexts): void {
  changeSet(useSchemaSets.getState().inView, change);
}

export function recordTyping(edits: SourceEdit[], continues: boolean): void {
  changeSetInView((set) => perform(set, 'typing', edits, continues ? performance.now() : undefined));
  compileAfterPause();
}

/** Plans an operation. It plans again if the texts change meanwhile, so that the offsets of the result are current. */
export async function planned(operation: Operation): Promise<OperationPlan> {
  for (;;) {
    const { texts } = useOpenedFiles.getState();
    await compiled();
    const plan = await schemaEditor.plan(operation);
    if (texts === useOpenedFiles.getState().texts) return plan;
  }
}

export async function edit(label: string, edits: SourceEdit[]): Promise<void> {
  if (edits.length === 0) return;
  changeSetInView((set) => perform(set, label, edits));
  await compiled();
}

export const undo = (): void => step('done');
export const redo = (): void => step('undone');

function fileInView(set: SetFiles, address: Address): string | undefined {
  return address.query.file ?? fileOf(set, viewAt(address).schema)?.name;
}

/** What Undo, or Redo, would do in the file in view. */
export function useStepLabel(from: keyof TextHistory): string | undefined {
  const address = useAddress();
  return useOpenedFiles((set) => lastStepIn(set.history[from], fileInView(set, address))?.label);
}

/** Undoes or redoes the last step in the file in view. Steps in other files stay as they are. */
function step(from: keyof TextHistory): void {
  const set = useOpenedFiles.getState();
  const file = fileInView(set, useAddress.getState());
  const last = lastStepIn(set.history[from], file);
  if (!last) return;
  const other = laterFileOf(set.history[from], last);
  if (other !== undefined) {
    const verb = from === 'done' ? 'Undo' : 'Redo';
    const detail = `The step “${last.label}” also changed ${other}, which has other steps in between.`;
    return toast({ tone: 'warning', title: `${verb} in ${other} first`, detail });
  }
  changeSetInView((present) => reverse(present, from, file));
  void attempt('The schemas could not be compiled', compiled);
}
