import type { Pair } from './secrets.ts'

const isPlain = (value: object): boolean =>
  Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value))

/**
 * Each value in an object under its whole name, such as `user.roles.0`, so that a secret is known by any part of it.
 * An instance of a class within it is only named: it may be a socket, with all that hangs on one.
 */
export function pairsOf(whole: unknown, { depth = 20, most = 10_000 } = {}): Pair[] {
  const pairs: Pair[] = []
  function add(name: string, value: unknown, level: number): void {
    if (pairs.length >= most) return
    if (typeof value === 'function') pairs.push([name, '[Function]'])
    else if (typeof value !== 'object' || value === null) pairs.push([name, String(value)])
    else if (value instanceof Date) pairs.push([name, String(value.toJSON())])
    else if (level > depth || (level > 0 && !isPlain(value)))
      pairs.push([name, `[${value.constructor?.name ?? 'Object'}]`])
    else {
      // By their descriptors, since a getter may throw.
      const members = Object.entries(Object.getOwnPropertyDescriptors(value)).filter(
        ([, one]) => one.enumerable && !one.get,
      )
      if (members.length === 0 && level > 0) pairs.push([name, Array.isArray(value) ? '[]' : '{}'])
      for (const [key, member] of members) add(name ? `${name}.${key}` : key, member.value, level + 1)
    }
  }
  add('', whole, 0)
  return pairs
}
