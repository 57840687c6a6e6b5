/** What can be done with a whole schema, file or set. */
import { zipSync, strToU8 } from 'fflate';
import { useState, type ReactNode } from 'react';
import { emptySchemaText } from '../../../express/editing/additions.ts';
import { faultInName } from '../../../express/editing/refusal.ts';
import { counted } from '../../../text/counted.ts';
import { placeOf, type Diagnostic } from '../../../text/diagnostic.ts';
import { sameName } from '../../../text/names.ts';
import {
  addressOf,
  forgetArrangementsOf,
  setParameterFor,
  useSchemaSets,
  type ListedSet,
} from '../../schemas/index.ts';
import { navigate, useAddress } from '../../shell/navigation.ts';
import { listDatasets } from '../../storage/datasets.ts';
import { download } from '../../ui/files.ts';
import { toast } from '../../ui/toast.ts';
import { schemaEditor } from '../client.ts';
import { ask } from '../dialogs.tsx';
import { FormDialog, TextField } from '../../ui/form-dialog.tsx';
import { openSchemaFiles } from '../opening.ts';
import { showPane, showSchema } from '../views.ts';
import { compiled } from './compiling.ts';
import { unusedName } from './file-choice.ts';
import { storedFilesLoaded } from './saving.ts';
import {
  changeSet,
  fileOf,
  filesIn,
  newSetIdentity,
  putFiles,
  setInView,
  topPriority,
  useEditableSets,
  useOpenedFiles,
} from './store.ts';
import type { SetIdentity } from './stored-files.ts';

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
    showSchema(name, undefined, await addFile(name, emptySchemaText(name)));
    onClose();
  }

  return (
    <FormDialog title="New schema" action="Create" onSubmit={create} onClose={onClose}>
      <TextField label="Name" placeholder="Workshop_arm" value={typed} onChange={setTyped} />
    </FormDialog>
  );
}

/** The copy keeps the schema's name, so that the other schemas of its set import it in place of the original. */
export async function copyAndEdit(schema: string): Promise<void> {
  const { sets, inView } = useSchemaSets.getState();
  const served = sets.find(({ id, readOnly, schemas }) => id === inView && readOnly && schemas.includes(schema));
  const { text } = (await schemaEditor.bundledSource(schema))!;
  const set = await (served ? copyWholeSet(served) : addFile(schema, text, `${schema} copy`));
  navigate(addressOf({ schema }, set), { replace: true });
  showPane('text');
}

/** Returns the id of the copy. */
async function copyWholeSet({ id, name }: ListedSet): Promise<string> {
  const sources = await schemaEditor.sourcesOf(id);
  const copy = newSetIdentity(`${name} copy`);
  putFiles(
    copy,
    sources.map(({ name, text }, at) => [name, { text, lineEnd: '\n', priority: sources.length - at }]),
  );
  await compiled();
  return copy.id;
}

/** Adds a file to the user's set in view, or else to a new set. Returns the set's id. */
async function addFile(schema: string, text: string, nameOfNewSet = schema): Promise<string> {
  await storedFilesLoaded();
  const set = setInView();
  const identity = set?.identity ?? newSetIdentity(nameOfNewSet);
  const name = unusedName(`${schema}.exp`, [...(set?.texts.keys() ?? [])]);
  putFiles(identity, [[name, { text, lineEnd: '\n', priority: topPriority(set) + 1 }]]);
  await compiled();
  return identity.id;
}

/** By file name, with the line ends that the files came with. */
async function contentsOf(id: string): Promise<Map<string, string>> {
  const set = useEditableSets.getState().get(id);
  if (!set) return new Map((await schemaEditor.sourcesOf(id)).map(({ name, text }) => [name, text]));
  return new Map([...filesIn(set)].map(([name, { text, lineEnd }]) => [name, text.replaceAll('\n', lineEnd)]));
}

export async function downloadFile(name: string, set = useSchemaSets.getState().inView): Promise<void> {
  download(name.split('/').at(-1)!, (await contentsOf(set)).get(name)!);
}

