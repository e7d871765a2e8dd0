import { once } from 'node:events'
import { styleText } from 'node:util'
import { printable, printableJson } from '../../base/text/index.ts'
import { withScratch } from '../../data/db/scratch.ts'

type Cell = string | number | boolean | Date | null | undefined | readonly string[]
type Row = Readonly<Record<string, Cell>>

/** A line for the person, on standard error, so that it never mixes with a result. */
export function say(message: string): void {
  process.stderr.write(`${printable(message)}\n`)
}

/** A `say` for work that takes a while: it speaks at most once a second, so quick work stays silent. */
export function progress(): (message: string) => void {
  let last = performance.now()
  return (message) => {
    if (performance.now() - last < 1000) return
    last = performance.now()
    say(message)
  }
}

/** A result with many rows: a table, or JSON. `empty` is what to say when there are none. */
export function printRows(rows: readonly Row[], { json = false, empty = 'Nothing to show.' } = {}): void {
  const [first] = rows
  if (json) printJson(rows)
  else if (!first) say(empty)
  else {
    const names = Object.keys(first)
    const [head, ...body] = aligned([names.map(heading), ...rows.map((row) => cellsOf(row, names))])
    process.stdout.write(`${[styleText('bold', head ?? ''), ...body].join('\n')}\n`)
  }
}

/**
 * `printRows` for more rows than memory should hold. A table begins once the last row has told the columns' widths.
 *
 * @example await streamRows(tickets.each(), ({ id, title }) => ({ id, title }), { json })
 */
export async function streamRows<Item>(
  items: AsyncIterable<Item>,
  rowOf: (item: Item) => Row | Promise<Row>,
  { json = false, empty = 'Nothing to show.' } = {},
): Promise<void> {
  async function* asJson(): AsyncGenerator<string> {
    let [chunk, before] = ['', '[']
    for await (const item of items) {
      chunk += before + jsonOf([await rowOf(item)]).slice(1, -2)
      before = ','
      if (chunk.length < 32_768) continue
      yield chunk
      chunk = ''
    }
    yield before === '[' ? '[]\n' : `${chunk}\n]\n`
  }
  if (json) return printStream(asJson())

  await withScratch(async (scratch) => {
    const lines = scratch.list<string[]>()
    const widths: number[] = []
    let names: string[] | undefined
    for await (const item of items) {
      const row = await rowOf(item)
      names ??= Object.keys(row)
      lines.push(widen(widths, cellsOf(row, names)))
    }
    if (!names) return say(empty)
    const head = padded(widths, widen(widths, names.map(heading)))
    function* asTable(): Generator<string> {
      yield `${styleText('bold', head)}\n`
      for (const batch of lines.batches()) yield batch.map((line) => `${padded(widths, line)}\n`).join('')
    }
    await printStream(asTable())
  })
}

/** Takes each chunk only when standard output has room for it, and no more once its reader has left. */
export async function printStream(
  chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
): Promise<void> {
  for await (const chunk of chunks) {
    if (process.stdout.write(chunk)) continue
    const failure = await once(process.stdout, 'drain').catch((error) => error)
    if (failure.code === 'EPIPE') return
    if (failure instanceof Error) throw failure
  }
}

/** A result with one row: a line for each value, or JSON. `lists` follow as tables, or in JSON under their names. */
export function printValues(
  row: Row,
  options: { json?: boolean | undefined; lists?: Readonly<Record<string, readonly Row[]>> } = {},
): void {
  const { json, lists = {} } = options
  if (json) return void printJson({ ...row, ...lists })
  const lines = Object.entries(row).map(([name, value]) => [heading(name), text(value)])
  process.stdout.write(`${aligned(lines).join('\n')}\n`)
  for (const rows of Object.values(lists).filter(({ length }) => length > 0)) {
    process.stdout.write('\n')
    printRows(rows)
  }
}

const jsonOf = (value: unknown): string => printableJson(JSON.stringify(value, null, 2))

function printJson(value: unknown): void {
  process.stdout.write(`${jsonOf(value)}\n`)
}

const cellsOf = (row: Row, names: string[]): string[] => names.map((name) => text(row[name]))

function heading(name: string): string {
  return name.replace(/[A-Z]/g, ' $&').toUpperCase()
}

function text(cell: Cell): string {
  if (cell instanceof Date) return `${cell.toISOString().slice(0, 16).replace('T', ' ')} UTC`
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no'
  return printable(typeof cell === 'object' ? (cell?.join(', ') ?? '') : String(cell ?? '')) || '-'
}

/** Columns in a terminal: none for a combining mark, two for East Asian characters and emoji. */
function width(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length
  const wide = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu
  return [...text.replace(/\p{M}/gu, '').replace(wide, '..')].length
}

/** Makes room for a line in the widths, and gives it back. */
function widen(widths: number[], line: string[]): string[] {
  for (const [column, cell] of line.entries()) widths[column] = Math.max(widths[column] ?? 0, width(cell))
  return line
}

function padded(widths: number[], line: string[]): string {
  const pad = (cell: string, column: number): string => cell + ' '.repeat((widths[column] ?? 0) - width(cell))
  return line.map(pad).join('  ').trimEnd()
}

function aligned(lines: string[][]): string[] {
  const widths: number[] = []
  for (const line of lines) widen(widths, line)
  return lines.map((line) => padded(widths, line))
}
