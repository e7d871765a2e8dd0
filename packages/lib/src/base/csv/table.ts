import { UserError } from '../errors.ts'
import { lineBreaks } from '../text/decode.ts'
import { findHeader, headingKey, linesSearched } from './header.ts'
import type { CsvNote, ReadCsvOptions } from './read.ts'
import { type CsvRecord, parseRecords } from './records.ts'
import { type CsvSource, nameOf, readSource } from './source.ts'

interface TableOptions extends Omit<ReadCsvOptions<string>, 'columns' | 'required'> {
  /** The header that is suggested to a file without one. */
  exampleHeader: readonly string[]
  /** Default: no limit. With one, a row may be as long as the file; without, 250,000 characters. */
  maxMegabytes?: number
  /** Default: no limit. */
  maxRows?: number
  /** How much a line's cells look like headings: about 1 for each, and 0 for none. The first of the best is the header. */
  score(cells: string[]): number
}

/** `stray` is a cell under no heading, so the row has slipped. */
type TableRow = CsvRecord & { stray?: string }

interface Table {
  header: CsvRecord
  /** @internal */
  delimiter: string
  /** The file is read as these are, once. It stays open until their loop ends. */
  rows: AsyncIterable<TableRow>
  /** The lines so far that repeat the header, as in files that were joined. They are not in `rows`. */
  repeats: number[]
  /** Set once the encoding has been guessed, which may be at the last row. */
  guess: CsvNote | undefined
}

/**
 * Reads CSV like `readCsv`, but of any size, for a caller that decides itself what each heading means.
 *
 * @example const { header, rows } = await readCsvTable(path, { exampleHeader, score: (cells) => cells.filter(isKnown).length })
 */
export async function readCsvTable(source: CsvSource, options: TableOptions): Promise<Table> {
  const { exampleHeader, score, maxMegabytes, maxRows = Number.POSITIVE_INFINITY } = options
  const name = nameOf(source, options)
  const longestRow = maxMegabytes ? maxMegabytes * 2 ** 20 : 250_000
  const pieces = readSource(source, options)
  const seen: Pick<Table, 'repeats' | 'guess'> = { repeats: [], guess: undefined }
  async function nextText(): Promise<string | undefined> {
    const { done, value } = await pieces.next()
    if (!done) seen.guess ??= value.guess
    return done ? undefined : value.text
  }
  async function* textFrom(start: string): AsyncGenerator<string> {
    try {
      for (let text: string | undefined = start; text !== undefined; text = await nextText()) yield text
    } finally {
      await pieces.return(undefined)
    }
  }

  try {
    let [top, lines] = ['', 0]
    while (lines < linesSearched && top.length <= longestRow) {
      const text = await nextText()
      if (text === undefined) break
      top += text
      lines += lineBreaks(text)
    }
    const found = findHeader(top, score)
    const records =
      found && parseRecords(textFrom(top.slice(found.offset)), found, { name, maxRows, longestRow })
    const header: CsvRecord | undefined = (await records?.next())?.value
    if (!found || !records || !header) {
      const problem = top.trim() ? 'no line near the top names the columns' : 'it is empty'
      throw new UserError(`${name}: ${problem}. Begin it with the line: ${exampleHeader.join(',')}`)
    }

    const { delimiter, offset } = found
    const above = top.slice(0, offset).split('\n')
    const earlier = headerAmong(
      above.map((line) => line.split(delimiter).filter(headingKey)),
      score,
    )
    if (earlier) throw twoHeaders(name, earlier, header.line)

    const titles = new Set(above.map(headingKey))
    const rows = rowsAmong(records, header, seen.repeats, {
      isTitle: ({ cells }) => titles.has(headingKey(cells.join(delimiter))),
      isHeader: headerTest(header, score, name),
    })
    return Object.assign(seen, { header, delimiter, rows })
  } catch (error) {
    await pieces.return(undefined)
    throw error
  }
}

async function* rowsAmong(
  records: AsyncIterable<CsvRecord>,
  header: CsvRecord,
  repeats: number[],
  { isTitle, isHeader }: Record<'isTitle' | 'isHeader', (record: CsvRecord) => boolean>,
): AsyncGenerator<TableRow> {
  // Before the first heading a cell may be a row number; after it, one without a heading has slipped.
  const first = header.cells.findIndex(Boolean)
  // Only what follows tells whether these are rows, or the titles of a header that comes again.
  let held: TableRow[] = []
  for await (const record of records) {
    if (isHeader(record)) {
      held = []
      repeats.push(record.line)
      continue
    }
    const stray = record.cells.find((cell, at) => cell && at > first && !header.cells[at])
    held.push(stray ? { ...record, stray } : record)
    const keep = isTitle(record) || isFence(record) ? linesSearched : 0
    for (const row of held.splice(0, held.length - keep)) yield row
  }
  yield* isFence(held.at(-1)) ? held.slice(0, -1) : held
}

/** Text pasted from a chat ends with a code fence. The opening one passes for a title. */
const isFence = (record?: CsvRecord): boolean => record?.cells.length === 1 && record.cells[0] === '```'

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
