// What pages can make of an existing table. The admin panel's entries and generated features both start from it.
import { type ColumnDescription, type Database, describeColumns, type Table } from '@hagg/lib/db'
import { isSecretName } from '@hagg/lib/secrets'
import { getTableName } from 'drizzle-orm'
import { readTable } from './catalog.ts'
import { isNeeded } from './declarations.ts'

export interface Outline {
  keys: ColumnDescription[]
  /** All but what is named like a secret. */
  shown: ColumnDescription[]
  secrets: ColumnDescription[]
  /** Those that a form has. A key is among them unless the database makes it. */
  written: ColumnDescription[]
  title: ColumnDescription | undefined
  /** Whether it is a view. */
  readOnly: boolean
  /** A required column that no form has, and that so keeps rows from being added. */
  lacking: string | undefined
}

const isWords = ({ kind, places, format }: ColumnDescription): boolean =>
  kind === 'text' && places === undefined && !format

/** The column that names a row for people: a name or title, or else a required text. */
export function titleIn(table: Table): ColumnDescription | undefined {
  const texts = describeColumns(table).filter(
    (one) => isWords(one) && !one.references && !isSecretName(one.key),
  )
  const named = (pattern: RegExp) => texts.find(({ key }) => pattern.test(key))
  return (
    named(/^(name|fullName|displayName)$/) ??
    named(/^(lastName|surname)$/) ??
    named(/^(title|subject|label)$/) ??
    named(/(Name|Title)$/) ??
    texts.find(({ nullable, primaryKey }) => !nullable && !primaryKey)
  )
}

/** The database tells what the declaration leaves out. */
export async function outlineOf(db: Database, table: Table): Promise<Outline> {
  const found = await readTable(db, getTableName(table))
  const columns = describeColumns(table)
  const secrets = columns.filter(
    (one) =>
      !one.primaryKey &&
      !one.references &&
      ['text', 'bytes'].includes(one.kind) &&
      !one.format &&
      isSecretName(one.key),
  )
  const shown = columns.filter((one) => !secrets.includes(one))
  const written = shown.filter(
    ({ kind, computed, primaryKey, hasDefault }) =>
      kind !== 'bytes' && !computed && !(primaryKey && hasDefault),
  )
  const unwritten = found.columns.filter(({ name }) => !written.some(({ column }) => column.name === name))
  return {
    keys: columns.filter(({ primaryKey }) => primaryKey),
    shown,
    secrets,
    written,
    title: columns.find(({ key }) => key === titleIn(table)?.key),
    readOnly: found.view,
    lacking: unwritten.find(isNeeded)?.name,
  }
}

/** Whether a list gets a filter for it. */
export const isFiltered = ({ kind, format, references }: ColumnDescription): boolean =>
  Boolean(references) || format === 'timestamp' || ['enum', 'boolean', 'date', 'instant'].includes(kind)
