import { rowsOf } from '../drivers/driver.ts'
import { readShape, type Shape } from '../migrations/shape.ts'
import { isKey, parseColumn } from '../migrations/syntax.ts'
import { type Database, driverKey } from '../query/database.ts'
import { decimalDigits } from '../schema/decimal.ts'
import { eachDecimal, kinds, type StoredKind } from '../schema/kinds.ts'
import { quote } from '../schema/names.ts'
import { type ChangedPart, changedParts, changesBetween, isHandWritten, withHandWritten } from './changes.ts'
import { compareWithSchema, type SchemaOptions } from './drift.ts'
import { postgresShapes } from './postgres-shape.ts'
import { isSearchIndex } from './search-index.ts'

export interface Deviation {
  text: string
  /** The app's queries work as they should in spite of it. */
  harmless: boolean
}

export interface Audit {
  /** What the schema has and no migration makes. */
  unmigrated: Deviation[]
  /** Where the database is not what its migrations mean. */
  deviations: Deviation[]
}

/** Compares a database that has every migration with them, and them with the schema. It changes nothing. */
export async function auditDatabase(db: Database, options: SchemaOptions): Promise<Audit> {
  const { meant, lacking } = await compareWithSchema(options)
  // The tables of a removed feature may stay.
  const unmigrated = lacking
    .filter(({ dropped }) => !dropped)
    .flatMap(changedParts)
    .map(({ verb, part, name, now = '' }) => ({
      text: `${verb} ${part} ${name}`,
      harmless: !isSearchIndex(now) && (verb !== 'add' || (part !== 'table' && part !== 'column')),
    }))

  if (db.dialect === 'sqlite') {
    const actual = await readShape(db[driverKey])
    return { unmigrated, deviations: [...differences(meant, actual), ...(await misfits(db, actual))] }
  }
  // The schema stands in for the migrations wherever the two agree. What is hand-written has no such twin.
  const { actual, declared } = await postgresShapes(db, options.tables)
  const agreed = (shape: Shape): Shape =>
    new Map([...shape].filter(([table]) => !lacking.some(({ name }) => name === table)))
  return { unmigrated, deviations: differences(agreed(withHandWritten(declared, actual)), agreed(actual)) }
}

function differences(meant: Shape, actual: Shape): Deviation[] {
  return changesBetween(meant, actual)
    .flatMap(changedParts)
    .filter(({ verb, name }) => verb !== 'add' || !name.split('.').some(isHandWritten))
    .map((one) => {
      const state = { add: 'is in no migration', drop: 'is missing', change: `is ${one.now}, not ${one.was}` }
      return { text: `The ${one.part} ${one.name} ${state[one.verb]}.`, harmless: isHarmless(one) }
    })
}

function isHarmless({ verb, part, was = '', now = '' }: ChangedPart): boolean {
  if (part === 'table' || part === 'trigger') return verb === 'add'
  if (part === 'index' && !isKey(was) && !isKey(now) && !isSearchIndex(was)) return true
  const unordered = (sql: string) => sql.replace(/ COLLATE "C"| NULLS FIRST/g, '')
  return verb === 'change' && unordered(was) === unordered(now)
}

const isWhole = "typeof(?) = 'integer'"
const largest = '9'.repeat(decimalDigits)
const fits: Partial<Record<StoredKind, string>> = {
  ...eachDecimal(() => `${isWhole} and ? between -${largest} and ${largest}`),
  integer: isWhole,
  bigint: isWhole,
  instant: isWhole,
  float: "typeof(?) = 'real'",
  boolean: '? in (0, 1)',
  date: "date(?, '+0 days') is ?",
  json: 'json_valid(?)',
}

/** SQLite keeps any value in any column, and a reference that was broken while it did not look. */
async function misfits(db: Database, shape: Shape): Promise<Deviation[]> {
  const texts: string[] = []
  for (const [table, { columns }] of shape) {
    if (isHandWritten(table)) continue
    const checked = [...columns].flatMap(([name, sql]) => {
      const { kind, type } = parseColumn(sql)
      const test = type === kinds[kind].sqlite && fits[kind]?.replaceAll('?', quote(name))
      return test ? { name, kind, count: `sum(${quote(name)} is not null and not (${test}))` } : []
    })
    if (checked.length === 0) continue
    const text = `select json_array(${checked.map(({ count }) => count)}) as counts from ${quote(table)}`
    const [row] = await rowsOf<{ counts: string }>(db[driverKey], text)
    const counts: (number | null)[] = JSON.parse(row?.counts ?? '[]')
    for (const [at, { name, kind }] of checked.entries()) {
      if (counts[at]) texts.push(`${table}.${name} holds what is no ${kind}, in ${counts[at]} of its rows.`)
    }
  }
  const orphans = await rowsOf<{ table: string; parent: string }>(
    db[driverKey],
    'select distinct "table", parent from pragma_foreign_key_check',
  )
  texts.push(...orphans.map(({ table, parent }) => `Rows of ${table} refer to missing rows of ${parent}.`))
  return texts.map((text) => ({ text, harmless: false }))
}
