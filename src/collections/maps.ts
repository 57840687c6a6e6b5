interface Cache<Key, Item> {
  get(key: Key): Item | undefined;
  set(key: Key, item: Item): unknown;
}

/** The item under the key, which is made and kept if there is none yet. */
export function remember<Key, Item>(cache: Cache<Key, Item>, key: Key, make: () => Item): Item {
  let item = cache.get(key);
  if (item === undefined) cache.set(key, (item = make()));
  return item;
}

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
