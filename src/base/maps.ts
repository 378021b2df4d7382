/** A `Map` or a `WeakMap`. */
interface Cache<Key, Found> {
  get(key: Key): Found | undefined;
  has(key: Key): boolean;
  set(key: Key, found: Found): unknown;
}

export function remember<Key, Found>(cache: Cache<Key, Found>, key: Key, find: () => Found): Found {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as Found;
  const found = find();
  cache.set(key, found);
  return found;
}

/** Items with equal keys together, in the order in which each key first comes. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) remember(groups, keyOf(item), () => []).push(item);
  return groups;
}
