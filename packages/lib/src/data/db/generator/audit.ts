import { and, getTableColumns, getTableName, sql } from 'drizzle-orm'
import { printable } from '../../../base/text/index.ts'
import { QueryError } from '../drivers/errors.ts'
import { brokenReferences } from '../migrations/exclusive.ts'
import { readShape, type Shape } from '../migrations/shape.ts'
import { isKey, parseColumn } from '../migrations/syntax.ts'
import { type Database, driverKey } from '../query/database.ts'
import { PortableColumn } from '../schema/column.ts'
import { kinds } from '../schema/kinds.ts'
import { allOwners } from '../schema/owner.ts'
import { isExisting, type Table } from '../schema/table.ts'
import { type ChangedPart, changedParts, changesBetween, isHandWritten, withHandWritten } from './changes.ts'
import { withoutExisting } from './definitions.ts'
import { compareWithSchema, type SchemaOptions } from './drift.ts'
import { existingFitsSql, fitsSql, misfitsIn } from './misfits.ts'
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
  /** Where a table that is not ours is not as it is declared. */
  existing: Deviation[]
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

  const existing: Deviation[] = []
  for (const table of options.tables.filter(isExisting)) existing.push(...(await unlikeDeclared(db, table)))

  if (db.dialect === 'sqlite') {
    const actual = await readShape(db[driverKey])
    const others = [...actual.keys()].filter((name) => !meant.has(name) && !isHandWritten(name))
    const surplus = differences(meant, withoutExisting(actual, options.tables))
    return { unmigrated, existing, deviations: [...surplus, ...(await misfits(db, actual, others))] }
  }
  // The schema stands in for the migrations wherever the two agree. What is hand-written has no such twin.
  const { actual, declared } = await postgresShapes(db, options.tables)
  const agreed = (shape: Shape): Shape =>
    new Map(
      [...withoutExisting(shape, options.tables)].filter(
        ([table]) => !lacking.some(({ name }) => name === table),
      ),
    )
  return {
    unmigrated,
    existing,
    deviations: differences(agreed(withHandWritten(declared, actual)), agreed(actual)),
  }
}

function differences(meant: Shape, actual: Shape): Deviation[] {
  return changesBetween(meant, actual)
    .flatMap(changedParts)
    .filter(({ verb, name }) => verb !== 'add' || !name.split('.').some(isHandWritten))
    .map((one) => {
      const state = { add: 'is in no migration', drop: 'is missing', change: `is ${one.now}, not ${one.was}` }
      return { text: `The ${one.part} ${printable(one.name)} ${state[one.verb]}.`, harmless: isHarmless(one) }
    })
}

function isHarmless({ verb, part, was = '', now = '' }: ChangedPart): boolean {
  if (part === 'table' || part === 'trigger') return verb === 'add'
  if (part === 'index' && !isKey(was) && !isKey(now) && !isSearchIndex(was)) return true
  const unordered = (sql: string) => sql.replace(/ COLLATE "C"| NULLS FIRST/g, '')
  return verb === 'change' && unordered(was) === unordered(now)
}

/** Values that do not suit their column, and references that were broken while SQLite did not look. */
async function misfits(db: Database, actual: Shape, others: string[]): Promise<Deviation[]> {
  const texts: string[] = []
  for (const [table, { columns }] of actual) {
    if (isHandWritten(table) || others.includes(table)) continue
    const checked = [...columns].map(([name, sql]) => {
      const { kind, type } = parseColumn(sql)
      return { name, kind, test: type === kinds[kind].sqlite ? fitsSql[kind] : undefined }
    })
    texts.push(...(await misfitsIn(db[driverKey], table, checked)))
  }
  const orphans = await brokenReferences(db[driverKey], others)
  texts.push(...orphans.map(({ table, parent }) => `Rows of ${table} refer to missing rows of ${parent}.`))
  return texts.map((text) => ({ text, harmless: false }))
}

async function unlikeDeclared(db: Database, table: Table): Promise<Deviation[]> {
  const name = getTableName(table)
  const columns = Object.values(getTableColumns(table)).filter((one) => one instanceof PortableColumn)
  try {
    await db.select().from(table).where(and(allOwners, sql`1 = 0`))
  } catch (error) {
    if (!(error instanceof QueryError)) throw error
    return [{ text: printable(`${name} cannot be read: ${error.message}.`), harmless: false }]
  }
  if (db.dialect !== 'sqlite') return []
  const checked = columns.map((one) => ({
    name: one.name,
    kind: one.type.format ?? one.kind,
    test: existingFitsSql(one),
  }))
  return (await misfitsIn(db[driverKey], name, checked)).map((text) => ({ text, harmless: true }))
}
