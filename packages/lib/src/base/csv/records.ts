import { UserError } from '../errors.ts'
import { lineBreaks } from '../text/decode.ts'
import { readCell } from './cell.ts'
import type { Header } from './header.ts'

export interface CsvRecord {
  line: number
  cells: string[]
}

interface Limits {
  name: string
  maxRows: number
  /** In characters. */
  longestRow: number
}

/** The records that are not blank, each with the line on which it begins. The text starts at the header. */
export async function* parseRecords(
  pieces: AsyncIterable<string>,
  header: Header,
  { name, maxRows, longestRow }: Limits,
): AsyncGenerator<CsvRecord> {
  const { parse, CsvError } = await import('csv-parse/sync')
  let [pending, line, count, relaxQuotes] = ['', header.line, 0, false]

  const unclosed = (at: number, cause?: unknown) =>
    new UserError(
      `${name}: line ${at} has a cell that begins with a quote (") but does not end with one. ` +
        'Close the quote, and double any quote inside the cell.',
      { cause },
    )

  /** Takes the whole records off `pending`. */
  function take(last: boolean): CsvRecord[] {
    const records: CsvRecord[] = []
    const text = last ? pending : pending.slice(0, pending.lastIndexOf('\n') + 1)
    let end = { lines: 0, blank: 0 }
    let taken = lineBreaks(text)
    let open = false
    try {
      parse(text, {
        delimiter: header.delimiter,
        record_delimiter: '\n',
        trim: true,
        skip_empty_lines: true,
        relax_column_count: true,
        relax_quotes: relaxQuotes,
        on_record(raw: string[], { lines, empty_lines }) {
          if (count++ > maxRows) {
            throw new UserError(`${name}: it has more than ${maxRows} rows. Split it into several files.`)
          }
          end = { lines, blank: empty_lines }
          const cells = raw.map(readCell)
          if (cells.some(Boolean)) records.push({ line: line + lines - 1 - lineBreaks(raw.join('')), cells })
          return null
        },
      })
    } catch (cause) {
      if (!(cause instanceof CsvError)) throw cause
      taken = end.lines + Number(cause.empty_lines) - end.blank
      open = cause.code === 'CSV_QUOTE_NOT_CLOSED' && !last
      // A quote within a cell, as in 5" disk, is plain text. Strict comes first, to notice a lost closing quote.
      if (!open && (relaxQuotes || cause.code !== 'INVALID_OPENING_QUOTE'))
        throw unclosed(line + taken, cause)
      if (!open) {
        relaxQuotes = true
        drop(taken)
        return records.concat(take(last))
      }
    }
    drop(taken)
    if (pending.length <= longestRow) return records
    if (open) throw unclosed(line)
    throw new UserError(`${name}: line ${line} is longer than ${longestRow} characters. Shorten it.`)
  }

  function drop(lines: number): void {
    let at = 0
    for (let left = lines; left > 0; left--) at = pending.indexOf('\n', at) + 1
    pending = pending.slice(at)
    line += lines
  }

  let enough = 0
  for await (const piece of pieces) {
    // A little at a time, since records take many times the memory of their text.
    for (let at = 0; at < piece.length; at += 8192) {
      pending += piece.slice(at, at + 8192)
      if (pending.length < enough) continue
      yield* take(false)
      // A record that is not whole yet is parsed again, so a long one must wait longer each time.
      enough = Math.min(2 * pending.length, longestRow + 1)
    }
  }
  yield* take(true)
}
