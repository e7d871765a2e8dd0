/** For readline: the names that could finish the path at the end of `line`, and the part of it that they finish. */
export function complete(line: string, names: object): [string[], string] {
  const typed = /[\p{ID_Continue}$.]*$/u.exec(line)?.[0] ?? ''
  const path = typed.split('.')
  const begun = path.pop() ?? ''
  const holders =
    path.length === 0
      ? [names, globalThis]
      : [path.reduce(valueAt, Object.hasOwn(names, path[0] ?? '') ? names : globalThis)]
  const found = holders
    .flatMap(keysOf)
    .filter((key) => key.startsWith(begun) && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key))
  return [[...new Set(found)].sort(), begun]
}

function valueAt(holder: unknown, key: string): unknown {
  try {
    return Object(holder)[key]
  } catch {
    return undefined
  }
}

function keysOf(value: unknown): string[] {
  if (value === null || value === undefined || value === Object.prototype) return []
  return [...Object.getOwnPropertyNames(value), ...keysOf(Object.getPrototypeOf(value))].filter(
    (key) => key !== 'constructor',
  )
}
