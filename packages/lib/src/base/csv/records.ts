import { UserError } from '../errors.ts'
import { readCell } from './cell.ts'
import type { Header } from './header.ts'

export interface CsvRecord {
  line: number
  cells: string[]
}

const lineBreaks = (text: string): number => (text.includes('\n') ? text.split('\n').length - 1 : 0)

/** The records from the header on that are not blank, each with the line on which it begins. */
export async function parseRecords(
  text: string,
  header: Header,
  { name, maxRows }: { name: string; maxRows: number },
): Promise<CsvRecord[]> {
  const { parse, CsvError } = await import('csv-parse/sync')

  function attempt(relaxQuotes: boolean): CsvRecord[] {
    const records: CsvRecord[] = []
    let count = 0
    let end = { lines: 0, blank: 0 }
    try {
      parse(text.slice(header.offset), {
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
          if (cells.some(Boolean))
            records.push({ line: header.line + lines - 1 - lineBreaks(raw.join('')), cells })
          return null
        },
      })
      return records
    } catch (cause) {
      if (!(cause instanceof CsvError)) throw cause
      // A quote within a cell, as in 5" disk, is plain text. Strict comes first, to notice a lost closing quote.
      if (cause.code === 'INVALID_OPENING_QUOTE' && !relaxQuotes) return attempt(true)
      const line = header.line + end.lines + Number(cause.empty_lines) - end.blank
      throw new UserError(
        `${name}: line ${line} has a cell that begins with a quote (") but does not end with one. ` +
          'Close the quote, and double any quote inside the cell.',
        { cause },
      )
    }
  }
  return attempt(false)
}
