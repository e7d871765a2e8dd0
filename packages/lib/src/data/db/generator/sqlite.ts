import { conversionSql } from '../migrations/conversions.ts'
import { lostParts, type TableShape } from '../migrations/shape.ts'
import { keywords, parseColumn } from '../migrations/syntax.ts'
import { quote } from '../schema/names.ts'
import { coming, going, pick, type TableChange } from './changes.ts'
import { dropSearchIndex, fillSearchIndex, isSearchIndex } from './search-index.ts'
import { alter, createTable, rewritten } from './statements.ts'

/** The SQLite statements that make these changes. What goes, goes first, since its name may come again. */
export function sqliteStatements(changes: TableChange[]): string[] {
  return [
    ...changes.flatMap(indexRemovals),
    ...changes.filter(({ dropped }) => dropped).map(({ name }) => `DROP TABLE ${quote(name)}`),
    ...changes.flatMap((change) => {
      const { name, after, columns, indexes } = change
      if (change.dropped) return []
      if (change.created) return creation(name, after)
      if (needsRebuild(change)) return rebuild(change)
      return [
        ...pick(after.columns, columns.added).map((column) => alter(name, `ADD COLUMN ${column}`)),
        ...columns.removed.map((column) => alter(name, `DROP COLUMN ${quote(column)}`)),
        ...pick(after.indexes, coming(indexes)).flatMap(filled),
      ]
    }),
  ]
}

/** A rebuild takes the other indexes with the old table, but would leave a search index behind. */
function indexRemovals(change: TableChange): string[] {
  return [...change.before.indexes].flatMap(([name, sql]) => {
    const goes = going(change.indexes).includes(name)
    if (isSearchIndex(sql)) return goes || needsRebuild(change) ? dropSearchIndex(name) : []
    return goes ? `DROP INDEX ${quote(name)}` : []
  })
}

const filled = (index: string): string[] => (isSearchIndex(index) ? [index, fillSearchIndex(index)] : [index])

const definitions = (table: TableShape): string[] => [
  ...table.columns.values(),
  ...table.constraints.values(),
]

export const creation = (name: string, table: TableShape): string[] => [
  createTable(name, definitions(table)),
  ...table.indexes.values(),
]

/** SQLite changes a column or a constraint only by moving the rows into a new table. */
export function needsRebuild({ before, after, columns, constraints, rewrites }: TableChange): boolean {
  const addedOrRemoved = [...pick(after.columns, columns.added), ...pick(before.columns, columns.removed)]
  return (
    [...columns.changed, ...rewrites, ...coming(constraints), ...constraints.removed].length > 0 ||
    addedOrRemoved.some((column) => /\b(primary key|unique|default \()/.test(keywords(column)))
  )
}

function rebuild(change: TableChange): string[] {
  const { name, before, after } = change
  const next = `new_${name}_rebuilt`
  const idOf = ({ columns }: TableShape) =>
    [...columns].find(([, sql]) => parseColumn(sql).kind === 'id')?.[0]
  const kept = [...after.columns.keys()].filter((column) => before.columns.has(column))
  // The rows stay even if none of their columns does.
  const targets = kept.length > 0 ? kept.map(quote) : ['_rowid_']
  const values = kept.length > 0 ? kept.map((column) => copied(change, column)) : ['NULL']
  const removals = lostParts(before, after).map((part) => `-- removes ${name}.${part}\n`)
  return [
    removals.join('') + createTable(next, definitions(after)),
    // The counter moves too, or the ids of deleted rows would be given out again.
    ...(idOf(after) && idOf(after) === idOf(before)
      ? [`INSERT INTO sqlite_sequence SELECT '${next}', seq FROM sqlite_sequence WHERE name = '${name}'`]
      : []),
    `INSERT INTO ${quote(next)} (${targets.join(', ')})\nSELECT ${values.join(', ')} FROM ${quote(name)} ORDER BY _rowid_`,
    `DROP TABLE ${quote(name)}`,
    // Otherwise a view of the table that was just dropped makes the rename fail.
    `PRAGMA legacy_alter_table = ON;\n${alter(next, `RENAME TO ${quote(name)}`)};\nPRAGMA legacy_alter_table = OFF`,
    ...after.indexes.values().flatMap(filled),
    ...after.triggers.values(),
  ]
}

function copied({ before, rewrites }: TableChange, column: string): string {
  const rewrite = rewrites.find((one) => one.column === column)
  if (rewrite) return rewritten(rewrite, 'sqlite')
  const [value, old] = [quote(column), before.columns.get(column) ?? '']
  // SQLite's own current_timestamp has filled such a column with text.
  if (parseColumn(old).kind !== 'instant' || !keywords(old).includes('current_timestamp')) return value
  const read = conversionSql(value, 'text', 'instant', 'sqlite')
  return `CASE typeof(${value}) WHEN 'text' THEN coalesce(${read}, ${value}) ELSE ${value} END`
}
