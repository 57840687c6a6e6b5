/** What the canvas, its menu and its bar do. */
import type { ReactNode } from 'react';
import type { DeclarationPath, Spot } from '../../../express/editing/navigation.ts';
import type { Addition, Removal } from '../../../express/editing/operations.ts';
import { counted } from '../../../text/counted.ts';
import { selectionText } from '../../../documentation/schema/selection.ts';
import { attempt, toast } from '../../ui/toast.ts';
import { ask } from '../dialogs.tsx';
import { edit, planned } from '../editing.ts';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { PlaceList } from '../place-list.tsx';
import { AttributeForm, EntityForm, LinkForm, RenameForm, TypeForm, type Declared } from './forms.tsx';
import { selectOnCanvas } from './operation-dialog.tsx';

export function addEntity(schema: string, supertype?: string): void {
  void ask((close) => <EntityForm schema={schema} supertype={supertype} onClose={close} />);
}

export function addType(schema: string): void {
  void ask((close) => <TypeForm schema={schema} onClose={close} />);
}

export function addAttribute({ schema, declaration }: Declared, type?: string): void {
  void ask((close) => <AttributeForm entity={{ schema, declaration }} type={type} onClose={close} />);
}

export function addLink({ schema, declaration }: Declared, link: 'supertype' | 'member'): void {
  void ask((close) => <LinkForm from={{ schema, declaration }} link={link} onClose={close} />);
}

/** For a drag, which says all that there is to ask. */
export function link(addition: Addition, step: string): Promise<void> {
  return attempt('The link was not made', async () => {
    const plan = await planned(addition);
    if (plan.kind === 'refused') throw new Error(plan.reason);
    await edit(step, plan.edits);
  });
}

export function rename(subject: DeclarationPath): void {
  const { schema, declaration, attribute } = subject;
  const selectionFor = (name: string): string =>
    selectionText(attribute ? { schema, name: declaration, attribute: name } : { schema, name }, schema);
  const props = {
    subject,
    oldName: attribute ?? declaration ?? schema,
    selectionFor: declaration ? selectionFor : undefined,
  };
  void ask((close) => <RenameForm {...props} onClose={close} />);
}

export function renameAt(spot: Spot, oldName: string): Promise<void> {
  return ask((close) => <RenameForm subject={spot} oldName={oldName} onClose={close} />);
}

export async function remove(subject: Declared): Promise<void> {
  const { declaration, attribute } = subject;
  const isDone = await cut({ kind: 'remove', subject }, attribute ? `${declaration}.${attribute}` : declaration);
  if (isDone) selectOnCanvas(attribute && declaration);
}

/** What breaks nothing is deleted at once, since it can be undone. */
export async function cut(removal: Removal, what: string): Promise<boolean> {
  const plan = await planned(removal);
  if (plan.kind === 'refused') {
    toast({ tone: 'error', title: `${what} cannot be deleted`, detail: plan.reason });
    return false;
  }
  const { edits, cautions } = plan;
  const confirm = (close: (confirmed?: boolean) => void): ReactNode => (
    <FormDialog
      danger="undoable"
      title={`Delete ${what}?`}
      description={`That would break ${counted(cautions.length, 'place')}.`}
      action="Delete anyway"
      onSubmit={async () => void close(true)}
      onClose={close}
    >
      <PlaceList label="What would break" places={cautions} />
    </FormDialog>
  );
  if (cautions.length > 0 && !(await ask(confirm))) return false;
  await edit(`deleting ${what}`, edits);
  return true;
}
