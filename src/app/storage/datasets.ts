/**
 * A stored dataset is the file that it was opened from (the snapshot, written once), the latest record of each instance
 * changed since, and an entry that describes both. So a save costs what the edit touched, whatever the file's size.
 */
import type { IDBPDatabase, IDBPTransaction } from 'idb';
import type { Header } from '../../dataset/header.ts';
import type { InstanceRecord, RecordShape } from '../../dataset/shape.ts';
import { withDatabase } from './database.ts';
import { StorageFault } from './fault.ts';
import { EARLIER_SET } from './ids.ts';
import { announceWrite } from './writes.ts';

/** Version 1 had no schema sets, and kept the snapshot as a Blob, which some WebKit profiles refuse to store. */
const DATASET_VERSION = 2;

export interface DatasetEntry {
  id: string;
  name: string;
  schema: string;
  /** The id of the schema set that governs it. Undefined until a schema has been found for it. */
  set?: string;
  /** Says that the governing schema is not the edition that the file declares. */
  editionWarning?: string;
  /** The id of the dataset whose ARM view this is. */
  origin?: string;
  instances: number;
  /** In milliseconds since 1970. */
  modified: number;
  /** Counts the saves, so that a tab can tell that another has saved in between. */
  saves: number;
  header: Header;
  /** The name of the snapshot's file. */
  file?: string;
  /** The snapshot's encoding, if the user chose one. */
  encoding?: string;
  /**
   * The attribute names of the snapshot's values when they were first read. With them, values follow a changed schema
   * by name.
   */
  shapes: readonly RecordShape[];
  /** Where the user has put the graph's boxes. It has a version of its own: see data/model/views/graph-positions.ts. */
  graphPositions?: unknown;
}

/** By instance id. A deleted instance has null. */
export type ChangedRecords = Map<number, InstanceRecord | null>;

export interface StoredDataset {
  entry: DatasetEntry;
  /** None for a dataset that began empty. */
  snapshot?: Uint8Array;
  changes: ChangedRecords;
}

/** Of a dataset that a newer version stored, only the id and name are relied on. */
export type ListedDataset = Pick<DatasetEntry, 'id' | 'name'> &
  ({ newer: true } | ({ newer: false } & Pick<DatasetEntry, 'schema' | 'set' | 'instances' | 'modified' | 'saves'>));

type VersionedEntry = DatasetEntry & { version: number };

const STORES = ['datasets', 'snapshots', 'changes'];

/** In no particular order. */
export async function listDatasets(): Promise<ListedDataset[]> {
  const entries: VersionedEntry[] = await withDatabase((database) => database.getAll('datasets'));
  return entries.map((entry) =>
    entry.version > DATASET_VERSION ? { id: entry.id, name: entry.name, newer: true } : listingOf(readable(entry)!),
  );
}

export function listingOf({ id, name, schema, set, instances, modified, saves }: DatasetEntry): ListedDataset {
  return { id, name, schema, set, instances, modified, saves, newer: false };
}

export function loadDataset(id: string, { withSnapshot = true } = {}): Promise<StoredDataset | undefined> {
  return withDatabase(async (database) => {
    const transaction = database.transaction(STORES);
    const entry = readable(await transaction.objectStore('datasets').get(id));
    if (!entry) return undefined;
    const changes = transaction.objectStore('changes');
    const [snapshot, keys, records] = await Promise.all([
      withSnapshot
        ? (transaction.objectStore('snapshots').get(id) as Promise<Uint8Array | Blob | undefined>)
        : undefined,
      changes.getAllKeys(changesOf(id)) as Promise<[string, number][]>,
      changes.getAll(changesOf(id)) as Promise<(InstanceRecord | null)[]>,
    ]);
    return {
      entry,
      snapshot: snapshot instanceof Blob ? new Uint8Array(await snapshot.arrayBuffer()) : snapshot,
      changes: new Map(keys.map(([, instance], at) => [instance, records[at]!])),
    };
  });
}

/**
 * Adds to what is stored, all or nothing. `entry.saves` must be one more than the stored entry's, or 1 for a new
 * dataset; otherwise another tab has saved or deleted it, and this is refused as a conflict.
 */
export function saveDataset({ entry, snapshot, changes }: StoredDataset): Promise<void> {
  return inTransaction(async (transaction) => {
    const stored = readable(await transaction.objectStore('datasets').get(entry.id));
    if ((stored?.saves ?? 0) !== entry.saves - 1) throw new StorageFault('conflict');
    // A failed request aborts the transaction, and the fault is reported from there.
    const put = (store: string, key: IDBValidKey, value: unknown): void =>
      void transaction
        .objectStore(store)
        .put(value, key)
        .catch(() => undefined);
    put('datasets', entry.id, { ...entry, version: DATASET_VERSION });
    if (snapshot) put('snapshots', entry.id, snapshot);
    for (const [instance, record] of changes) put('changes', [entry.id, instance], record);
  });
}

export function deleteDataset(id: string): Promise<void> {
  return inTransaction(async (transaction) => {
    readable(await transaction.objectStore('datasets').get(id));
    await transaction.objectStore('datasets').delete(id);
    await transaction.objectStore('snapshots').delete(id);
    await transaction.objectStore('changes').delete(changesOf(id));
  });
}

function readable(entry: VersionedEntry | undefined): DatasetEntry | undefined {
  if (entry && entry.version > DATASET_VERSION) throw new StorageFault('newer');
  return entry?.version === 1 ? { ...entry, set: EARLIER_SET } : entry;
}

function changesOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id, -Infinity], [id, Infinity]);
}

type Writing = IDBPTransaction<unknown, string[], 'readwrite'>;

/** "Saved" is to survive a crash, hence the strict durability. */
function inTransaction(write: (transaction: Writing) => Promise<void>): Promise<void> {
  return withDatabase(async (database: IDBPDatabase) => {
    const transaction = database.transaction(STORES, 'readwrite', { durability: 'strict' });
    const written = write(transaction).catch((error: unknown) => {
      if (!transaction.error) transaction.abort();
      throw error;
    });
    await Promise.all([written, transaction.done]);
    announceWrite('datasets');
  });
}
