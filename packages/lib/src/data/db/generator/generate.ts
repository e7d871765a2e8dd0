import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { getTableName } from 'drizzle-orm'
import { UserError } from '../../../base/errors.ts'
import type { Dialect } from '../drivers/url.ts'
import { blankMigration, readMigrations } from '../migrations/files.ts'
import { withModel } from '../migrations/model.ts'
import { readShape, type Shape } from '../migrations/shape.ts'
import { driverKey } from '../query/database.ts'
import { storedOrders } from '../query/ordering.ts'
import { changesBetween, describeChange, withHandWritten } from './changes.ts'
import { fillOrders, wantedShape, withoutExisting } from './definitions.ts'
import { expectations, rowChecks } from './directives.ts'
import type { SchemaOptions } from './drift.ts'
import { refuseUnportable } from './portability.ts'
import { postgresStatements } from './postgres.ts'
import {
  type Rename,
  refusePossibleRename,
  refuseStrayRename,
  renamedParts,
  renamedValues,
} from './renames.ts'
import { sqliteStatements } from './sqlite.ts'
import { warningsFor } from './warnings.ts'

export interface GenerateOptions extends SchemaOptions {
  name?: string | undefined
  /** Each is `old_table=new_table`, `table.oldColumn=newColumn` or `table.column.oldValue=newValue`. */
  renames?: readonly string[] | undefined
  /** Confirms that what goes while something else comes is not a rename. */
  drop?: boolean | undefined
  /** Writes a pair of files to fill in by hand, whatever the schema says. */
  empty?: boolean | undefined
  /** The names of the tables to cover. Changes to the others wait for a later migration. */
  only?: readonly string[] | undefined
}

export interface Generated {
  /** None when the migrations already match the schema. */
  files: string[]
  changes: string[]
  /** What to look at before the migration meets real data. */
  warnings: string[]
}

export async function generateMigrations(options: GenerateOptions): Promise<Generated> {
  const { tables, only } = options
  if (options.empty) {
    const files = await write(options, { sqlite: blankMigration, postgres: blankMigration })
    return { files, changes: [], warnings: [] }
  }
  const renames = await withOrderRenames(options)
  const renaming = renamedParts(renames)
  const declared = wantedShape(tables, 'sqlite')
  const { found, current } = await presentShape(options, renaming)
  const wanted = withHandWritten(declared, current)
  const all = changesBetween(current, wanted, renamedValues(renames, current, wanted))
  const changes = all.filter(({ name }) => only?.includes(name) ?? true)
  if (changes.length + renames.length === 0) return { files: [], changes: [], warnings: [] }

  const left = new Map(current)
  for (const { name, after, dropped } of changes) {
    if (dropped) left.delete(name)
    else left.set(name, after)
  }
  refuseStrayRename(renaming, changes)
  if (!options.drop) refusePossibleRename(changes)
  await refuseUnportable(current, left, changes)

  function script(dialect: Dialect, comments: string[], statements: string[]): string {
    const fills = tables.flatMap((table) => {
      const change = changes.find(({ name, created }) => name === getTableName(table) && !created)
      return change ? fillOrders(table, change, dialect) : []
    })
    const paragraphs = [
      comments.join('\n'),
      ...renaming.map(({ sql }) => `${sql};`),
      rowChecks(changes).join('\n'),
      ...[...statements, ...fills].map((sql) => `${sql};`),
    ]
    return `${paragraphs.filter(Boolean).join('\n\n')}\n`
  }
  const formerNames = renaming.flatMap(({ table, column }) => (column ? `-- removes ${table}.${column}` : []))
  // `hagg upgrade` repeats these in a fork's own migration.
  const forForks = renames.map((rename) => `-- hagg:renames ${JSON.stringify(rename)}`)
  const files = await write(options, {
    sqlite: script(
      'sqlite',
      [...expectations(found, left, changes), ...formerNames, ...forForks],
      sqliteStatements(changes),
    ),
    postgres: script('postgres', [], postgresStatements(changes, current, wantedShape(tables, 'postgres'))),
  })
  return {
    files,
    changes: [...renames.map((rename) => `rename ${rename}`), ...changes.flatMap(describeChange)],
    warnings: changes.flatMap(warningsFor),
  }
}

/** The renames, and that of each renamed text's `column.orderOf`, where its name has followed the text's. */
async function withOrderRenames(options: GenerateOptions): Promise<string[]> {
  const { tables, renames = [] } = options
  const given = renamedParts(renames)
  const following = given.flatMap(({ table, column, to }) => {
    const declared = tables.find((one) => getTableName(one) === table)
    const order = declared && storedOrders(declared).find(({ text }) => text.name === to)?.column.name
    return column && order === `${to}_order` ? { table, from: `${column}_order`, order } : []
  })
  if (following.length === 0) return [...renames]
  const { current } = await presentShape(options, given)
  const left = following.filter(({ table, from, order }) => {
    const columns = current.get(table)?.columns
    return columns?.has(from) && !columns.has(order)
  })
  return [...renames, ...left.map(({ table, from, order }) => `${table}.${from}=${order}`)]
}

/** What the migrations leave, before and after the renames. They are run to find it, so there is no snapshot to merge. */
function presentShape(
  { folder, tables }: SchemaOptions,
  renames: Rename[],
): Promise<{ found: Shape; current: Shape }> {
  return withModel(readMigrations(folder, 'sqlite'), async (model) => {
    const found = await readShape(model[driverKey])
    for (const { text, sql } of renames) {
      await model.raw(sql).catch((error) => {
        throw new UserError(`Cannot rename ${text}: ${error.message}.`)
      })
    }
    return { found, current: withoutExisting(await readShape(model[driverKey]), tables) }
  })
}

async function write(
  { folder, name = '' }: GenerateOptions,
  texts: Record<string, string>,
): Promise<string[]> {
  const slug =
    name
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join('_')
      .slice(0, 60) ?? 'schema'
  // The name sorts last even if a colleague's clock is ahead, or two are made in one second.
  const taken = readMigrations(folder, 'sqlite').map(
    (file) => Number(/^\d{14}/.exec(file.name)?.[0] ?? 0) + 1,
  )
  const stamp = Math.max(Number(new Date().toISOString().replace(/\D/g, '').slice(0, 14)), ...taken)
  const files: string[] = []
  for (const [dialect, text] of Object.entries(texts)) {
    const file = join(folder, dialect, `${stamp}_${slug}.sql`)
    await mkdir(join(folder, dialect), { recursive: true })
    await writeFile(file, text, { flag: 'wx' })
    files.push(file)
  }
  return files
}
