// The plan of a feature whose table is there already.
import { UsageError } from '@hagg/lib/cli'
import { type ColumnDescription, isExisting, type Table } from '@hagg/lib/db'
import { UserError } from '@hagg/lib/errors'
import { closest, inWords, quote } from '@hagg/lib/text'
import { getTableName } from 'drizzle-orm'
import type { Listed } from '../feature-list.ts'
import type { Project } from '../project.ts'
import { withExistingDatabase } from '../pull/database.ts'
import { isFiltered, outlineOf } from '../pull/outline.ts'
import { freeName } from '../pull/spelling.ts'
import type { Names } from './names.ts'
import { type Plan, type PlannedField, type PlanOptions, planFeature } from './plan.ts'
import { samplesOf } from './sample-rows.ts'
import { importsOf } from './targets.ts'

/** What `--table` adds to a plan. Its `fields` are then all that the pages show. */
export interface Existing {
  table: Table
  /** Its name in code, and the import of that. */
  identifier: string
  imports: string
  keys: string[]
  /** Those of the fields that the form has. */
  written: PlannedField[]
  /** The columns that are named like secrets, which the store does not read. */
  omitted: string[]
  /** A required column that the form lacks, and that so keeps rows from being added. */
  lacking: string | undefined
}

export async function planExisting(
  project: Project,
  names: Names,
  typed: string,
  features: readonly Listed[],
  options: PlanOptions,
): Promise<Plan> {
  const flag = (['owner', 'team', 'parent'] as const).find((name) => options[name])
  if (flag)
    throw new UsageError(
      `--${flag} needs a column of its own, which --table cannot add. Leave out one of the two.`,
    )
  const table = existingMeant(typed, project.tables)
  const home = features.find(({ feature }) => feature.tables?.includes(table))
  const identifier = Object.keys(home?.exports ?? {}).find((name) => home?.exports[name] === table)
  if (!home || !identifier)
    throw new UserError(`Export the table ${quote(typed)} from the index file of its feature.`)
  const outline = await withExistingDatabase(project, (db) => outlineOf(db, table))
  if (outline.keys.length === 0)
    throw new UserError(
      `${quote(typed)} has no key. In its declaration, give primaryKey() to a column that tells its rows apart.`,
    )
  if (outline.readOnly || outline.written.length === 0)
    throw new UserError(
      `${quote(typed)} has nothing that a form could write. To only show it, use adminTable.`,
    )

  const blank = planFeature(names, [], features, () => '', options)
  const taken = new Set([...outline.shown, ...outline.secrets].map(({ key }) => key))
  function fieldOf(column: ColumnDescription): PlannedField {
    const { key, nullable, hasDefault, references, values = [] } = column
    const target = references && blank.targets.get(getTableName(references.table))
    const ref = target && {
      target,
      table: target.identifier,
      name: `${target.identifier}.${target.labelKey ?? target.key}`,
    }
    const isText = column.kind === 'text' && column.places === undefined && !column.format
    return {
      name: ref ? freeName(key.endsWith('Id') ? key.slice(0, -2) : `${key}Name`, taken) : key,
      key,
      label: inWords(ref ? key.replace(/Id$/, '') : key),
      type: ref ? 'ref' : column.kind === 'boolean' ? 'boolean' : 'string',
      optional: nullable || hasDefault,
      values,
      places: 0,
      target: '',
      cascade: false,
      unique: false,
      kind: {
        column: '',
        filtered: isFiltered(column),
        searched: isText,
        ...(!references && { samples: samplesOf(column) }),
      },
      ...(ref && { ref }),
    }
  }
  const fields = outline.shown.map(fieldOf)
  const used = fields.flatMap(({ ref }) => ref?.target ?? [])
  const from = `../${home.index}`
  return {
    ...blank,
    fields,
    columns: fields,
    references: fields.filter(({ ref }) => ref),
    title: fields.find(({ key }) => key === outline.title?.key),
    needs: [...new Set([home.feature.name, ...used.map(({ feature }) => feature), ...blank.needs])],
    imports: importsOf(used.filter((one) => one.table !== table)),
    existing: {
      table,
      identifier,
      imports: `import { ${identifier} } from '${from}'`,
      keys: outline.keys.map(({ key }) => key),
      written: fields.filter(({ key }) => outline.written.some((one) => one.key === key)),
      omitted: outline.secrets.map(({ key }) => key),
      lacking: outline.lacking,
    },
  }
}

function existingMeant(typed: string, tables: readonly Table[]): Table {
  const named = (same: (name: string) => boolean) => tables.find((table) => same(getTableName(table)))
  const table = named((name) => name === typed) ?? named((name) => name.toLowerCase() === typed.toLowerCase())
  if (table && isExisting(table)) return table
  if (table)
    throw new UsageError(
      `${quote(typed)} is one of the app's own tables. --table is for those that "hagg db pull" declares.`,
    )
  const meant = closest(typed, tables.filter(isExisting).map(getTableName))
  const hint = meant
    ? `Did you mean ${quote(meant)}?`
    : 'If the database has it, first run: pnpm hagg db pull'
  throw new UsageError(`The app knows no table ${quote(typed)}. ${hint}`)
}
