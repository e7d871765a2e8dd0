/** Gives the value kept under a key, and makes it if there is none. */
export type Cache<T> = (key: string, make: () => T) => T

/** A cache that drops its oldest entry when full, since visitors choose some of the keys. */
export function boundedCache<T>(size = 500): Cache<T> {
  const entries = new Map<string, T>()
  return (key, make) => {
    const known = entries.get(key)
    if (known !== undefined) return known
    const made = make()
    if (entries.size >= size) entries.delete(entries.keys().next().value ?? '')
    entries.set(key, made)
    return made
  }
}
