import { getTableName } from 'drizzle-orm/table'
import { UserError } from '../../../base/errors.ts'
import type { Column, ColumnKind, Table } from '../../../data/db/index.ts'
import * as field from '../fields/index.ts'
import { defineField, type Field, type Fields, invalid } from '../model/field.ts'
import { t } from '../model/messages.ts'
import type { FieldOptions } from '../model/options.ts'
import { blankAs, isField, make, type Override } from './override.ts'

type Row<T extends Table> = T['$inferSelect']

const kinds: Partial<Record<ColumnKind, (options: never) => Field>> = {
  text: field.text,
  enum: field.select,
  integer: field.integer,
  float: field.number,
  boolean: field.checkbox,
  date: field.date,
  instant: field.dateTime,
  bigint: (options: FieldOptions<bigint>) =>
    defineField(options, {
      parse: (text) =>
        /^-?\d{1,19}$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text)
          ? BigInt(text)
          : invalid(t('Enter a whole number.')),
    }),
}

/**
 * Fields for the columns that you list, and for no others, so a new column is never writable by accident.
 *
 * @example defineForm(fieldsFromTable(notes, { title: { maxLength: 80 }, pinned: true, body: field.textarea() }))
 */
export function fieldsFromTable<T extends Table, Key extends keyof Row<T>>(
  table: T,
  columns: { [K in Key]: true | Override<Row<T>[K]> },
): { [K in Key]: Field<Row<T>[K]> } {
  const fields: Fields = {}
  for (const [key, override] of Object.entries<true | object>(columns)) {
    fields[key] = isField(override) ? override : fieldOf(table, key, override === true ? {} : override)
  }
  // Each kind of field gives the type of its kind of column.
  return fields as { [K in Key]: Field<Row<T>[K]> }
}

function fieldOf(table: Table, key: string, adjustments: object): Field {
  const column: (Column & { kind?: ColumnKind }) | undefined = Reflect.get<object, string>(table, key)
  const kind = 'choices' in adjustments ? field.select : column?.kind && kinds[column.kind]
  if (!column || !kind) {
    throw new UserError(
      column
        ? `No field fits the column "${key}" (${column.kind}) of ${getTableName(table)}. Give it one, such as field.text().`
        : `A form has a field for the column "${key}", which ${getTableName(table)} does not have.`,
    )
  }
  // A default in SQL is an object that only the database can work out.
  const initial =
    typeof column.default === 'object' && !(column.default instanceof Date) ? undefined : column.default
  const required = column.notNull && initial === undefined && kind !== field.checkbox
  const made = make(kind, { required, initial, choices: column.enumValues, ...adjustments })
  return column.notNull ? blankAs(initial, made) : made
}
