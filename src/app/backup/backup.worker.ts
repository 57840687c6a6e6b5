/** Writes or restores one backup. It has a worker of its own, so that the rest of the app hears of it as of another tab. */
import { expose } from 'comlink';
import { BACKUP_BYTES, readBackup, writeBackup, type Backup } from './backup-file.ts';
import { compareWithStored, type BackedUpItem } from './restoring.ts';
import { groupedByItem, itemOf, readAllRecords, writeItems, type StoredItem } from './stored-items.ts';

let opened: Backup | undefined;

const service = {
  async backUp(): Promise<{ file: Blob; items: StoredItem[] }> {
    const records = await readAllRecords();
    const bytes = writeBackup({ created: new Date().toISOString(), records });
    const items = [...groupedByItem(records).values()].map(([first]) => itemOf(first!));
    return { file: new Blob([bytes as BlobPart]), items };
  },

  /** Changes nothing. */
  async open(file: Blob): Promise<{ created: string; items: BackedUpItem[] }> {
    if (file.size > BACKUP_BYTES) throw new Error('It is larger than 2 GB.');
    opened = readBackup(new Uint8Array(await file.arrayBuffer()));
    return { created: opened.created, items: compareWithStored(opened.records, await readAllRecords()) };
  },

  /** Restores the opened backup: what is new, and the items with these ids. */
  restore: (replacing: string[]): Promise<number> => writeItems(opened!.records, new Set(replacing)),
};

export type BackupService = typeof service;

expose(service);
