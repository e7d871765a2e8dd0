import { UserError } from '../errors.ts'
import { closest, quote } from '../text/index.ts'
import { headingKey } from './header.ts'
import type { CsvRecord } from './records.ts'
import { type CsvSource, nameOf } from './source.ts'
import { readCsvTable } from './table.ts'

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
  /** A guessed encoding, columns that were ignored, and headings that came again. */
  warnings: CsvNote[]
}

/**
 * Reads CSV as spreadsheets save it, from a path, bytes or a stream. What spoils the whole file is a `UserError`.
 *
 * @example const { rows, errors } = await readCsv(path, { columns: ['username', 'email'], required: ['username'] })
 */
export async function readCsv<const Column extends string>(
  source: CsvSource,
  options: ReadCsvOptions<Column>,
): Promise<CsvFile<Column>> {
  const { columns, required = columns, maxMegabytes = 50, maxRows = 1_000_000 } = options
  const name = nameOf(source, options)
  const keys = columns.map(headingKey)
  const score = (cells: string[]): number => {
    const headings = new Set(cells.map(headingKey))
    return keys.filter((key) => headings.has(key)).length
  }
  const table = await readCsvTable(source, {
    ...options,
    exampleHeader: columns,
    maxMegabytes,
    maxRows,
    score,
  })
  const rows = await Array.fromAsync(table.rows)
  const { header, delimiter, repeats, guess } = table
  const places = placesOf(header, columns, required, name)
  const ignored = header.cells
    .filter((heading, at) => heading && !places.some((place) => place.at === at))
    .map((heading) => ({
      line: header.line,
      message: `the column ${quote(heading)} is ignored. Known are: ${columns.join(', ')}.`,
    }))
  const repeated = repeats.map((line) => ({ line, message: 'the headings come again, and are skipped.' }))
  const file: CsvFile<Column> = {
    columns: places.filter(({ at }) => at >= 0).map(({ column }) => column),
    rows: [],
    errors: [],
    warnings: [...(guess ? [guess] : []), ...ignored, ...repeated],
  }

  for (const { line, cells, stray } of rows) {
    if (stray) {
      const advice = `Put quotes around a cell that holds ${quote(delimiter)}.`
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
