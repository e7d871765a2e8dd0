import { fold } from '@hagg/lib/db'
import { quote } from '@hagg/lib/text'
import { isPassword, keyOf, recognise, type Target, targets } from './headings.ts'
import { t } from './messages.ts'
import type { Notes } from './notes.ts'
import type { Sheet } from './sheet.ts'
import { Cells, looksLike } from './suspects.ts'

export const choices = [...targets, 'ignore'] as const

export type Choice = (typeof choices)[number]

/** What the person has chosen, by a column's place. */
export type Chosen = ReadonlyMap<number, Choice>

export interface Column {
  heading: string
  at: number
  /** `unknown` is ignored too, though nobody has said so. */
  use: Choice | 'password' | 'unknown'
  /** Set on an unknown column that must be settled first. */
  looksLike?: Target | undefined
}

/** What each column of a sheet is read as. */
export function columnsOf(sheet: Sheet, chosen: Chosen, roles: readonly string[]): Column[] {
  const columns = sheet.headings.flatMap((heading, at): Column[] => {
    const use = isPassword(heading) ? 'password' : (chosen.get(at) ?? recognise(heading) ?? 'unknown')
    return heading ? [{ heading, at, use }] : []
  })
  const filled = filledAmong(columns, sheet, new Set(roles.map(fold)))
  for (const column of columns.filter(({ at, use }) => !chosen.has(at) && use !== 'unknown')) {
    // An empty cell there is an error, and Entra leaves them all empty for who may not see them.
    const isBlank = column.use === 'enabled' && !filled.has(column)
    column.use = isBlank ? 'unknown' : besideOthers(column, columns, sheet)
  }

  const used = new Set(filled.keys().map(({ use }) => use))
  const has = (target: Target): boolean => used.has(target)
  return columns.map((column) => {
    const cells = column.use === 'unknown' && filled.get(column)
    return cells ? { ...column, looksLike: looksLike({ ...column, cells, has }) } : column
  })
}

/** The columns that are not empty, in one pass. Only the cells of unknown ones are looked at. */
function filledAmong(columns: Column[], { rows }: Sheet, roles: ReadonlySet<string>): Map<Column, Cells> {
  const filled = new Map<Column, Cells>()
  for (const { cells } of rows) {
    for (const column of columns) {
      const cell = cells[column.at]
      if (cell && !filled.has(column)) filled.set(column, new Cells())
      if (cell && column.use === 'unknown') filled.get(column)?.add(cell, roles)
    }
  }
  return filled
}

/** Some headings mean something else in company. */
function besideOthers(column: Column, columns: Column[], { rows }: Sheet): Column['use'] {
  const { heading, at, use } = column
  const other = (target: Target) => columns.find((one) => one !== column && one.use === target)
  // Okta's reports have "User" and "Login".
  if (/^(user|benutzer)$/.test(keyOf(heading)) && other('username')) return 'name'
  if (keyOf(heading) !== 'name') return use

  // "Name" beside "Vorname" or "Surname" is the other half, unless it holds that half too.
  const [first, last] = [other('firstName'), other('lastName')]
  const half = first && last ? undefined : (first ?? last)
  if (!half) return use
  let apart = 0
  for (const { cells } of rows) if (cells[at] && !cells[at].includes(cells[half.at] ?? '')) apart++
  return apart * 2 > rows.length ? (first ? 'lastName' : 'firstName') : use
}

/** Notes what must be settled before any row is read. */
export function checkColumns(columns: Column[], line: number, errors: Notes): void {
  for (const { heading, looksLike } of columns) {
    if (!looksLike) continue
    const message = t('The column {heading} is not known, and looks as if it mattered.', {
      heading: quote(heading),
    })
    errors.add('unknown column', line, message, mapFlags(heading, looksLike, 'ignore'))
  }
  const identifies = ({ use, looksLike }: Column) => ['username', 'email'].includes(looksLike ?? use)
  if (columns.some(identifies)) return
  const message = t('No column is known to hold a username or an email address.')
  errors.add('no identity', line, message, mapFlags('<heading>', 'username', 'email'))
}

/** Safe to paste into any shell. `--map` finds a heading without its signs too. */
export function mapFlags(heading: string, ...either: Choice[]): string {
  const safe = heading.slice(0, 200).replace(/["$`\\!%\p{C}]/gu, '')
  return either.map((choice) => `--map "${safe}=${choice}"`).join(' or ')
}
