export function remember<Key, Found>(cache: Map<Key, Found>, key: Key, find: () => Found): Found {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as Found;
  const found = find();
  cache.set(key, found);
  return found;
}
