import { keyOf } from './headings.ts'

const words = (list: string): Set<string> => new Set(list.split(',').map(keyOf))

const yes = words('yes, y, true, 1, x, ja, j, wahr')
const no = words('no, n, false, 0, nein, falsch')
// Trouble with a password at Okta says nothing against the person.
const active = words(`active, enabled, provisioned, pending user action, recovery, password reset,
  password expired, locked out, aktiv, aktiviert`)
const inactive = words(`disabled, inactive, suspended, archived, blocked, deactivated, deprovisioned, staged,
  gesperrt, deaktiviert, inaktiv, archiviert`)

export const statusTargets = ['status', 'disabled', 'enabled'] as const

/** Whether a cell says that the user is disabled; `undefined` when it cannot be told. */
export function saysDisabled(cell: string, target: (typeof statusTargets)[number]): boolean | undefined {
  const word = keyOf(cell)
  if (active.has(word) || inactive.has(word)) return inactive.has(word)
  // Under "Status", a 1 could mean either.
  if (target === 'status') return undefined
  if (yes.has(word) || no.has(word)) return yes.has(word) === (target === 'disabled')
  return cell === '' && target === 'disabled' ? false : undefined
}
