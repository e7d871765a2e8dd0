import { UserError } from '../errors.ts'
import { closest, decodeText, quote, readTextFile } from '../text/index.ts'
import { findHeader, headingKey } from './header.ts'
import { type CsvRecord, parseRecords } from './records.ts'

export interface ReadCsvOptions<Column extends string> {
  columns: readonly Column[]
  /** The columns that the file must have. Default: all. */
  required?: readonly NoInfer<Column>[]
  /** What messages call the file. Default: its path. */
  name?: string
  /** For a file that is neither Unicode nor Western, such as `windows-1251`. */
  codePage?: string | undefined
  /** Default: 50. */
  maxMegabytes?: number
  /** Default: 1,000,000. */
  maxRows?: number
}

export interface CsvRow<Column extends string> {
  /** Where the row begins, counted from 1. */
  line: number
  /** Trimmed. A cell or column that is not there is empty. */
  values: Record<Column, string>
}

/** Something to tell the person, as `line ${line}: ${message}`. */
export interface CsvNote {
  line: number
  message: string
}

export interface CsvFile<Column extends string> {
  /** Those of the columns that the file has. */
  columns: Column[]
  rows: CsvRow<Column>[]
  /** Rows that could not be read, and are not in `rows`. Report them with your own, and import nothing. */
  errors: CsvNote[]
  /** A guessed encoding, and columns that were ignored. */
  warnings: CsvNote[]
}

/**
 * Reads CSV as spreadsheets save it, from a path or from bytes. What spoils the whole file is a `UserError`.
 *
 * @example const { rows, errors } = await readCsv(path, { columns: ['username', 'email'], required: ['username'] })
 */
export async function readCsv<const Column extends string>(
  source: string | Uint8Array,
  options: ReadCsvOptions<Column>,
): Promise<CsvFile<Column>> {
  const { columns, required = columns, codePage, maxMegabytes = 50, maxRows = 1_000_000 } = options
  const name = options.name ?? (typeof source === 'string' ? source : 'The file')
  if (typeof source !== 'string' && source.length > maxMegabytes * 2 ** 20) {
    throw new UserError(`${name}: it is larger than ${maxMegabytes} MB. Split it into several files.`)
  }
  const decoded =
    typeof source === 'string'
      ? readTextFile(source, maxMegabytes, codePage)
      : decodeText(source, name, codePage)
  if (!decoded) throw new UserError(`${name}: there is no such file.`)

  // Text pasted from a chat ends with a code fence. The opening one passes for a title.
  const text = decoded.text.replace(/\n```\s*$/, '\n')
  const found = findHeader(text, columns)
  const [header, ...records] = found ? await parseRecords(text, found, { name, maxRows }) : []
  if (!header) {
    const problem = text.trim() ? 'no line near the top names the columns' : 'it is empty'
    throw new UserError(`${name}: ${problem}. Begin it with the line: ${columns.join(',')}`)
  }
  const places = placesOf(header, columns, required, name)
  const ignored = header.cells
    .filter((heading, at) => heading && !places.some((place) => place.at === at))
    .map((heading) => ({
      line: header.line,
      message: `the column ${quote(heading)} is ignored. Known are: ${columns.join(', ')}.`,
    }))
  const file: CsvFile<Column> = {
    columns: places.filter(({ at }) => at >= 0).map(({ column }) => column),
    rows: [],
    errors: [],
    warnings: [...(decoded.guess ? [decoded.guess] : []), ...ignored],
  }

  // Before the first heading a cell may be a row number; after it, one without a heading has slipped.
  const first = header.cells.findIndex(Boolean)
  for (const { line, cells } of records) {
    const stray = cells.find((cell, at) => cell && at > first && !header.cells[at])
    if (stray) {
      const advice = `Put quotes around a cell that holds ${quote(found?.delimiter ?? ',')}.`
      file.errors.push({ line, message: `${quote(stray)} is in a column without a heading. ${advice}` })
      continue
    }
    const values = Object.fromEntries(places.map(({ column, at }) => [column, cells[at] ?? '']))
    // `places` has every column.
    file.rows.push({ line, values: values as Record<Column, string> })
  }
  return file
}

/** Where each column is in the file; -1 for an optional one that is missing. */
function placesOf<Column extends string>(
  { line, cells }: CsvRecord,
  columns: readonly Column[],
  required: readonly Column[],
  name: string,
): { column: Column; at: number }[] {
  const keys = cells.map(headingKey)
  return columns.map((column) => {
    const at = keys.indexOf(headingKey(column))
    if (at !== keys.lastIndexOf(headingKey(column))) {
      throw new UserError(`${name}: line ${line} has the column "${column}" twice. Remove one.`)
    }
    if (at < 0 && required.includes(column)) {
      const near = closest(column, cells)
      const advice = near ? `Is it ${quote(near)}? Then rename that.` : 'Add it.'
      throw new UserError(`${name}: line ${line} has no column "${column}". ${advice}`)
    }
    return { column, at }
  })
}
