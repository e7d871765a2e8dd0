import { readCsvTable } from '@hagg/lib/csv'
import type { Scratch } from '@hagg/lib/db'
import { isAddress, isPassword, keyOf, recognise } from './headings.ts'
import { saysDisabled } from './status.ts'

export interface Row {
  line: number
  cells: string[]
}

/** An array, or a list that may be on disk. */
type Many<Item> = Iterable<Item> & { readonly length: number }

/** A file's cells, without its passwords: they go no further than this module. */
export interface Sheet {
  /** The line of the headings. */
  line: number
  headings: string[]
  rows: Many<Row>
  /** The lines whose cells are not under their headings. */
  slipped: Many<number>
  /** The line from which the encoding was guessed. */
  guessedAt?: number | undefined
}

const mostScored = 200

type Options = Omit<Parameters<typeof readCsvTable>[1], 'exampleHeader' | 'score'>

/** `mapped` are headings that the person has named, which help to find the header. */
export async function readSheet(
  scratch: Scratch,
  source: Parameters<typeof readCsvTable>[0],
  options: Options,
  mapped: readonly string[] = [],
): Promise<Sheet> {
  const table = await readCsvTable(source, {
    ...options,
    exampleHeader: ['username', 'email', 'name', 'roles'],
    score: (cells) => scoreOf(cells, mapped.map(keyOf)),
  })
  const { line, cells: headings } = table.header
  const lastPassword = headings.findLastIndex(isPassword)
  const kept = headings.map((heading) => heading !== '' && !isPassword(heading))
  const [rows, slipped] = [scratch.list<Row>(), scratch.list<number>()]
  for await (const { line, cells, stray } of table.rows) {
    // With a cell too many or too few, the password could be under any heading.
    const uneven = lastPassword >= 0 && (cells.length > headings.length || cells.length <= lastPassword)
    if (stray || uneven) slipped.push(line)
    else rows.push({ line, cells: cells.slice(0, kept.length).map((cell, at) => (kept[at] ? cell : '')) })
  }
  return { line, headings, rows, slipped, guessedAt: table.guess?.line }
}

/** A line of unknown headings still scores a little, so that they can be mapped. */
function scoreOf(cells: string[], mapped: string[]): number {
  const filled = cells
    .slice(0, mostScored)
    .map((cell) => cell.trim())
    .filter(Boolean)
  if (filled.some(isAddress)) return 0
  const known = filled.filter(
    (cell) => mapped.includes(keyOf(cell)) || (recognise(cell) && !isValueToo(cell)),
  )
  return new Set(known).size + Math.min(filled.length, 2) / 10
}

const isValueToo = (cell: string): boolean =>
  /^(user|benutzer|first|last)$/.test(keyOf(cell)) || saysDisabled(cell, 'status') !== undefined
