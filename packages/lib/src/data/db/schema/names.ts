/** `createdAt` → `created_at`. Keys have no underscore, so `keyOf` always finds the way back. */
export const sqlNameOf = (key: string): string => key.replace(/[A-Z]/g, (c) => `_${c.toLowerCase()}`)

/** `created_at` → `createdAt`. */
export const keyOf = (name: string): string => name.replace(/_([a-z])/g, (_, c: string) => c.toUpperCase())

/** An identifier as both databases read it. */
export const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`

/** Columns as a key, an index or a reference lists them. */
export const columnList = (columns: readonly { name: string }[]): string =>
  `(${columns.map(({ name }) => quote(name)).join(', ')})`

/** The table that a statement inserts into, updates or deletes from; empty for any other. */
export function writtenIn(statement: string): string {
  const [, quoted, bare = ''] =
    /^\s*(?:insert into|update|delete from) (?:"((?:[^"]|"")+)"|(\w+))/i.exec(statement) ?? []
  return quoted?.replaceAll('""', '"') ?? bare
}

/** The name of a constraint that a single column brings with it. */
export const constraintName = (table: string, column: string, suffix: 'fk' | 'enum' | 'unique'): string =>
  `${table}_${column}_${suffix}`

/** The key of the column that `constraintName` was given; none for any other name. */
export function constrainedKeys(table: string, constraint: string): string[] {
  const column = /^(.+)_(?:fk|enum)$/.exec(constraint.slice(table.length + 1))?.[1]
  return column && constraint.startsWith(`${table}_`) ? [keyOf(column)] : []
}
