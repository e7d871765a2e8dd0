import { styleText } from 'node:util'
import { printable, printableJson } from '../../base/text/index.ts'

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
    const [head, ...body] = aligned([
      names.map(heading),
      ...rows.map((row) => names.map((name) => text(row[name]))),
    ])
    process.stdout.write(`${[styleText('bold', head ?? ''), ...body].join('\n')}\n`)
  }
}

/** A result with one row: a line for each value, or JSON. */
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

function printJson(value: unknown): void {
  process.stdout.write(`${printableJson(JSON.stringify(value, null, 2))}\n`)
}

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

function aligned(lines: string[][]): string[] {
  const widths: number[] = []
  for (const line of lines) {
    for (const [column, cell] of line.entries()) widths[column] = Math.max(widths[column] ?? 0, width(cell))
  }
  const pad = (cell: string, column: number): string => cell + ' '.repeat((widths[column] ?? 0) - width(cell))
  return lines.map((line) => line.map(pad).join('  ').trimEnd())
}
