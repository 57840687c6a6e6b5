/** What can be done with a whole schema or file. */
import { zipSync, strToU8 } from 'fflate';
import { useState, type ReactNode } from 'react';
import { emptySchemaText } from '../../../express/editing/additions.ts';
import { faultInName } from '../../../express/editing/refusal.ts';
import { counted } from '../../../text/counted.ts';
import { placeOf, type Diagnostic } from '../../../text/diagnostic.ts';
import { sameName } from '../../../text/names.ts';
import { navigate, useAddress } from '../../shell/navigation.ts';
import { download } from '../../ui/files.ts';
import { toast } from '../../ui/toast.ts';
import { schemaEditor } from '../client.ts';
import { ask } from '../dialogs.tsx';
import { FormDialog, TextField } from '../../ui/form-dialog.tsx';
import { openSchemaFiles } from '../opening.ts';
import { showPane, showSchema } from '../views.ts';
import { compiled } from './compiling.ts';
import { unusedName } from './intake.ts';
import { storedFilesLoaded } from './saving.ts';
import { fileOf, filesIn, putFiles, topPriority, useOpenedFiles } from './store.ts';

const DIAGNOSTICS_SHOWN = 3;

export function newSchema(): Promise<void> {
  return ask((close) => <NewSchemaDialog onClose={close} />);
}

function NewSchemaDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [typed, setTyped] = useState('');

  async function create(): Promise<string | undefined> {
    const name = typed.trim();
    const isTaken = (await schemaEditor.schemaNames()).some((other) => sameName(other, name));
    const fault = isTaken ? `There is a schema ${name} already. Choose another name` : faultInName(name);
    if (fault) return fault;
    await addFile(name, emptySchemaText(name));
    showSchema(name);
    onClose();
  }

  return (
    <FormDialog title="New schema" action="Create" onSubmit={create} onClose={onClose}>
      <TextField label="Name" placeholder="Workshop_arm" value={typed} onChange={setTyped} />
    </FormDialog>
  );
}

/** The copy keeps the name, so that importing schemas and datasets go by it until it is removed. */
export async function copyAndEdit(schema: string): Promise<void> {
  await addFile(schema, (await schemaEditor.bundledSource(schema))!.text);
  showPane('text');
}

async function addFile(schema: string, text: string): Promise<void> {
  await storedFilesLoaded();
  const name = unusedName(`${schema}.exp`, [...useOpenedFiles.getState().texts.keys()]);
  putFiles([[name, { text, lineEnd: '\n', priority: topPriority() + 1 }]]);
  await compiled();
}

function contentOf(name: string): string {
  const { text, lineEnd } = filesIn(useOpenedFiles.getState()).get(name)!;
  return text.replaceAll('\n', lineEnd);
}

export function downloadFile(name: string): void {
  download(name.split('/').at(-1)!, contentOf(name));
}

export async function downloadSchema(schema: string): Promise<void> {
  const file = fileOf(useOpenedFiles.getState(), schema);
  if (file) downloadFile(file.name);
  else download(`${schema}.exp`, (await schemaEditor.bundledSource(schema))!.text);
}

export function downloadAll(): void {
  const entries = [...useOpenedFiles.getState().texts.keys()].map((name) => [name, strToU8(contentOf(name))]);
  download('schemas.zip', zipSync(Object.fromEntries(entries)) as Uint8Array<ArrayBuffer>, 'application/zip');
}

export function removeFiles(names: readonly string[]): Promise<void> {
  return ask((close) => (
    <FormDialog
      danger="final"
      title={`Remove ${names.length === 1 ? names[0] : counted(names.length, 'file')}?`}
      description="The text leaves this browser, with any edits that you have not downloaded. Datasets keep their values."
      action="Remove"
      onClose={close}
      onSubmit={async () => {
        await remove(names);
        close();
        return undefined;
      }}
    />
  ));
}

/** The view stays on a bundled schema that comes back, and leaves one that is gone. */
async function remove(names: readonly string[]): Promise<void> {
  putFiles(names.map((name) => [name, undefined]));
  await compiled();
  const left = (await schemaEditor.schemaNames()).map((name) => name.toLowerCase());
  const { workspace, path } = useAddress.getState();
  const stays = path[0] !== undefined && left.includes(path[0].toLowerCase());
  if (workspace === 'schemas') navigate({ workspace, path: stays ? path : [], query: {} }, { replace: true });
}

export async function makeLongForm(schema: string, then: 'download' | 'open'): Promise<void> {
  await compiled();
  const made = await schemaEditor.longForm(schema);
  if ('errors' in made) {
    return toast({
      tone: 'error',
      title: `Mend ${schema} before making its long form`,
      detail: summaryOf(made.errors),
    });
  }
  const { name, text, diagnostics } = made;
  if (diagnostics.length > 0) {
    toast({ tone: 'warning', title: 'The 1994 edition cannot say all of it', detail: summaryOf(diagnostics) });
  }
  if (then === 'download') download(`${name}.exp`, text);
  else await openSchemaFiles([new File([text], `${name}.exp`)]);
}

function summaryOf(diagnostics: readonly Diagnostic[]): string {
  const lines = diagnostics.slice(0, DIAGNOSTICS_SHOWN).map((each) => `${each.message} (${placeOf(each)})`);
  const more = diagnostics.length - lines.length;
  return [...lines, ...(more > 0 ? [`And ${counted(more, 'other')}.`] : [])].join('\n');
}
