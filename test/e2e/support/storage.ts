import type { Page } from '@playwright/test';

/** Each store's keys and values. In a profile, a Blob stands as `{ blob: text }`. */
export type Stores = Record<string, [key: IDBValidKey, value: unknown][]>;

export interface Profile {
  version: number;
  stores: Stores;
  localStorage: Record<string, string>;
}

/** Goes to a page of the app's origin on which the app does not run. */
export async function leaveApp(page: Page) {
  await page.route('**/blank.html', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await page.goto('./blank.html');
}

export async function writeProfile(page: Page, profile: Profile) {
  await leaveApp(page);
  await page.evaluate(async ({ version, stores, localStorage: items }) => {
    Object.assign(localStorage, items);
    const request = indexedDB.open('step-modeler', version);
    request.onupgradeneeded = () => {
      for (const [name, records] of Object.entries(stores)) {
        const store = request.result.createObjectStore(name);
        for (const [key, value] of records) {
          const { blob } = value as { blob?: string };
          store.put(blob === undefined ? value : new Blob([blob]), key);
        }
      }
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
    request.result.close();
  }, profile);
}

/** Files are given as text, whether they are stored as Blobs or as bytes. */
export function readStores(page: Page): Promise<Stores> {
  return page.evaluate(async () => {
    const resultOf = <Result>(request: IDBRequest<Result>) =>
      new Promise<Result>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await resultOf(indexedDB.open('step-modeler'));
    const stores: Stores = {};
    for (const name of database.objectStoreNames) {
      const store = database.transaction(name).objectStore(name);
      const [keys, values] = await Promise.all([resultOf(store.getAllKeys()), resultOf(store.getAll())]);
      const plain = name === 'snapshots' ? await Promise.all(values.map((file) => new Blob([file]).text())) : values;
      stores[name] = keys.map((key, at) => [key, plain[at]]);
    }
    database.close();
    return stores;
  });
}
