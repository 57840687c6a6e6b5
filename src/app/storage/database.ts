import { openDB, type IDBPDatabase } from 'idb';
import { StorageFault } from './fault.ts';

export const DATABASE_NAME = 'step-modeler';

/** Raise it when a store is added. What the stores hold has versions of its own. */
const DATABASE_VERSION = 1;

/** Every store has out-of-line keys. */
export const STORES = ['datasets', 'snapshots', 'changes', 'schemas', 'arrangements', 'mappings'] as const;
export type StoreName = (typeof STORES)[number];

let connection: Promise<IDBPDatabase> | undefined;

/** Runs `work` on the app's one database, in the page or in a worker. It rejects only with a `StorageFault`. */
export async function withDatabase<Result>(work: (database: IDBPDatabase) => Promise<Result>): Promise<Result> {
  try {
    return await work(await (connection ??= connect()));
  } catch (error) {
    // The next attempt opens a new connection, since the browser may have closed this one.
    closeDatabase();
    throw StorageFault.from(error);
  }
}

/** Closes the connection. Transactions under way still finish. */
export function closeDatabase(): void {
  connection?.then(
    (database) => database.close(),
    () => undefined,
  );
  connection = undefined;
}

function connect(): Promise<IDBPDatabase> {
  return openDB(DATABASE_NAME, DATABASE_VERSION, {
    upgrade(database) {
      for (const name of STORES) if (!database.objectStoreNames.contains(name)) database.createObjectStore(name);
    },
    blocking: closeDatabase,
    terminated: closeDatabase,
  });
}
