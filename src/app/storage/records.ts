import { withDatabase, type StoreName } from './database.ts';
import { StorageFault } from './fault.ts';

interface Versioned<Item> {
  version: number;
  item: Item;
}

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
  update(key: string, change: (stored: Item | undefined) => Item | undefined): Promise<void> {
    return withDatabase(async (database) => {
      const { store, done } = database.transaction(this.store, 'readwrite');
      const write = async (): Promise<unknown> => {
        const item = change(this.unwrap(await store.get(key)));
        return item === undefined ? store.delete(key) : store.put({ version: this.version, item }, key);
      };
      await Promise.all([write(), done]);
    });
  }

  private unwrap(stored: Versioned<Item> | undefined): Item | undefined {
    if (stored && stored.version > this.version) throw new StorageFault('newer');
    return stored?.item;
  }
}