export async function downloadSchema(schema: string): Promise<void> {
  const file = fileOf(useOpenedFiles.getState(), schema);
  if (file) await downloadFile(file.name);
  else download(`${schema}.exp`, (await schemaEditor.bundledSource(schema))!.text);
}

export async function downloadSet(id: string): Promise<void> {
  const entries = [...(await contentsOf(id))].map(([name, text]) => [name, strToU8(text)]);
  if (entries.length === 0) throw new Error('The files of the set could not be read.');
  const { name } = useSchemaSets.getState().sets.find((set) => set.id === id)!;
  download(`${name}.zip`, zipSync(Object.fromEntries(entries)) as Uint8Array<ArrayBuffer>, 'application/zip');
}

export function renameSet(id: string): Promise<void> {
  return ask((close) => <RenameSetDialog identity={useEditableSets.getState().get(id)!.identity} onClose={close} />);
}

function RenameSetDialog({ identity, onClose }: { identity: SetIdentity; onClose: () => void }): ReactNode {
  const [typed, setTyped] = useState(identity.name);
  const name = typed.trim();

  async function rename(): Promise<string | undefined> {
    const isTaken = useSchemaSets.getState().sets.some((set) => set.id !== identity.id && set.name === name);
    if (isTaken) return `There is a set ${name} already. Choose another name`;
    changeSet(identity.id, () => ({ identity: { ...identity, name } }));
    await compiled();
    onClose();
  }

  return (
    <FormDialog title="Rename the set" action="Rename" disabled={!name} onSubmit={rename} onClose={onClose}>
      <TextField label="Name" value={typed} onChange={setTyped} />
    </FormDialog>
  );
}

export async function removeSet(id: string): Promise<void> {
  const { identity, texts } = useEditableSets.getState().get(id)!;
  const datasets = await listDatasets().catch(() => []);
  const governed = datasets.flatMap((listed) => (!listed.newer && listed.set === id ? `“${listed.name}”` : []));
  const loss = `This removes ${counted(texts.size, 'file')} from this browser, with any edits that you have not downloaded.`;
  const effect = `It governs ${governed.join(', ')}. No value is lost, but a dataset can be checked and edited only with its schema.`;
  await confirmRemoval(identity, [...texts.keys()], {
    title: `Remove the set ${identity.name}?`,
    description: governed.length > 0 ? `${loss} ${effect}` : loss,
  });
}

/** Removes files of the set in view. */
export function removeFiles(names: readonly string[]): Promise<void> {
  return confirmRemoval(setInView()!.identity, names, {
    title: `Remove ${names.length === 1 ? names[0] : counted(names.length, 'file')}?`,
    description:
      'The text leaves this browser, with any edits that you have not downloaded. Datasets keep their values.',
  });
}

function confirmRemoval(
  set: SetIdentity,
  names: readonly string[],
  wording: { title: string; description: string },
): Promise<void> {
  return ask((close) => (
    <FormDialog
      {...wording}
      danger="final"
      action="Remove"
      onClose={close}
      onSubmit={async () => {
        await remove(set, names);
        close();
        return undefined;
      }}
    />
  ));
}

/** The view stays on a schema that is still there or has a bundled namesake, and leaves one that is gone. */
async function remove(set: SetIdentity, names: readonly string[]): Promise<void> {
  const wasInView = set.id === useSchemaSets.getState().inView;
  putFiles(
    set,
    names.map((name) => [name, undefined]),
  );
  await compiled();
  // If the storage refuses this, it has refused the files' removal too, and the user is told of that.
  if (!useEditableSets.getState().has(set.id)) await forgetArrangementsOf(set.id).catch(() => undefined);
  const { workspace, path } = useAddress.getState();
  if (workspace !== 'schemas' || !wasInView) return;
  const stays = (await schemaEditor.schemaNames()).some((name) => sameName(name, path[0] ?? ''));
  const query = stays ? { set: setParameterFor(path[0]!, set.id) } : {};
  navigate({ workspace, path: stays ? path : [], query }, { replace: true });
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
