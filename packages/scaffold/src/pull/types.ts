// Which of our column types suits one that a database has.
import type { Database } from '@hagg/lib/db'
import { type FoundColumn, type FoundTable, identifier } from './catalog.ts'
import { literal } from './spelling.ts'

export interface Chosen {
  /** What follows `column.`, such as `varchar(40)`. */
  call: string
  /** Why it is not what the column's type suggests. */
  note?: string
}

/** How many values of a column are looked at. `doctor` reads them all. */
const sampleSize = 10_000

const valuesOf = ({ name: table }: FoundTable, { name }: FoundColumn): string =>
  `(select ${identifier(name)} as v from ${identifier(table)} where ${identifier(name)} is not null limit ${sampleSize}) as sample`

/** Nothing for a type that we cannot handle. */
export async function chooseType(
  db: Database,
  table: FoundTable,
  column: FoundColumn,
): Promise<Chosen | undefined> {
  if (db.dialect === 'sqlite') return forSqlite(table, column, await sampleOf(db, table, column))
  if (column.type === 'bigint') {
    const safe = Number.MAX_SAFE_INTEGER
    const large = await db.raw(
      `select 1 from ${valuesOf(table, column)} where v not between -${safe} and ${safe} limit 1`,
    )
    return { call: large.length > 0 ? 'bigint()' : 'integer()' }
  }
  const call = column.values ? `enum([${column.values.map(literal).join(', ')}])` : forPostgres(column.type)
  return call ? { call } : undefined
}

const postgresTypes = new Map(
  Object.entries({
    smallint: 'int16()',
    integer: 'int32()',
    real: 'float()',
    'double precision': 'float()',
    boolean: 'boolean()',
    text: 'text()',
    citext: 'text()',
    bpchar: 'text()',
    'character varying': 'text()',
    numeric: 'numeric()',
    uuid: 'uuid()',
    date: 'date()',
    'timestamp without time zone': 'timestamp()',
    'timestamp with time zone': 'instant()',
    'time without time zone': 'time()',
    json: 'json()',
    jsonb: 'json()',
    bytea: 'bytes()',
  }),
)

function forPostgres(type: string): string | undefined {
  const [, varying, length] = /^character( varying)?\((\d+)\)$/.exec(type) ?? []
  if (length) return `${varying ? 'varchar' : 'char'}(${length})`
  return (
    (/^numeric\([\d,]+\)$/.test(type) && sizedNumeric(type)) ||
    postgresTypes.get(type.replace(/\([-\d,]+\)/, ''))
  )
}

function sizedNumeric(type: string): string | undefined {
  const [, precision, scale = '0'] = /\(\s*([1-9]\d*)\s*(?:,\s*(\d+)\s*)?\)/.exec(type) ?? []
  return precision && Number(scale) <= Number(precision)
    ? `numeric(${precision}, ${Number(scale)})`
    : undefined
}

interface Value {
  storage: 'integer' | 'real' | 'text' | 'blob'
  /** Its beginning. */
  text: string
  length: number
  /** The date that it can be read as. */
  moment: string | null
  json: number
}

/** An empty text says nothing about a type: an import from CSV leaves those in any column. */
const sampleOf = (db: Database, table: FoundTable, column: FoundColumn): Promise<Value[]> =>
  db.raw(
    `select typeof(v) as storage, iif(typeof(v) = 'blob', '', substr(v, 1, 40)) as text, length(v) as length,
       hagg_moment(v) as moment, ${column.type.includes('json') ? "typeof(v) <> 'blob' and json_valid(v)" : 0} as json
     from ${valuesOf(table, column)} where v <> ''`,
  )

