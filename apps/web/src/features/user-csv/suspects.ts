import { fold } from '@hagg/lib/db'
import { isAddress, keyOf, nearlyRecognise, type Target } from './headings.ts'
import { saysDisabled, statusTargets } from './status.ts'

interface Unknown {
  heading: string
  /** Its cells that are not empty. */
  values: string[]
  /** Whether another column gives this. */
  has(target: Target): boolean
  roles: readonly string[]
}

type Clues = Unknown & { key: string; near: Target | undefined }

/** What an unknown column seems to hold, if it would be a loss to drop it. */
export function looksLike(column: Unknown): Target | undefined {
  if (column.values.length === 0) return undefined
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

const mostly = (values: string[], test: (value: string) => boolean): boolean =>
  values.filter(test).length * 2 > values.length

function likeRoles({ key, near, values, roles }: Clues): Target | undefined {
  if (notRoles.test(key)) return undefined
  const names = new Set(roles.map(fold))
  const isRole = (value: string): boolean => names.has(fold(value)) || /^administrator/i.test(value)
  const byHeading = /role|rolle$|rollen|group|grupp|admin|superuser|permission|privileg|recht|memberof|access/
  const byValues = /type?$|level|stufe/.test(key) ? values.some(isRole) : mostly(values, isRole)
  return near === 'roles' || byHeading.test(key) || byValues ? 'roles' : undefined
}

function likeStatus({ key, near, values, has }: Clues): Target | undefined {
  // Beside the status, a date only says since when.
  const isHistory = statusTargets.some(has) && mostly(values, (value) => /\d\d/.test(value))
  if (isHistory || notStatus.test(key)) return undefined
  const isStatus = (value: string): boolean => saysDisabled(value, 'status') !== undefined
  // "State" is as often part of a postal address.
  if (/state|zustand/.test(key) ? values.some(isStatus) : mostly(values, isStatus)) return 'status'
  if (shutOut.test(key) || gone.test(key)) return 'disabled'
  const isYesOrNo = (value: string): boolean => saysDisabled(value, 'enabled') !== undefined
  if (/a[ck]tiv|enabled/.test(key) || (/signin|login|anmeld/.test(key) && mostly(values, isYesOrNo)))
    return 'enabled'
  if (values.some((value) => saysGone.test(value))) return 'status'
  return /status/.test(key) ? 'status' : statusTargets.find((target) => target === near)
}

function likeLogin({ key, near, values, has }: Clues): Target | undefined {
  if (notTheirs.test(key)) return undefined
  const isMail = near === 'email' || /mail/.test(key) || mostly(values, isAddress)
  if (isMail && (!has('email') || /new|neu|prim[aä]r/.test(key))) return 'email'
  const isUsername = near === 'username' || /username|login|benutzer|^uid$/.test(key)
  return isUsername && !has('username') ? 'username' : undefined
}

function likeName({ key, near, has }: Clues): Target | undefined {
  if (notTheirs.test(key) || has('name') || (has('firstName') && has('lastName'))) return undefined
  if (near === 'firstName' || near === 'lastName' || near === 'name') return near
  return /name|^(nom|nombre|nome|naam|person|employee|mitarbeiter(in)?)$/.test(key) ? 'name' : undefined
}
