import { create } from 'zustand';
import type { BackedUpItem } from './restoring.ts';

export const BACKUP_EXTENSION = '.stepbackup';

export interface RestoreQuestion {
  created: string;
  items: BackedUpItem[];
  /** Takes the ids of the items to replace, or undefined if the user cancels. */
  answer: (replacing: string[] | undefined) => void;
}

/** Which of the two dialogs is open. */
export const useBackupDialogs = create<{ showsStorage: boolean; question?: RestoreQuestion }>(() => ({
  showsStorage: false,
}));

export function showStoredWork(showsStorage = true): void {
  useBackupDialogs.setState({ showsStorage });
}
