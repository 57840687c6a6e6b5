import { Crosshair, Download, Network, Package, Printer } from 'lucide-react';
import { COMBINED, MODULES } from '../../library/modules.ts';
import type { Command } from '../shell/contributions.ts';
import { latestAddressIn, navigate, useAddress } from '../shell/navigation.ts';
import { BUNDLED_SET } from '../storage/ids.ts';
import { schemas } from './client.ts';
import { exportAllPages, exportPng, exportSvg, printAllPages, printPage } from './export/actions.ts';
import { publishingCommands } from './export/commands.ts';
import { KINDS, titleOf } from './kinds.tsx';
import { addressOf, focusOn, showLevel } from './navigation.ts';
import { useSchemaSets } from './sets.ts';
import { viewAt } from './view.ts';

const showBundled = (schema: string): void => navigate(addressOf({ schema }, BUNDLED_SET));

export function commands(): Command[] {
  const modules = [...MODULES, COMBINED].flatMap(({ title, arm, mim }) => [
    { group: 'Modules', title: `${title} ARM`, icon: Package, run: () => showBundled(arm) },
    { group: 'Modules', title: `${title} MIM`, icon: Package, run: () => showBundled(mim) },
  ]);
  return [...(useAddress.getState().workspace === 'schemas' ? diagramCommands() : []), ...modules];
}

function diagramCommands(): Command[] {
  const view = viewAt(useAddress.getState());
  const { select } = view;
  const group = 'Diagram';
  return [
    ...(select && !select.endsWith(':')
      ? [
          {
            group,
            title: 'Focus on the selection',
            icon: Crosshair,
            shortcut: 'F',
            run: () => focusOn(select.split('.')[0]!),
          },
        ]
      : []),
    { group, title: 'Show the entity level', icon: Network, run: () => showLevel('entity') },
    { group, title: 'Show the schema level', icon: Network, run: () => showLevel('schema') },
    { group, title: 'Show the import graph', icon: Network, run: () => showLevel('imports') },
    { group, title: 'Export this page as SVG', icon: Download, run: () => exportSvg(view) },
    { group, title: 'Export this page as PNG', icon: Download, run: () => exportPng(view) },
    { group, title: 'Export all pages as a zip', icon: Download, run: () => exportAllPages(view) },
    { group, title: 'Print this page', icon: Printer, shortcut: 'Ctrl+P', run: () => printPage(view) },
    { group, title: 'Print all pages', icon: Printer, run: () => printAllPages(view) },
    ...publishingCommands(view, group),
  ];
}

export async function search(text: string): Promise<Command[]> {
  const found = await schemas.search(text, viewAt(latestAddressIn('schemas')).schema);
  return found.map((entry) => ({
    group: 'Declarations',
    title: titleOf(entry),
    detail: entry.set?.name ?? (entry.name ? entry.schema : 'schema'),
    icon: KINDS[entry.kind].icon,
    run: () => navigate(addressOf(entry, entry.set?.id ?? useSchemaSets.getState().inView)),
  }));
}
