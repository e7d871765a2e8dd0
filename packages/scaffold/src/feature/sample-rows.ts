import { type ColumnDescription, describeColumns, isExisting, ownerOf } from '@hagg/lib/db'
import { getTableName } from 'drizzle-orm'
import { literal } from '../pull/spelling.ts'
import { camel, capital } from '../words.ts'
import { type Kind, kindOf } from './kinds.ts'
import type { Target } from './targets.ts'

const formatted = {
  uuid: ['3f2b8c1e-7a54-4d09-9c6e-0b1d2e3f4a5b', '9d0c4b7a-2e61-4f38-8a15-6c7d8e9f0a1b'],
  timestamp: ['2030-01-15T09:30:00', '2030-02-20T17:00:00'],
  time: ['09:30:00', '17:00:00'],
} as const

/** Two values that an existing table's column has room for. */
export function samplesOf(column: ColumnDescription): Kind['samples'] {
  const { kind, format, values, maxLength, places = 0, precision = Infinity } = column
  const both = (first: string, second: string, stored = literal): Kind['samples'] => [
    [first, stored(first)],
    [second, stored(second)],
  ]
  if (format === 'numeric')
    return both('0', precision > places ? '7' : '0', (one) => `'${Number(one).toFixed(places)}'`)
  if (format) return both(formatted[format][0], formatted[format][1])
  if (values) return both(values[0] ?? '', values.at(-1) ?? '')
  if (kind === 'text' && column.places === undefined)
    return both('Apples'.slice(0, maxLength), 'Pears'.slice(0, maxLength))
  if (kind === 'json') return both('[1]', '[2]', String)
  if (kind === 'boolean' && column.nullable) return both('false', 'true', String)
  if (kind === 'bytes') return undefined
  const types = { id: 'integer', float: 'number', instant: 'datetime', text: 'decimal' } as const
  const type = kind === 'id' || kind === 'float' || kind === 'instant' || kind === 'text' ? types[kind] : kind
  return kindOf({ type, values: [], places }).samples
}

/** For a generated test: the rows that its sample refers to. `makeRow` sees to their own parents. */
export function sampleRows(targets: ReadonlyMap<string, Target>) {
  const variables = new Map<Target, string>()
  const statements: string[] = []

  /** The expression for the id of a row of that table. */
  function idOf(target: Target, key = target.key): string {
    if (target.feature === 'users') return 'browser.user.id'
    if (!variables.has(target)) {
      const own = camel(['row', 'of', ...getTableName(target.table).split('_')])
      variables.set(target, isExisting(target.table) ? `rowOf${capital(target.identifier)}` : own)
      const owner = ownerOf(target.table)
      const values = owner ? `, { ${owner.key}: owner.id }` : ''
      statements.push(
        `const ${variables.get(target)} = await makeRow(app.deps.db, ${target.identifier}${values})`,
      )
    }
    return `${variables.get(target)}.${key}`
  }

  /** The expression for a value of a reference, if the test can import its table. */
  function parentFor({ references }: ColumnDescription): string | undefined {
    const target = references && targets.get(getTableName(references.table))
    return (
      target &&
      idOf(target, describeColumns(target.table).find((one) => one.column === references.column)?.key)
    )
  }
  return { idOf, parentFor, variables, statements }
}
