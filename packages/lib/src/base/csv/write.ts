import { markCell } from './cell.ts'

/** A date is written as ISO 8601 in UTC, and `null` as an empty cell. */
export type CsvValue = string | number | bigint | boolean | Date | null | undefined

/** A number that only its digits hold exactly. As text, a negative one would be marked like a formula. */
type Numeral = { digits: string }

type Row<Column extends string> = Readonly<Record<Column, CsvValue | Numeral>>

const rowsPerChunk = 500

function cellOf(value: CsvValue | Numeral): string {
  if (typeof value === 'string') return markCell(value)
  if (value instanceof Date) return value.toISOString()
  if (typeof value !== 'object' || value === null) return String(value ?? '')
  return /^-?[\d.]+$/.test(value.digits) ? value.digits : markCell(value.digits)
}

/**
 * A file for spreadsheets: UTF-8 with a byte-order mark, commas and CRLF. Text that begins like a formula
 * gets an apostrophe, which `readCsv` takes off again. Rows are asked for as the stream is read.
 *
 * @example await pipeline(writeCsv(['username', 'email'], users), process.stdout)
 */
export function writeCsv<const Column extends string>(
  columns: readonly Column[],
  rows: Iterable<NoInfer<Row<Column>>> | AsyncIterable<NoInfer<Row<Column>>>,
): ReadableStream<Uint8Array> {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    const { stringify } = await import('csv-stringify/sync')
    // Some spreadsheets split at semicolons and tabs too, and readers trim what is not quoted.
    const encode = (records: string[][], bom = false) =>
      Buffer.from(stringify(records, { bom, record_delimiter: 'windows', quoted_match: /[;\t\r\n]|\s$/ }))
    yield encode([columns.map(markCell)], true)
    let batch: string[][] = []
    for await (const row of rows) {
      if (batch.push(columns.map((column) => cellOf(row[column]))) < rowsPerChunk) continue
      yield encode(batch)
      batch = []
    }
    if (batch.length > 0) yield encode(batch)
  }
  const source = chunks()
  return new ReadableStream({
    async pull(stream) {
      const { done, value } = await source.next()
      if (done) stream.close()
      else stream.enqueue(value)
    },
    async cancel() {
      await source.return(undefined)
    },
  })
}
