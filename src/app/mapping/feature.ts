import { FilePlus, FolderOpen, Repeat, Save } from 'lucide-react';
import { useWorkbench } from '../data/index.ts';
import type { Command, Feature } from '../shell/contributions.ts';
import { onWriteElsewhere } from '../storage/writes.ts';
import { onDemand } from '../ui/on-demand.tsx';
import { MAPPING_EXTENSION, openMappingFiles, pickMappingFiles, restoreMappingFiles } from './actions.ts';
import { useMappingFiles } from './client.ts';
import { exportAsProtocol, openMapped, reviewWriteBack, targetSideOf } from './dataset-actions.ts';
import { DialogHost } from './dialogs/dialog-host.tsx';
import { showDialog } from './dialogs/dialog-state.ts';

// The worker follows other tabs only once it has loaded the mapping service, which it has if there are files already.
onWriteElsewhere('mappings', () => {
  if (!useMappingFiles.getState().some(({ isOwn }) => isOwn)) void restoreMappingFiles();
});

function commands(): Command[] {
  const dataset = useWorkbench.getState().summary;
  const target = dataset && targetSideOf(dataset);
  const offered: (Omit<Command, 'group'> | false)[] = [
    { title: 'New mapping', icon: FilePlus, run: () => showDialog({ kind: 'new-file' }) },
    { title: 'Open a mapping file', icon: FolderOpen, run: pickMappingFiles },
    target === 'arm' && { title: 'Open as ARM', icon: Repeat, run: () => openMapped(dataset!) },
    target === 'mim' &&
      dataset!.origin !== undefined && { title: 'Write back into the original file', icon: Save, run: reviewWriteBack },
    ...(['ap242', 'ap214'] as const).map(
      (protocol) =>
        target === 'mim' && {
          title: `Export as an ${protocol.toUpperCase()} file`,
          icon: Save,
          run: () => exportAsProtocol(dataset!, protocol),
        },
    ),
  ];
  return offered.flatMap((command) => (command ? [{ ...command, group: 'Mapping' }] : []));
}

export const feature: Feature = {
  Workspace: onDemand(() => import('./workspace.tsx')),
  commands,
  files: { label: 'Mapping files', extensions: [MAPPING_EXTENSION], open: openMappingFiles },
  restore: restoreMappingFiles,
  TopBar: DialogHost,
  schemaSlots: { InspectorSection: onDemand(() => import('./inspector-links.tsx')) },
};
