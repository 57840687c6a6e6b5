import './schema-editor.css';
import { CodeXml } from 'lucide-react';
import { viewAt } from '../schemas/index.ts';
import type { Command, Feature } from '../shell/contributions.ts';
import { useAddress } from '../shell/navigation.ts';
import { onDemand } from '../ui/on-demand.tsx';
import { Banner } from './banner.tsx';
import { allSetCommands, openingCommands, schemaCommands } from './commands.ts';
import { Dialogs } from './dialogs.tsx';
import { compileAfresh } from './files/compiling.ts';
import { storedFilesLoaded } from './files/saving.ts';
import { findServedSets } from './files/served-sets.ts';
import { openSchemaFiles, SCHEMA_EXTENSIONS } from './opening.ts';
import { Sidebar } from './sidebar.tsx';
import { Toolbar } from './toolbar.tsx';
import { showPane } from './views.ts';

function commands(): Command[] {
  const address = useAddress.getState();
  if (address.workspace !== 'schemas') return [...openingCommands(), ...allSetCommands()];
  const showText = {
    group: 'Your schemas',
    title: 'Show the EXPRESS text',
    icon: CodeXml,
    run: () => showPane('text'),
  };
  return [showText, ...schemaCommands(viewAt(address).schema), ...openingCommands(), ...allSetCommands()];
}

export const feature: Feature = {
  commands,
  files: { label: 'EXPRESS schemas', extensions: SCHEMA_EXTENSIONS, open: (files) => openSchemaFiles(files) },
  restoreSchemas: () => Promise.all([storedFilesLoaded(), findServedSets()]).then(compileAfresh),
  TopBar: Dialogs,
  schemaSlots: {
    Sidebar,
    Toolbar,
    Banner,
    panes: {
      text: { label: 'EXPRESS text', Pane: onDemand(() => import('./editor/text-pane.tsx')) },
      changes: { label: 'Comparison', Pane: onDemand(() => import('./compare/changes-pane.tsx')) },
    },
  },
};
