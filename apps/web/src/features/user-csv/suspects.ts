import { fold } from '@hagg/lib/db'
import { isAddress, keyOf, nearlyRecognise, type Target } from './headings.ts'
import { saysDisabled, statusTargets } from './status.ts'

interface Unknown {
  heading: string
  /** Its cells that are not empty. */
  values: string[]
}

interface Around {
  /** What the other columns are read as. */
  has(target: Target): boolean
  roles: readonly string[]
}

/**
 * What an unknown column seems to hold, if it would be a loss to drop it. The exceptions are columns that
 * the directories' own exports fill.
 */
export function looksLike({ heading, values }: Unknown, { has, roles }: Around): Target | undefined {
  if (values.length === 0) return undefined
  const [key, near] = [keyOf(heading), nearlyRecognise(heading)]
  const says = (like: RegExp, unless: RegExp): boolean => like.test(key) && !unless.test(key)
  const mostly = (test: (value: string) => boolean) => values.filter(test).length * 2 > values.length

  const names = new Set(roles.map(fold))
  const isRole = (value: string): boolean => names.has(fold(value))
  if (
    near === 'roles' ||
    says(
      /role|rolle$|rollen|group|grupp|admin|superuser|permission|privileg|recht|memberof|access/,
      notRoles,
    ) ||
    (/type?$|level|stufe/.test(key) ? values.some(isRole) : !notRoles.test(key) && mostly(isRole))
  )
    return 'roles'

  // Beside the status, a date only says since when.
  const isHistory = statusTargets.some(has) && mostly((value) => /\d\d/.test(value))
  if (!isHistory && !notStatus.test(key)) {
    if (mostly((value) => saysDisabled(value, 'status') !== undefined)) return 'status'
    if (/disab|suspen|block|locked|sperr|archiv|delet|gelöscht|termina|(in|de)a[ck]tiv/.test(key))
      return 'disabled'
    if (/a[ck]tiv|enabled/.test(key)) return 'enabled'
    if (/status/.test(key)) return 'status'
    if (statusTargets.some((target) => target === near)) return near
  }

  const isMail = near === 'email' || /mail/.test(key) || mostly(isAddress)
  if (isMail && !notTheirs.test(key) && (!has('email') || /new|neu|primar|primär/.test(key))) return 'email'

  if (!has('username') && (near === 'username' || says(/username|login|benutzer|^uid$/, notTheirs)))
    return 'username'
  if (has('name') || (has('firstName') && has('lastName'))) return undefined
  if (near === 'firstName' || near === 'lastName' || near === 'name') return near
  return says(/name|^nom(bre|e)?$|^naam$/, notTheirs) ? 'name' : undefined
}

const notRoles = /agegroup|last|letzte|department|abteilung|title|orgunit/
const notStatus =
  /sync|invitation|externaluser|transition|last|letzte|activity|marital|licen|limit|2sv|2fa|mfa/
const notTheirs =
  /manager|vorgesetzt|recovery|second|alternat|other|proxy|authentication|usage|verif|nick|middle|company|firm|office|floor|building|department|abteilung|onpremises|last(login|sign)/
