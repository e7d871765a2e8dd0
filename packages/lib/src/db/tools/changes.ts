import { type Shape, type TableShape, tokenize, unquote } from '../migrations/shape.ts'

/** Names of parts. One whose definition differs is `changed`. */
export interface Difference {
  added: string[]
  removed: string[]
  changed: string[]
}

export interface TableChange {
  name: string
  /** As the SQLite migrations leave it. Absent for a new table. */
  before: TableShape | undefined
  dropped: boolean
  columns: Difference
  constraints: Difference
  indexes: Difference
}

/** Tables and indexes that exist only in hand-written migrations say so by their name. */
export const isHandWritten = (name: string): boolean => name.startsWith('raw_')

/** SQL without its spacing, quoting and letter case, so that hand-written and generated text compare. */
export const normalize = (sql: string): string =>
  tokenize(sql)
    .filter((token) => token.trim())
    .map((token) => (token.startsWith("'") ? token : unquote(token).toLowerCase()))
    .join(' ')

function difference(before = new Map<string, string>(), after = new Map<string, string>()): Difference {
  const differs = (name: string) => normalize(before.get(name) ?? '') !== normalize(after.get(name) ?? '')
  return {
    added: [...after.keys()].filter((name) => !before.has(name)),
    removed: [...before.keys()].filter((name) => !after.has(name)),
    changed: [...after.keys()].filter((name) => before.has(name) && differs(name)),
  }
}

export const namesIn = ({ added, removed, changed }: Difference): string[] => [
  ...added,
  ...removed,
  ...changed,
]

/** What it takes to get from one shape to the other; nothing for tables that are alike. */
export function changesBetween(current: Shape, wanted: Shape): TableChange[] {
  return [...new Set([...wanted.keys(), ...current.keys()])]
    .filter((name) => wanted.has(name) || !isHandWritten(name))
    .map((name) => {
      const [before, after] = [current.get(name), wanted.get(name)]
      const indexes = difference(before?.indexes, after?.indexes)
      return {
        name,
        before,
        dropped: !after,
        columns: difference(before?.columns, after?.columns),
        constraints: difference(before?.constraints, after?.constraints),
        indexes: { ...indexes, removed: indexes.removed.filter((index) => !isHandWritten(index)) },
      }
    })
    .filter(
      ({ columns, constraints, indexes }) => [columns, constraints, indexes].flatMap(namesIn).length > 0,
    )
}

/** One line for each thing that a change does. */
export function describeChange(change: TableChange): string[] {
  if (!change.before) return [`add table ${change.name}`]
  if (change.dropped) return [`drop table ${change.name}`]
  const parts = { column: change.columns, constraint: change.constraints, index: change.indexes }
  return Object.entries(parts).flatMap(([part, { added, removed, changed }]) =>
    Object.entries({ add: added, drop: removed, change: changed }).flatMap(([verb, names]) =>
      names.map((name) => `${verb} ${part} ${change.name}.${name}`),
    ),
  )
}
