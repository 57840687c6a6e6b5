import { DatabaseBackup } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { IconButton } from '../ui/button.tsx';
import { showStoredWork, useBackupDialogs } from './state.ts';

const BackupDialogs = lazy(() => import('./dialogs.tsx'));

export function StoredWorkButton(): ReactNode {
  const isOpen = useBackupDialogs(({ showsStorage, question }) => showsStorage || question !== undefined);
  return (
    <>
      <IconButton icon={DatabaseBackup} label="Stored work and backups" onClick={() => showStoredWork()} />
      <Suspense>{isOpen && <BackupDialogs />}</Suspense>
    </>
  );
}
