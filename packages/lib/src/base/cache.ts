/** Gives the value kept under a key, and makes it if there is none. */
export type Cache<T, Key = string> = (key: Key, make: () => T) => T

/** A cache that drops its oldest entry when full, since visitors choose some of the keys. */
export function boundedCache<T, Key = string>(size = 500): Cache<T, Key> {
  const entries = new Map<Key, T>()
  return (key, make) => {
    const known = entries.get(key)
    if (known !== undefined) return known
    const made = make()
    for (const oldest of entries.keys()) {
      if (entries.size < size) break
      entries.delete(oldest)
    }
    entries.set(key, made)
    return made
  }
}
