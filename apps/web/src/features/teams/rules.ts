import { type Policy, teamRoles } from '@hagg/lib/authz'
import { plainKey } from '@hagg/lib/db'
import { InvalidInput } from '@hagg/lib/errors'
import { isOneLine } from '@hagg/lib/text'
import { t } from './messages.ts'

export const longest = { name: 100, slug: 40 } as const

export const isSlug = (text: string): boolean =>
  text.length <= longest.slug && /^[a-z\d]+(-[a-z\d]+)*$/.test(text)

export function checkedName(given: string): string {
  const name = given.trim().normalize('NFC')
  if (name && isOneLine(name, longest.name)) return name
  throw new InvalidInput('name', t('A name is one line of up to {max} characters.', { max: longest.name }))
}

/** The slug that was given, or else one made from the name. */
export function checkedSlug(given: string | null | undefined, name: string): string {
  const words = plainKey(name)
    .slice(0, longest.slug)
    .match(/[a-z\d]+/g)
  const slug = given?.trim().toLowerCase() || words?.join('-') || ''
  if (isSlug(slug)) return slug
  throw new InvalidInput(
    'slug',
    t('A short name has up to {max} of a to z and 0 to 9, with - between words.', { max: longest.slug }),
  )
}

/** A role that the policy adds goes by its own name. */
export const roleLabels: Record<string, () => string> = {
  owner: () => t('Owner'),
  admin: () => t('Admin'),
  member: () => t('Member'),
}

export const roleLabel = (role: string): string =>
  (Object.hasOwn(roleLabels, role) && roleLabels[role]?.()) || role

/** Whether someone with the role `own` may give this role, and change those who have it. */
export const reaches = (policy: Policy, own: string, role: string): boolean =>
  own === 'owner' || (role !== 'owner' && teamRoles(policy).covers(own, role))

/** Whether someone with the role `own` may invite to this role. */
export function mayInvite(policy: Policy, own: string, role: string): boolean {
  const roles = teamRoles(policy)
  return roles.all().includes(role) && roles.can(own, 'membership:invite') && reaches(policy, own, role)
}

/** The roles that someone with the role `own` may give, for a form. */
export const roleChoices = (policy: Policy, own: string) =>
  teamRoles(policy)
    .all()
    .filter((role) => reaches(policy, own, role))
    .map((role) => ({ value: role, label: roleLabel(role) }))
