import { fold } from '@hagg/lib/db'
import { isAddress, keyOf, nearlyRecognise, type Target } from './headings.ts'
import { saysDisabled, statusTargets } from './status.ts'

/** What a cell may look like. `roles` are folded. */
const signs = {
  role: (cell: string, roles: ReadonlySet<string>) => roles.has(fold(cell)) || /^administrator/i.test(cell),
  date: (cell: string) => /\d\d/.test(cell),
  status: (cell: string) => saysDisabled(cell, 'status') !== undefined,
  yesOrNo: (cell: string) => saysDisabled(cell, 'enabled') !== undefined,
  gone: (cell: string) => saysGone.test(cell),
  address: isAddress,
}

type Sign = keyof typeof signs

const tests = Object.entries(signs)

/** What a column's cells look like. It counts them and keeps none. */
export class Cells {
  readonly #showing: Record<string, number> = {}
  #count = 0

  add(cell: string, roles: ReadonlySet<string>): void {
    this.#count++
    for (const [sign, test] of tests)
      if (test(cell, roles)) this.#showing[sign] = (this.#showing[sign] ?? 0) + 1
  }

  some(sign: Sign): boolean {
    return sign in this.#showing
  }

  mostly(sign: Sign): boolean {
    return (this.#showing[sign] ?? 0) * 2 > this.#count
  }
}

interface Unknown {
  heading: string
  /** Those that are not empty, of which there are some. */
  cells: Cells
  /** Whether another column gives this. */
  has(target: Target): boolean
}

type Clues = Unknown & { key: string; near: Target | undefined }

/** What an unknown column seems to hold, if it would be a loss to drop it. */
export function looksLike(column: Unknown): Target | undefined {
  const clues = { ...column, key: keyOf(column.heading), near: nearlyRecognise(column.heading) }
  return likeRoles(clues) ?? likeStatus(clues) ?? likeLogin(clues) ?? likeName(clues)
}

// Columns that the directories' own exports fill, and that only sound important.
const notRoles = /agegroup|last|letzte|department|abteilung|title|orgunit/
const notStatus =
  /sync|invitation|externaluser|transition|last|letzte|activity|marital|licen|limit|2sv|2fa|mfa/
const notTheirs = new RegExp(
  'manager|vorgesetzt|recovery|second|alternat|other|proxy|authentication|usage|verif|nick|middle|' +
    'company|^firm|office|floor|building|department|abteilung|onpremises|last(login|sign)',
)

// Staff lists mark those who have gone in many words, and to miss one lets them back in.
const shutOut = /disab|suspen|block|locked|sperr|archiv|delet|gelöscht|(in|de)a[ck]tiv|banned|expir|revoked/
const gone =
  /termina|leaver|^left|hasleft|former|offboard|resigned|retired|^(end|exit)date|austritt|ausgeschieden/
const saysGone = /^(terminated|leaver|former employee|offboarded|resigned|retired|ausgeschieden)$/i

function likeRoles({ key, near, cells }: Clues): Target | undefined {
  if (notRoles.test(key)) return undefined
  const byHeading = /role|rolle$|rollen|group|grupp|admin|superuser|permission|privileg|recht|memberof|access/
  const byValues = /type?$|level|stufe/.test(key) ? cells.some('role') : cells.mostly('role')
  return near === 'roles' || byHeading.test(key) || byValues ? 'roles' : undefined
}

function likeStatus({ key, near, cells, has }: Clues): Target | undefined {
  // Beside the status, a date only says since when.
  const isHistory = statusTargets.some(has) && cells.mostly('date')
  if (isHistory || notStatus.test(key)) return undefined
  // "State" is as often part of a postal address.
  if (/state|zustand/.test(key) ? cells.some('status') : cells.mostly('status')) return 'status'
  if (shutOut.test(key) || gone.test(key)) return 'disabled'
  if (/a[ck]tiv|enabled/.test(key) || (/signin|login|anmeld/.test(key) && cells.mostly('yesOrNo')))
    return 'enabled'
  if (cells.some('gone')) return 'status'
  return /status/.test(key) ? 'status' : statusTargets.find((target) => target === near)
}

function likeLogin({ key, near, cells, has }: Clues): Target | undefined {
  if (notTheirs.test(key)) return undefined
  const isMail = near === 'email' || /mail/.test(key) || cells.mostly('address')
  if (isMail && (!has('email') || /new|neu|prim[aä]r/.test(key))) return 'email'
  const isUsername = near === 'username' || /username|login|benutzer|^uid$/.test(key)
  return isUsername && !has('username') ? 'username' : undefined
}

function likeName({ key, near, has }: Clues): Target | undefined {
  if (notTheirs.test(key) || has('name') || (has('firstName') && has('lastName'))) return undefined
  if (near === 'firstName' || near === 'lastName' || near === 'name') return near
  return /name|^(nom|nombre|nome|naam|person|employee|mitarbeiter(in)?)$/.test(key) ? 'name' : undefined
}
