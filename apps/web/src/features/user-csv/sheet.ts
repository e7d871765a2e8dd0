import { readCsvTable } from '@hagg/lib/csv'
import { isAddress, isPassword, keyOf, recognise } from './headings.ts'
import { saysDisabled } from './status.ts'

/** A file's cells, without its passwords: they go no further than this module. */
export interface Sheet {
  /** The line of the headings. */
  line: number
  headings: string[]
  rows: { line: number; cells: string[] }[]
  /** The lines whose cells are not under their headings. */
  slipped: number[]
  /** The line from which the encoding was guessed. */
  guessedAt?: number | undefined
}

const mostScored = 200

type Options = Omit<Parameters<typeof readCsvTable>[1], 'columns' | 'score'>

/** `mapped` are headings that the person has named, which help to find the header. */
export async function readSheet(
  source: Parameters<typeof readCsvTable>[0],
  options: Options,
  mapped: readonly string[] = [],
): Promise<Sheet> {
  const { header, rows, guess } = await readCsvTable(source, {
    ...options,
    columns: ['username', 'email', 'name', 'roles'],
    score: (cells) => scoreOf(cells, mapped.map(keyOf)),
  })
  const headings = header.cells
  const lastPassword = headings.findLastIndex(isPassword)
  const kept = headings.map((heading) => heading !== '' && !isPassword(heading))
  const sheet: Sheet = { line: header.line, headings, rows: [], slipped: [], guessedAt: guess?.line }
  for (const { line, cells, stray } of rows) {
    // With a cell too many or too few, the password could be under any heading.
    const uneven = lastPassword >= 0 && (cells.length > headings.length || cells.length <= lastPassword)
    if (stray || uneven) sheet.slipped.push(line)
    else
      sheet.rows.push({ line, cells: cells.slice(0, kept.length).map((cell, at) => (kept[at] ? cell : '')) })
  }
  return sheet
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
