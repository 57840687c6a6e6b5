/** The cache's item for the key, which is made the first time. */
export function remember<Key, Item>(
  cache: { get(key: Key): Item | undefined; set(key: Key, item: Item): unknown },
  key: Key,
  make: () => NoInfer<Item>,
): Item {
  let item = cache.get(key);
  if (item === undefined) cache.set(key, (item = make()));
  return item;
}
