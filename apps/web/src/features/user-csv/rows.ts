import type { User } from '@hagg/lib/context'
import { fold } from '@hagg/lib/db'
import { quote } from '@hagg/lib/text'
import { type Column, mapFlags } from './columns.ts'
import type { Target } from './headings.ts'
import { t } from './messages.ts'
import type { Notes } from './notes.ts'
import type { Sheet } from './sheet.ts'
import { saysDisabled, statusTargets } from './status.ts'

export const fields = ['email', 'name', 'roles', 'disabled'] as const

export type Values = Pick<User, (typeof fields)[number]>

/** What a row says of a person. */
export interface Entry {
  line: number
  /** Empty when it is to be derived. */
  username: string
  /** A sign-in name that is an address, as Entra and Okta have them; else empty. */
  login: string
  /** Only those that the row speaks of. */
  values: Partial<Values>
}

type Cell = Column & { text: string }

/** Text pasted from a page has no-break spaces, which look the same. */
export const withPlainSpaces = (text: string): string => text.replaceAll('\u00a0', ' ')

export function entriesOf({ rows }: Sheet, columns: Column[], errors: Notes): IteratorObject<Entry> {
  const byUse = Map.groupBy(columns, ({ use }) => use)
  return Iterator.from(rows).map(({ line, cells }) => {
    const cellsOf = (target: Target): Cell[] =>
      byUse.get(target)?.map((column) => ({ ...column, text: cells[column.at] ?? '' })) ?? []
    const one = (among: Cell[]): string => agreed(among, line, errors)

    const names = cellsOf('username')
    const login = addressIn(one(names.filter(({ text }) => text.includes('@'))))
    const values: Partial<Values> = {}
    const email = one(cellsOf('email'))
    if (email || (byUse.has('email') && !login)) values.email = email
    if (byUse.has('name') || byUse.has('firstName') || byUse.has('lastName')) {
      const halves = [one(cellsOf('firstName')), one(cellsOf('lastName'))]
      values.name = withPlainSpaces(one(cellsOf('name')) || halves.join(' '))
    }
    if (byUse.has('roles'))
      values.roles = cellsOf('roles').flatMap(({ text }) => text.match(/[^\s,;|]+/g) ?? [])

    for (const target of statusTargets) {
      for (const cell of cellsOf(target)) {
        if (target === 'status' && !cell.text) continue
        const disabled = saysDisabled(cell.text, target)
        if (disabled === undefined) noteStatus(cell, line, errors)
        else values.disabled ||= disabled
      }
    }
    return { line, username: one(names.filter(({ text }) => !text.includes('@'))), login, values }
  })
}

/** Of several columns that hold the same thing, any may be empty, but none may say otherwise. */
function agreed(cells: Cell[], line: number, errors: Notes): string {
  const [first, ...rest] = cells.filter(({ text }) => text)
  const other = first && rest.find(({ text }) => fold(text) !== fold(first.text))
  if (first && other) {
    const headings = { first: quote(first.heading), other: quote(other.heading) }
    const flags = `${mapFlags(first.heading, 'ignore')} or ${mapFlags(other.heading, 'ignore')}`
    errors.add('disagreement', line, t('The columns {first} and {other} disagree.', headings), flags)
  }
  return first?.text ?? ''
}

/** Entra calls the guest ann@example.org `ann_example.org#EXT#@tenant`, which receives no mail. */
function addressIn(login: string): string {
  const guest = login.search(/#EXT#@/i)
  return guest < 0 ? login : login.slice(0, guest).replace(/_([^_]*)$/, '@$1')
}

function noteStatus({ heading, text, use }: Cell, line: number, errors: Notes): void {
  const values = { heading: quote(heading), value: quote(text) }
  const message =
    use === 'status'
      ? t('{heading} is a word such as active or suspended, not {value}.', values)
      : t('{heading} is yes or no, not {value}.', values)
  const isYesOrNo = saysDisabled(text, 'enabled') !== undefined
  errors.add('status', line, message, isYesOrNo ? mapFlags(heading, 'enabled', 'disabled') : undefined)
}
