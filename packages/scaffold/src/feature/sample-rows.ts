import { type ColumnDescription, type ColumnKind, describeColumns, ownerOf } from '@hagg/lib/db'
import { getTableName } from 'drizzle-orm'
import { camel } from '../words.ts'
import type { Target } from './targets.ts'

const anyValue: Record<ColumnKind, string> = {
  id: '1',
  text: "'Sample'",
  enum: "''",
  integer: '1',
  bigint: '1n',
  float: '1',
  boolean: 'false',
  instant: 'new Date()',
  date: "'2030-01-15'",
  json: '{}',
  bytes: 'new Uint8Array()',
}

const anyFile = "(await app.deps.uploads.save({ name: 'sample.txt', content: [Buffer.from('Sample')] })).key"

/** For a generated test: the rows that its sample refers to, and those that they refer to in turn. */
export function sampleRows(targets: ReadonlyMap<string, Target>) {
  const variables = new Map<Target, string>()
  const statements: string[] = []

  function sampleOf({ column, kind, places, values, references }: ColumnDescription): string {
    if (column === ownerOf(column.table)?.column) return 'owner.id'
    const table = references ? getTableName(references.table) : ''
    const target = targets.get(table)
    if (target) return idOf(target)
    if (table === 'uploads') return anyFile
    return values ? JSON.stringify(values[0]) : places === undefined ? anyValue[kind] : "'0'"
  }

  /** The expression for the id of a row of that table. */
  function idOf(target: Target): string {
    if (target.feature === 'users') return 'browser.user.id'
    if (!variables.has(target)) {
      variables.set(target, camel(['row', 'of', ...getTableName(target.table).split('_')]))
      const required = describeColumns(target.table).filter(
        ({ nullable, hasDefault }) => !nullable && !hasDefault,
      )
      const values = required.map((column) => `${column.key}: ${sampleOf(column)}`)
      const insert = `app.deps.db.insert(${target.identifier}).values({ ${values} }).returning()`
      statements.push(`const [${variables.get(target)}] = await ${insert}`)
    }
    return `${variables.get(target)}.id`
  }
  return { idOf, variables, statements }
}
