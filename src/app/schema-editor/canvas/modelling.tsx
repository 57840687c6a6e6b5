/** The editing actions that the canvas, its menus and the modelling bar offer. */
import type { ReactNode } from 'react';
import type { DeclarationPath, Spot } from '../../../express/editing/navigation.ts';
import type { Addition, Removal } from '../../../express/editing/operations.ts';
import { counted } from '../../../text/counted.ts';
import { parseSelection, selectionText } from '../../../documentation/schema/selection.ts';
import { attempt, toast } from '../../ui/toast.ts';
import { useAddress } from '../../shell/navigation.ts';
import { schemaEditor } from '../client.ts';
import { ask } from '../dialogs.tsx';
import { edit, planned } from '../editing.ts';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { PlaceList } from '../place-list.tsx';
import { AttributeForm, EntityForm, LinkForm, RenameForm, TypeForm, type Declared } from './forms.tsx';
import { selectOnCanvas } from './operation-dialog.tsx';
import { RuleForm } from './rule-form.tsx';

const NO_RULE_OWNER = { title: 'Select an entity or a type first' };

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

export async function addRule({ schema, declaration }: Declared): Promise<void> {
  const owner = { schema, declaration };
  const linkable = await schemaEditor.linkable(owner);
  if (linkable.kind === 'other') return toast(NO_RULE_OWNER);
  await ask((close) => <RuleForm owner={owner} linkable={linkable} onClose={close} />);
}

export async function addRuleToSelection(schema: string): Promise<void> {
  const { name } = parseSelection(useAddress.getState().query.select ?? '', schema);
  return name === undefined ? toast(NO_RULE_OWNER) : addRule({ schema, declaration: name });
}

/** Makes the link that was dragged. It needs no dialog, since the drag names both ends. */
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

/** Asks for confirmation only if the deletion would break something. Returns whether it was made. */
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