/** SQLite keeps any value in any column, so the type proposes and the values decide. */
function forSqlite(table: FoundTable, { name, type }: FoundColumn, values: Value[]): Chosen | undefined {
  const all = (test: (value: Value) => unknown) => values.every(test)
  const most = (test: (value: Value) => unknown) => values.filter(test).length * 2 >= values.length
  const isNumber = ({ storage }: Value) => storage === 'integer' || storage === 'real'
  const isText = ({ storage }: Value) => storage === 'text'
  const whole = all(({ storage, text }) => storage !== 'integer' || Number.isSafeInteger(Number(text)))
    ? 'integer()'
    : 'bigint()'
  const isKey = table.key.includes(name) || table.references.some(({ columns }) => columns.includes(name))

  function byValues(expected?: string): Chosen | undefined {
    const call = [
      all(isText) && 'text()',
      all(({ storage }) => storage === 'integer') && whole,
      all(isNumber) && 'float()',
      all(({ storage }) => storage === 'blob') && 'bytes()',
    ].find(Boolean)
    return call ? { call, ...(expected && { note: `its values are not ${expected}` }) } : undefined
  }
  const unless = (fits: boolean, call: string, expected: string) => (fits ? { call } : byValues(expected))

  const holdsDates = /date|timestamp/.test(type)
    ? most(({ moment }) => moment)
    : /char|text|^$/.test(type) &&
      !isKey &&
      values.length > 0 &&
      all((value) => isText(value) && value.moment)
  if (holdsDates) {
    // Two spellings of one date would be two keys to SQLite, and one to us.
    const spellings = new Set(values.map(({ text }) => text.replace(/\d/g, '0')))
    if (isKey && spellings.size > 1 && all(isText))
      return byValues('in one spelling, as those of a key must be')
    return dateType(
      type,
      values.filter(({ moment }) => moment),
    )
  }
  if (/date|timestamp/.test(type)) return byValues('dates such as 2030-01-31')
  if (/^time\b/.test(type))
    return unless(
      all(({ text }) => /^\d\d:\d\d:\d\d(\.\d{1,6})?$/.test(text)),
      'time()',
      'times such as 14:30:00',
    )
  if (/^(bool|bit$)/.test(type))
    return unless(
      all((one) => isNumber(one) && /^[01]$/.test(one.text)),
      'boolean()',
      '0 and 1',
    )
  if (/uuid|guid|uniqueidentifier/.test(type))
    return unless(
      all(({ text }) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)),
      'uuid()',
      'UUIDs as text',
    )
  if (type.includes('json'))
    return unless(
      most(({ json }) => json),
      'json()',
      'JSON as text',
    )
  if (/^(?!.*point).*int(?!erval)/.test(type))
    return unless(
      most(({ storage }) => storage === 'integer'),
      whole,
      'whole numbers',
    )
  if (/char|clob|text/.test(type)) {
    const length = Number(/\(\s*(\d+)\s*\)/.exec(type)?.[1])
    if (!length || !most(isText)) return unless(most(isText), 'text()', 'text')
    const note = `some of its values are longer than ${length}`
    return all((value) => value.length <= length) ? { call: `varchar(${length})` } : { call: 'text()', note }
  }
  if (/real|floa|doub/.test(type)) return unless(most(isNumber), 'float()', 'numbers')
  if (/^(numeric|number|dec|money)/.test(type))
    return unless(most(isNumber), sizedNumeric(type) ?? 'numeric()', 'numbers')
  if (/blob|binary/.test(type))
    return unless(
      all(({ storage }) => storage === 'blob'),
      'bytes()',
      'bytes',
    )
  // Bytes of a type that we do not know, such as a geometry, are not for us to write.
  const guess = byValues()
  return !/^(any|string|)$/.test(type) && (values.length === 0 || guess?.call === 'bytes()')
    ? undefined
    : guess
}

/** New values are written as most of the present ones are. */
function dateType(type: string, dates: Value[]): Chosen {
  const most = (test: (value: Value) => unknown) => dates.filter(test).length * 2 > dates.length
  if (most(({ storage }) => storage !== 'text')) {
    if (most(({ text }) => Number(text) < 1e8)) return { call: 'float()', note: 'it holds Julian days' }
    return { call: `unixTime('${most(({ text }) => Number(text) < 1e11) ? 'seconds' : 'milliseconds'}')` }
  }
  const areDays = dates.every(
    ({ length, moment }) => length === 10 || (type === 'date' && moment?.endsWith('T00:00:00')),
  )
  if (areDays && !type.includes('time')) return { call: 'date()' }
  if (most(({ text }) => /[ZC+-]/.test(text.slice(16)))) return { call: 'instant()' }
  return { call: most(({ text }) => text[10] === 'T') ? "timestamp({ separator: 'T' })" : 'timestamp()' }
}

/** The code for a default that is a plain value of the chosen type. Any other is left to the database. */
export function constantOf(sql: string, call: string): string | undefined {
  const [, quoted, bare] =
    /^\(?(?:'((?:[^']|'')*)'|(-?\d+(?:\.\d+)?|true|false))\)?(?:::[\w ."]+(?:\([\d,]+\))?)?$/is.exec(sql) ??
    []
  const text = quoted?.replaceAll("''", "'") ?? bare?.toLowerCase()
  if (text === undefined) return undefined
  const isNumeral = /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text)
  if (/^(text|varchar|char|enum)/.test(call)) return quoted === undefined ? undefined : literal(text)
  if (call.startsWith('numeric')) return isNumeral ? literal(text) : undefined
  if (call === 'boolean()')
    return /^(true|1)$/.test(text) ? 'true' : /^(false|0)$/.test(text) ? 'false' : undefined
  const fits = call === 'float()' || (call.startsWith('int') && Number.isSafeInteger(Number(text)))
  return isNumeral && fits ? String(Number(text)) : undefined
}
