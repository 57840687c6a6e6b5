/** The database as a list of records, and those records grouped into the things that a user knows by name. */
import { append } from '../../collections/maps.ts';
import { STORES, withDatabase, type StoreName } from '../storage/database.ts';
import { EARLIER_SET, EARLIER_SET_NAME } from '../storage/ids.ts';
import { announceWrite } from '../storage/writes.ts';

export interface RawRecord {
  store: StoreName;
  key: string | [string, number];
  value: unknown;
}

export type ItemKind = 'set' | 'dataset' | 'mapping' | 'arrangement';

/** Something that is restored whole or not at all. */
export interface StoredItem {
  /** Unique among items of all kinds. */
  id: string;
  kind: ItemKind;
  name: string;
}

const KINDS: Record<StoreName, ItemKind> = {
  datasets: 'dataset',
  snapshots: 'dataset',
  changes: 'dataset',
  schemas: 'set',
  mappings: 'mapping',
  arrangements: 'arrangement',
};

/** The few fields of stored values that are needed here. Everything else is copied unread, whatever its version. */
interface KnownFields {
  name?: string;
  saves?: number;
  item?: { set?: { id: string; name: string } };
}

/** The name of a dataset is known only from its record in the store `datasets`. */
export function itemOf({ store, key, value }: RawRecord): StoredItem {
  const kind = KINDS[store];
  const fields = value as KnownFields | undefined;
  const own = Array.isArray(key) ? key[0] : key;
  const { id, name } =
    kind === 'set'
      ? (fields?.item?.set ?? { id: EARLIER_SET, name: EARLIER_SET_NAME })
      : { id: own, name: (store === 'datasets' && fields?.name) || own };
  return { id: `${kind} ${id}`, kind, name };
}

/** By the item's id, with the order of the records kept. */
export function groupedByItem(records: readonly RawRecord[]): Map<string, RawRecord[]> {
  const groups = new Map<string, RawRecord[]>();
  for (const record of records) append(groups, itemOf(record).id, record);
  return groups;
}

/** Reads all stores in one transaction, so that the records fit each other. A dataset's entry comes before its parts. */
export function readAllRecords(): Promise<RawRecord[]> {
  return withDatabase(async (database) => {
    const transaction = database.transaction(STORES);
    const lists = await Promise.all(
      STORES.map(async (store) => {
        const source = transaction.objectStore(store);
        const [keys, values] = await Promise.all([source.getAllKeys(), source.getAll()]);
        return keys.map((key, at): RawRecord => ({ store, key: key as RawRecord['key'], value: values[at] }));
      }),
    );
    const records = lists.flat();
    // The first version of the dataset format kept files as Blobs.
    for (const record of records)
      if (record.value instanceof Blob) record.value = new Uint8Array(await record.value.arrayBuffer());
    return records;
  });
}

/**
 * Writes the items of `records` that the database lacks, and replaces those whose ids are in `replacing`. Either all of
 * that happens or none of it. Returns the number of items written.
 */
export function writeItems(records: readonly RawRecord[], replacing: ReadonlySet<string>): Promise<number> {
  return withDatabase(async (database) => {
    const transaction = database.transaction(STORES, 'readwrite', { durability: 'strict' });
    const presentIn = async (store: StoreName): Promise<RawRecord[]> => {
      const source = transaction.objectStore(store);
      const keys = await source.getAllKeys();
      const values = store === 'datasets' || store === 'schemas' ? await source.getAll() : [];
      return keys.map((key, at) => ({ store, key: key as RawRecord['key'], value: values[at] }));
    };
    const write = async (): Promise<number> => {
      const present = groupedByItem((await Promise.all(STORES.map(presentIn))).flat());
      const wanted = [...groupedByItem(records)].filter(([id]) => !present.has(id) || replacing.has(id));
      for (const [id, parts] of wanted) {
        const old = present.get(id) ?? [];
        for (const { store, key } of old) await transaction.objectStore(store).delete(key);
        for (const part of parts) await transaction.objectStore(part.store).put(valueAfter(part, old), part.key);
      }
      return wanted.length;
    };
    const written = write().catch((error: unknown) => {
      if (!transaction.error) transaction.abort();
      throw error;
    });
    const [count] = await Promise.all([written, transaction.done]);
    for (const store of STORES) announceWrite(store);
    return count;
  });
}

/** A replaced dataset counts on from the old one's saves, so that a tab which has it open notices the change. */
function valueAfter({ store, value }: RawRecord, old: readonly RawRecord[]): unknown {
  const saves = (old.find((record) => record.store === 'datasets')?.value as KnownFields | undefined)?.saves;
  return store === 'datasets' && saves !== undefined ? { ...(value as object), saves: saves + 1 } : value;
}
