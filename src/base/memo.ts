/** The cached value for a key, made on first use. With `capacity`, the oldest entry makes room for the new one. */
export function remember<K, V>(cache: Map<K, V>, key: K, make: () => V, capacity: number = Infinity): V {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as V;
  const value = make();
  if (cache.size >= capacity) cache.delete(cache.keys().next().value as K);
  cache.set(key, value);
  return value;
}

/** `make`, run once for each object, for as long as that object lives. */
export function perObject<K extends object, V>(make: (key: K) => V): (key: K) => V {
  const cache = new WeakMap<K, V>();
  return (key) => {
    let value = cache.get(key);
    if (value === undefined) {
      value = make(key);
      cache.set(key, value);
    }
    return value;
  };
}
