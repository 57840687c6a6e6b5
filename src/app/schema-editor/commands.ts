/** The commands on whole schemas, for the menus and the palette alike. Their code is loaded when one is run. */
import {
  Copy,
  Download,
  FileArchive,
  FileInput,
  FileOutput,
  FilePlus,
  FileText,
  FolderOpen,
  GitCompare,
  Layers,
  PencilLine,
  ShieldCheck,
  Trash2,
} from 'lucide-react';
import { useSchemaSets, type ListedSet } from '../schemas/index.ts';
import type { Command } from '../shell/contributions.ts';
import { attempt } from '../ui/toast.ts';
import { fileOf, useOpenedFiles } from './files/store.ts';
import { pickSchemaFiles, pickSchemaFilesFor, pickSchemaFolder } from './opening.ts';
import { showPane, showSet } from './views.ts';

type FileActions = typeof import('./files/actions.tsx');

export function withFiles(run: (actions: FileActions) => unknown): Promise<void> {
  return attempt('That could not be done', async () => run(await import('./files/actions.tsx')));
}

const command = (title: string, icon: Command['icon'], run: Command['run']): Command => ({
  group: 'Your schemas',
  title,
  icon,
  run,
});

export function openingCommands(): Command[] {
  return [
    command('New schema…', FilePlus, () => withFiles(({ newSchema }) => newSchema())),
    command('Open schema files or a zip…', FileText, pickSchemaFiles),
    command('Open a folder of schemas…', FolderOpen, pickSchemaFolder),
  ];
}

export function setCommands({ id, readOnly }: ListedSet): Command[] {
  const download = command('Download the set', FileArchive, () => withFiles(({ downloadSet }) => downloadSet(id)));
  if (readOnly) return [download];
  return [
    command('Add files to the set…', FilePlus, () => pickSchemaFilesFor(id)),
    command('Rename the set…', PencilLine, () => withFiles(({ renameSet }) => renameSet(id))),
    download,
    command('Remove the set…', Trash2, () => withFiles(({ removeSet }) => removeSet(id))),
  ];
}

/** For the palette: the commands on the set in view, and a way to each set. */
export function allSetCommands(): Command[] {
  const { sets, inView } = useSchemaSets.getState();
  const shown = sets.find(({ id }) => id === inView);
  return [
    ...(shown ? setCommands(shown).map((each) => ({ ...each, detail: shown.name })) : []),
    ...sets.map(({ id, name }) => ({ group: 'Schema sets', title: name, icon: Layers, run: () => showSet(id) })),
  ];
}

export function schemaCommands(schema: string): Command[] {
  const file = fileOf(useOpenedFiles.getState(), schema)?.name;
  const rename = async (): Promise<void> => (await import('./canvas/modelling.tsx')).rename({ schema });
  const addRule = async (): Promise<void> => (await import('./canvas/modelling.tsx')).addRuleToSelection(schema);
  return [
    file
      ? command('Rename the schema…', PencilLine, rename)
      : command('Copy and edit', Copy, () => withFiles(({ copyAndEdit }) => copyAndEdit(schema))),
    ...(file ? [command('Add a rule…', ShieldCheck, addRule)] : []),
    command('Compare with…', GitCompare, () => showPane('changes')),
    command('Download the EXPRESS text', Download, () => withFiles(({ downloadSchema }) => downloadSchema(schema))),
    command('Download the long form', FileOutput, () =>
      withFiles(({ makeLongForm }) => makeLongForm(schema, 'download')),
    ),
    command('Open the long form', FileInput, () => withFiles(({ makeLongForm }) => makeLongForm(schema, 'open'))),
    ...(file ? [command('Remove the file…', Trash2, () => withFiles(({ removeFiles }) => removeFiles([file])))] : []),
  ];
}
