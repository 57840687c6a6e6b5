/** What the user does with mapping files. Each function reports its own failure. */
import { navigate } from '../shell/navigation.ts';
import { pickFiles } from '../ui/files.ts';
import { attempt, toast } from '../ui/toast.ts';
import { mappingAddress } from './address.ts';
import { mappings, refreshFiles, useMappingFiles } from './client.ts';
import { storedFiles } from './stored-files.ts';

export const MAPPING_EXTENSION = '.mapping';

export async function restoreMappingFiles(): Promise<void> {
  // A store that cannot be read is reported once, with the datasets. The bundled mappings work without it.
  const { items, newer } = await storedFiles.all().catch(() => ({ items: new Map(), newer: [] }));
  if (items.size > 0) await mappings.restore().finally(refreshFiles);
  if (newer.length > 0)
    toast({
      tone: 'warning',
      title: `Not opened: ${newer.join(', ')}`,
      detail: 'A newer STEP Modeler stored it. It is left as it is.',
    });
}

/** Opening a file again replaces the stored one, and with it any edits made here, so that can be undone. */
export async function openMappingFiles(files: readonly File[]): Promise<void> {
  for (const file of files) {
    const { name } = file;
    await attempt(`${name} could not be opened`, async () => {
      const before = await mappings.file(name);
      await showAdded(name, mappings.add(name, file));
      if (before && before.text !== (await mappings.file(name))?.text) offerUndo(`Replaced ${name}`, name, before.text);
    });
  }
}

export async function pickMappingFiles(): Promise<void> {
  await openMappingFiles(await pickFiles({ multiple: true }));
}

/** Adds the text as a file of the user's, under this name or a free one like it, and shows it in the editor. */
export function createMappingFile(stem: string, text: string): Promise<void> {
  const taken = new Set(useMappingFiles.getState().map(({ name }) => name));
  let name = stem + MAPPING_EXTENSION;
  for (let number = 2; taken.has(name); number++) name = `${stem} ${number}${MAPPING_EXTENSION}`;
  return attempt(`${name} could not be made`, () => showAdded(name, mappings.addText(name, text)));
}

export function removeMappingFile(name: string): Promise<void> {
  return attempt(`${name} could not be removed`, async () => {
    const { text } = (await mappings.file(name))!;
    await mappings.remove(name);
    await refreshFiles();
    navigate({ workspace: 'mapping', path: [], query: {} });
    offerUndo(`Removed ${name}`, name, text);
  });
}

function offerUndo(title: string, name: string, text: string): void {
  const run = (): void =>
    void attempt(`${name} could not be restored`, () => showAdded(name, mappings.addText(name, text)));
  toast({ title, action: { label: 'Undo', run } });
}

async function showAdded(name: string, adding: Promise<void>): Promise<void> {
  await adding.finally(refreshFiles);
  navigate(mappingAddress(useMappingFiles.getState().at(-1)!.arm, { file: name }));
}
