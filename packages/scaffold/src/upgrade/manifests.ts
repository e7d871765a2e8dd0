// Merges `package.json` by its keys, since its lines depend on their neighbours for commas.
import { isDeepStrictEqual as same } from 'node:util'
import type { Manifest } from '../init/manifest.ts'

type Entries = Record<string, unknown>
const isObject = (value: unknown): value is Entries =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

const lists = ['dependencies', 'devDependencies'] as const
const versionOf = (range: unknown): string | undefined => /^[\^~]?(\d+(?:\.\d+)*)$/.exec(String(range))?.[1]
const byVersion = (one: unknown, other: unknown): number =>
  (versionOf(one) ?? '').localeCompare(versionOf(other) ?? '', 'en', { numeric: true })
const sorted = <T>(entries: Record<string, T>): Record<string, T> =>
  Object.fromEntries(Object.entries(entries).sort(([one], [other]) => (one < other ? -1 : 1)))

/** Where both have changed a value, `side` says whose counts. Of two versions of a package it is the later. */
export function mergeJson(
  base: unknown,
  ours: unknown,
  theirs: unknown,
  side: 0 | 1,
  path: string[] = [],
): unknown {
  if (same(base, theirs) || same(ours, theirs)) return ours
  if (same(base, ours)) return theirs
  const isOfPackages = lists.some((list) => list === path[0])
  if (isObject(ours) && isObject(theirs)) {
    const was = new Map(Object.entries(isObject(base) ? base : {}))
    const [own, other] = [new Map(Object.entries(ours)), new Map(Object.entries(theirs))]
    const merged = Object.fromEntries(
      [...new Set([...own.keys(), ...other.keys()])]
        .map((key) => [key, mergeJson(was.get(key), own.get(key), other.get(key), side, [...path, key])])
        .filter(([, value]) => value !== undefined),
    )
    return isOfPackages ? sorted(merged) : merged
  }
  if (isOfPackages && path.length === 2) {
    if (ours === undefined || theirs === undefined) return undefined
    if (versionOf(ours) && versionOf(theirs)) return byVersion(ours, theirs) > 0 ? ours : theirs
  }
  return [ours, theirs][side]
}

/**
 * Gives the merged manifest back the packages that the starter has dropped and the fork still imports, and
 * raises what the app shares with the lib, since two copies of Hono or Drizzle do not work together.
 */
export function align(
  merged: Manifest,
  ours: Manifest,
  shared: Readonly<Record<string, string>>,
  isImported: (name: string) => boolean,
): void {
  for (const list of lists) {
    const all = { ...merged.dependencies, ...merged.devDependencies }
    const dropped = Object.entries(ours[list] ?? {}).filter(([name]) => !(name in all))
    const kept = dropped.filter(([name]) => isImported(name.replace(/^@types\//, '')))
    if (kept.length > 0) merged[list] = sorted({ ...merged[list], ...Object.fromEntries(kept) })
    for (const [name, range] of Object.entries(shared)) {
      const packages = merged[list]
      if (packages && versionOf(packages[name]) && byVersion(packages[name], range) < 0)
        packages[name] = range
    }
  }
}
