/** Every change to a text goes through here, and so into the one history. */
import type { Operation, OperationPlan } from '../../express/editing/operations.ts';
import type { SourceEdit } from '../../express/editing/text-edit.ts';
import { viewAt } from '../schemas/index.ts';
import { useAddress } from '../shell/navigation.ts';
import { attempt } from '../ui/toast.ts';
import { schemaEditor } from './client.ts';
import { compileAfterPause, compiled } from './files/compiling.ts';
import { perform, reverse, type TextHistory } from './files/history.ts';
import { fileOf, useOpenedFiles } from './files/store.ts';
import { isTextShown, showSchema, showFile } from './views.ts';

export function recordTyping(edits: SourceEdit[], continues: boolean): void {
  useOpenedFiles.setState((state) => perform(state, 'typing', edits, continues ? performance.now() : undefined));
  compileAfterPause();
}

/** The plan fits the texts as they are when it is returned. */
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
  useOpenedFiles.setState((state) => perform(state, label, edits));
  await compiled();
}

export const undo = (): void => step('done');
export const redo = (): void => step('undone');

/** A step in a file that is not in view brings that file into view, so that nothing changes unseen. */
function step(from: keyof TextHistory): void {
  const before = useOpenedFiles.getState();
  if (before.history[from].length === 0) return;
  const after = reverse(before, from);
  useOpenedFiles.setState(after);
  const files = after.applied.flat().map(({ file }) => file);
  const address = useAddress.getState();
  const inView = address.query.file ?? fileOf(before, viewAt(address).schema)?.name;
  if (!files.some((file) => file === inView)) {
    const schema = before.survey.files.find(({ name }) => name === files[0])?.schemas[0];
    if (isTextShown() || schema === undefined) showFile(files[0]!);
    else showSchema(schema);
  }
  void attempt('The schemas could not be compiled', compiled);
}
