import { FolderOpen } from 'lucide-react';
import type { Feature } from '../shell/contributions.ts';
import { onDemand } from '../ui/on-demand.tsx';
import { MAPPING_EXTENSION, openMappingFiles, pickMappingFiles, restoreMappingFiles } from './actions.ts';

export const feature: Feature = {
  Workspace: onDemand(() => import('./workspace.tsx')),
  commands: () => [{ title: 'Open a mapping file', group: 'Mapping', icon: FolderOpen, run: pickMappingFiles }],
  files: { label: 'Mapping files', extensions: [MAPPING_EXTENSION], open: openMappingFiles },
  restore: restoreMappingFiles,
  schemaSlots: { InspectorSection: onDemand(() => import('./inspector-links.tsx')) },
};
