import type { StoreIndex } from '../../library/standards/store-index.ts';
import { pathsOf, usableSets, type SetInStore } from './store.ts';

const addressOf = ({ digest }: SetInStore, index: number): string => `store/files/${digest}/${index}`;

/** The store is read on every request, so a set that is added while the server runs is offered at once. */
export function storeIndex(): StoreIndex {
  const sets = usableSets().map((set) => {
    const { name, title, digest, schemas } = set;
    const files = set.files.map(({ name, size }, index) => ({ name, size, url: addressOf(set, index) }));
    return { name, title, digest, schemas, files };
  });
  return { version: 1, sets };
}

/** The path of the file that the index offers under this address. No part of the address is used as a path. */
export function storedFileAt(address: string): string | undefined {
  for (const set of usableSets()) {
    const path = pathsOf(set).find((_, index) => `/${addressOf(set, index)}` === address);
    if (path) return path;
  }
  return undefined;
}
