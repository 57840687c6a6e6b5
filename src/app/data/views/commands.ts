/** What the views and the selected instance add to the command palette. */
import { Upload } from 'lucide-react';
import type { Command } from '../../shell/contributions.ts';
import { latestAddressIn, useAddress } from '../../shell/navigation.ts';
import { chooseCsvFile } from '../dialogs/csv-files.ts';
import type { DatasetSummary } from '../model/workbench/summary.ts';

export async function viewCommands({ schemaLoaded }: DatasetSummary): Promise<Command[]> {
  const { entity, select = '' } = latestAddressIn('data').query;
  // The extensions are not needed until the Data workspace is, so they do not load with the page.
  const { extensionCommandsFor } = await import('../extension.ts');
  const onSelection =
    /^\d+$/.test(select) && useAddress.getState().workspace === 'data'
      ? await extensionCommandsFor(Number(select))
      : [];
  return [
    ...(schemaLoaded ? [{ group: 'Data', title: 'Import CSV…', icon: Upload, run: () => chooseCsvFile(entity) }] : []),
    ...onSelection.map(({ label, icon, run }) => ({
      group: 'Selected instance',
      title: label,
      detail: `#${select}`,
      icon,
      run,
    })),
  ];
}
