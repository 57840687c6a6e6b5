import { DatabaseBackup, Download, Upload } from 'lucide-react';
import type { Feature } from '../shell/contributions.ts';
import { requestPersistenceOnFirstWrite } from '../storage/persistence.ts';
import { BACKUP_EXTENSION, showStoredWork } from './state.ts';
import { StoredWorkButton } from './stored-work-button.tsx';

const actions = (): Promise<typeof import('./actions.ts')> => import('./actions.ts');
const group = 'Stored work';

requestPersistenceOnFirstWrite();

export const feature: Feature = {
  TopBar: StoredWorkButton,
  commands: () => [
    { group, title: 'Back up everything', icon: Download, run: async () => (await actions()).backUp() },
    { group, title: 'Restore a backup…', icon: Upload, run: async () => (await actions()).pickBackup() },
    { group, title: 'Show whether storage is persistent', icon: DatabaseBackup, run: () => showStoredWork() },
  ],
  files: {
    label: 'Backups',
    extensions: [BACKUP_EXTENSION],
    async open(files) {
      for (const file of files) await (await actions()).restore(file);
    },
  },
};
