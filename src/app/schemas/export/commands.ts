import { BookText, FileOutput, FileText, FolderOpen, ListOrdered } from 'lucide-react';
import type { Command } from '../../shell/contributions.ts';
import { showPageDialog } from '../drawing/page-plan.ts';
import type { View } from '../view.ts';
import { exportSite } from './actions.ts';
import { chooseLayout, exportLayout } from './layout-files.ts';

/** The palette's commands for arranging pages and publishing them. */
export function publishingCommands(view: View, group: string): Command[] {
  const move = {
    group,
    title: 'Move the selection to another page',
    icon: FileOutput,
    shortcut: 'M',
    run: () => showPageDialog('move'),
  };
  const pages = { group, title: 'Add, name and order pages', icon: ListOrdered, run: () => showPageDialog('pages') };
  return [
    ...(view.request.level === 'entity' ? [...(view.select ? [move] : []), pages] : []),
    { group, title: 'Export the layout file', icon: FileText, run: () => exportLayout(view) },
    { group, title: 'Open a layout file', icon: FolderOpen, run: chooseLayout },
    { group, title: 'Export the documentation site', icon: BookText, run: () => exportSite(view) },
  ];
}
