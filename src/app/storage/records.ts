import { withDatabase, type StoreName } from './database.ts';
import { StorageFault } from './fault.ts';
import { announceWrite } from './writes.ts';

interface Versioned<Item> {
  version: number;
  item: Item;
}

type Change<Item> = (stored: Item | undefined) => Item | undefined;

/**
 * Items by key in one store, each stamped with the version of its format. An item of a newer version is never read,
 * replaced or deleted. Every method rejects with a `StorageFault`, and resolves only once the browser has committed.
 */
export class Records<Item> {
  constructor(
    private readonly store: StoreName,
    private readonly version: number,
  ) {}

  async get(key: string): Promise<Item | undefined> {
    return this.unwrap(await withDatabase((database) => database.get(this.store, key)));
  }

  /** In the order of their keys. `newer` has the keys of the items that were left out. */
  all(): Promise<{ items: Map<string, Item>; newer: string[] }> {
    return withDatabase(async (database) => {
      const items = new Map<string, Item>();
      const newer: string[] = [];
      for await (const cursor of database.transaction(this.store).store) {
        const { version, item } = cursor.value as Versioned<Item>;
        if (version > this.version) newer.push(String(cursor.key));
        else items.set(String(cursor.key), item);
      }
      return { items, newer };
    });
  }

  put(key: string, item: Item): Promise<void> {
    return this.update(key, () => item);
  }

  delete(key: string): Promise<void> {
    return this.update(key, () => undefined);
  }

  /**
   * Reads and writes in one transaction, so no other tab comes between. `change` returns undefined to delete the item,
   * and may throw `new StorageFault('conflict')` to leave it alone.
   */
  async update(key: string, change: Change<Item>): Promise<void> {
    const [refusal] = (await this.updateEach(new Map([[key, change]]))).values();
    if (refusal) throw refusal;
  }

  /**
   * Makes many updates in one transaction. Returns the keys that were left alone because of a conflict or a newer
   * version, each with its fault. The strict durability lets what is reported as saved survive a crash.
   */
  updateEach(changes: ReadonlyMap<string, Change<Item>>): Promise<Map<string, StorageFault>> {
    return withDatabase(async (database) => {
      const { store, done } = database.transaction(this.store, 'readwrite', { durability: 'strict' });
      const refusals = new Map<string, StorageFault>();
      const write = async ([key, change]: [string, Change<Item>]): Promise<void> => {
        try {
          const item = change(this.unwrap(await store.get(key)));
          await (item === undefined ? store.delete(key) : store.put({ version: this.version, item }, key));
        } catch (error) {
          if (!(error instanceof StorageFault)) throw error;
          refusals.set(key, error);
        }
      };
      await Promise.all([...[...changes].map(write), done]);
      if (refusals.size < changes.size) announceWrite(this.store);
      return refusals;
    });
  }

  private unwrap(stored: Versioned<Item> | undefined): Item | undefined {
    if (stored && stored.version > this.version) throw new StorageFault('newer');
    return stored?.item;
  }
}
