import { UserError } from '../errors.ts'
import { findHeader, headingKey } from './header.ts'
import type { CsvNote, ReadCsvOptions } from './read.ts'
import { type CsvRecord, parseRecords } from './records.ts'
import { type CsvSource, nameOf, readSource } from './source.ts'

interface TableOptions extends Omit<ReadCsvOptions<string>, 'required'> {
  /** How much a line's cells look like headings: about 1 for each, and 0 for none. The first of the best is the header. */
  score(cells: string[]): number
}

interface Table {
  header: CsvRecord
  delimiter: string
  /** `stray` is a cell under no heading, so the row has slipped. */
  rows: (CsvRecord & { stray?: string })[]
  /** The lines that repeat the header, as in files that were joined. They are not in `rows`. */
  repeats: number[]
  /** Set when the encoding was a guess. */
  guess: CsvNote | undefined
}

/**
 * Reads CSV like `readCsv`, for a caller that decides itself what each heading means. `columns` is only the
 * header that is suggested to a file without one.
 *
 * @example const { header, rows } = await readCsvTable(path, { columns, score: (cells) => cells.filter(isKnown).length })
 */
export async function readCsvTable(source: CsvSource, options: TableOptions): Promise<Table> {
  const { columns, score, maxRows = 1_000_000 } = options
  const name = nameOf(source, options)
  const decoded = await readSource(source, options)
  // Text pasted from a chat ends with a code fence. The opening one passes for a title.
  const text = decoded.text.replace(/\n```\s*$/, '\n')
  const found = findHeader(text, score)
  const [header, ...records] = found ? await parseRecords(text, found, { name, maxRows }) : []
  if (!found || !header) {
    const problem = text.trim() ? 'no line near the top names the columns' : 'it is empty'
    throw new UserError(`${name}: ${problem}. Begin it with the line: ${columns.join(',')}`)
  }

  const above = text.slice(0, found.offset).split('\n')
  const earlier = headerAmong(
    above.map((line) => line.split(found.delimiter).filter(headingKey)),
    score,
  )
  if (earlier) throw twoHeaders(name, earlier, header.line)

  const table: Table = { header, delimiter: found.delimiter, rows: [], repeats: [], guess: decoded.guess }
  const titles = new Set(above.map(headingKey))
  const isTitle = (row?: CsvRecord) => row && titles.has(headingKey(row.cells.join(found.delimiter)))
  const repeatsHeader = headerTest(header, score, name)
  // Before the first heading a cell may be a row number; after it, one without a heading has slipped.
  const first = header.cells.findIndex(Boolean)
  for (const record of records) {
    if (repeatsHeader(record)) {
      while (isTitle(table.rows.at(-1))) table.rows.pop()
      table.repeats.push(record.line)
      continue
    }
    const stray = record.cells.find((cell, at) => cell && at > first && !header.cells[at])
    table.rows.push(stray ? { ...record, stray } : record)
  }
  return table
}

/** Tells the same headings from data. It refuses other ones, since the rows below them would be misread. */
function headerTest(
  header: CsvRecord,
  score: TableOptions['score'],
  name: string,
): (record: CsvRecord) => boolean {
  const keysOf = ({ cells }: CsvRecord) => cells.slice(0, cells.findLastIndex(Boolean) + 1).map(headingKey)
  const keys = keysOf(header)
  const [known, all] = [new Set(keys.filter(Boolean)), String(keys)]
  return (record) => {
    // Two cells settle nearly every row, which keeps a long file quick.
    const start = record.cells.filter(Boolean).slice(0, 2)
    if (!known.has(headingKey(start[0] ?? '')) && score(start) < 1) return false
    const own = keysOf(record)
    if (String(own) === all) return true
    const shared = Math.max(
      new Set(own.filter((key) => known.has(key))).size,
      Math.floor(score(record.cells)),
    )
    if (shared < 2 || shared * 2 <= own.length) return false
    throw twoHeaders(name, header.line, record.line)
  }
}

/** Headings among the titles, with rows of their own that would be lost: their line, or 0. */
function headerAmong(titles: string[][], score: TableOptions['score']): number {
  const isHeader = (cells: string[]) => cells.length > 0 && score(cells) >= Math.min(cells.length, 2)
  return titles.findIndex((cells, at) => isHeader(cells) && titles[at + 1]?.length) + 1
}

const twoHeaders = (name: string, first: number, second: number): UserError =>
  new UserError(`${name}: line ${second} has other headings than line ${first}. Make a file of each part.`)
