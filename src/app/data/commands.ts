import { BookOpen, Box, Database, Download, FilePlus2, FileText, Plus, Redo2, Undo2 } from 'lucide-react';
import { EXAMPLES } from '../../library/examples.ts';
import type { Command } from '../shell/contributions.ts';
import { data, useWorkbench } from './client.ts';
import { exportDataset, openExample, switchDataset } from './datasets.ts';
import { openDialog, revert, type DataDialog } from './editing.ts';
import type { DatasetSummary } from './model/workbench/summary.ts';
import { reportCommands } from './problems/report-download.ts';
import { selectInstance, showInData } from './selection.ts';
import { viewCommands } from './views/commands.ts';

export async function dataCommands(): Promise<Command[]> {
  const datasets = await data.list();
  const { summary } = useWorkbench.getState();
  return [
    { group: 'Data', title: 'New dataset…', icon: FilePlus2, run: () => ask({ kind: 'new-dataset' }) },
    ...(summary ? [...commandsOn(summary), ...reportCommands(), ...(await viewCommands(summary))] : []),
    ...datasets.map(({ id, name }) => ({
      group: 'Datasets',
      title: name,
      icon: Database,
      run: () => switchDataset(id),
    })),
    ...EXAMPLES.map((example) => ({
      group: 'Examples',
      title: example.title,
      detail: example.schema,
      icon: BookOpen,
      run: () => openExample(example),
    })),
  ];
}

function commandsOn({ schemaLoaded, history: { undo, redo } }: DatasetSummary): Command[] {
  const commands = [
    schemaLoaded && { title: 'New instance…', icon: Plus, shortcut: 'Alt+N', run: () => ask({ kind: 'new-instance' }) },
    undo && { title: `Undo ${undo}`, icon: Undo2, shortcut: 'Ctrl+Z', run: () => revert('undo') },
    redo && { title: `Redo ${redo}`, icon: Redo2, shortcut: 'Ctrl+Shift+Z', run: () => revert('redo') },
    { title: 'Edit the header…', icon: FileText, run: () => ask({ kind: 'header' }) },
    { title: 'Export the dataset as Part 21', icon: Download, run: () => exportDataset('stp') },
    { title: 'Export the dataset as JSON', icon: Download, run: () => exportDataset('json') },
  ];
  return commands.flatMap((command) => (command ? { group: 'Data', ...command } : []));
}

function ask(dialog: DataDialog): void {
  showInData({});
  openDialog(dialog);
}

export async function searchInstances(text: string): Promise<Command[]> {
  const found = (await data.find(text)) ?? [];
  return found.map(({ id, entity, label }) => ({
    group: 'Instances',
    title: `#${id} ${label}`,
    detail: entity,
    icon: Box,
    run: () => selectInstance(id),
  }));
}
