import { is } from 'drizzle-orm/entity'
import { SQL } from 'drizzle-orm/sql/sql'
import { getTableName } from 'drizzle-orm/table'
import { UserError } from '../../../base/errors.ts'
import type { Column, ColumnKind, Table } from '../../../data/db/index.ts'
import { PortableColumn } from '../../../data/db/schema/column.ts'
import * as field from '../fields/index.ts'
import type { Field, Fields } from '../model/field.ts'
import { formatFields } from './formats.ts'
import { blankAs, isField, make, type Override } from './override.ts'

type Row<T extends Table> = T['$inferSelect']
type Kind = ColumnKind | 'decimal'

const kinds: Partial<Record<Kind, (options: never) => Field>> = {
  text: field.text,
  enum: field.select,
  integer: field.integer,
  float: field.number,
  boolean: field.checkbox,
  date: field.date,
  instant: field.dateTime,
  bigint: field.bigint,
  decimal: field.decimal,
  json: field.json,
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
  const column: (Column & { kind?: Kind; places?: number }) | undefined = Reflect.get<object, string>(
    table,
    key,
  )
  const { format, maxLength, range, precision, scale } = column instanceof PortableColumn ? column.type : {}
  const suited = format ? formatFields[format] : column?.kind && kinds[column.kind]
  const kind = 'choices' in adjustments ? field.select : suited
  if (!column || !kind) {
    throw new UserError(
      column
        ? `No field fits the column "${key}" (${column.kind}) of ${getTableName(table)}. Give it one, such as field.text().`
        : `A form has a field for the column "${key}", which ${getTableName(table)} does not have.`,
    )
  }
  // A default in SQL is one that only the database can work out.
  const initial = is(column.default, SQL) ? undefined : (column.default ?? undefined)
  const required = column.notNull && initial === undefined && kind !== field.checkbox
  const made = make(kind, {
    required,
    initial,
    choices: column.enumValues,
    places: column.places ?? scale,
    ...(maxLength && { maxLength }),
    ...(precision && { precision }),
    ...range,
    ...adjustments,
  })
  return column.notNull ? blankAs(initial, made) : made
}
