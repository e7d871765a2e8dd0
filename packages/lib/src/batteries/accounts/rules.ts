import { InvalidInput } from '../../base/errors.ts'
import { isOneLine } from '../../base/text/index.ts'
import type { UserValues } from './account.ts'
import { t } from './messages.ts'

export const longest = { username: 64, email: 254, name: 100 } as const

// Without `@`, a sign-in name is never both a username and an email address.
const usernamePattern = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}._-]*$/u
const emailPattern = /^[^\s\p{C}@<>()[\]\\,;:"]+@[\p{L}\p{M}\p{N}-]+(\.[\p{L}\p{M}\p{N}-]+)*$/u
const invisible = /\p{Default_Ignorable_Code_Point}/u
const tidy = (text: string | null | undefined): string | null => text?.trim().normalize('NFC') || null

/** The values as they are stored, or an `InvalidInput`. Every way of changing a user goes through here. */
export function checkedUser<Values extends UserValues>(values: Values): Values {
  const [username, email, name] = [tidy(values.username) ?? '', tidy(values.email), tidy(values.name)]

  const problems = {
    username: usernameProblem(username),
    email: email && emailProblem(email),
    name: name && nameProblem(name),
  }
  for (const [field, problem] of Object.entries(problems)) if (problem) throw new InvalidInput(field, problem)
  return { ...values, username, email, name, roles: [...new Set(values.roles)].sort() }
}

/** A username made from an address or a name, with a number after it if `isFree` refuses it. */
export async function usernameFrom(
  text: string,
  isFree: (username: string) => boolean | Promise<boolean>,
): Promise<string> {
  const letters = (tidy(text.split('@')[0]?.toLowerCase()) ?? '')
    .replace(/\s+/g, '.')
    .replace(/[^\p{L}\p{M}\p{N}._-]|\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/^[\p{M}.-]+/u, '')
  const stem =
    letters
      .normalize('NFC')
      .slice(0, longest.username - 8)
      .replace(/\p{Cs}$/u, '') || 'user'
  for (let number = 1; ; number++) {
    const username = number === 1 ? stem : `${stem}${number}`
    if (await isFree(username)) return username
  }
}

export function usernameProblem(username: string): string | undefined {
  const max = longest.username
  if (username.length <= max && usernamePattern.test(username) && !invisible.test(username)) return undefined
  return t(
    'A username has up to {max} letters, digits, dots, hyphens and underscores, and does not start with a dot or a hyphen.',
    { max },
  )
}

export function nameProblem(name: string): string | undefined {
  const max = longest.name
  if (isOneLine(name, max)) return undefined
  return t('A name is one line of up to {max} characters, without tabs or control characters.', { max })
}

export function emailProblem(email: string): string | undefined {
  if (email.length <= longest.email && emailPattern.test(email)) return undefined
  return t('“{email}” is not an email address.', { email: email.slice(0, 80) })
}

/** An address as it would be stored, or an `InvalidInput`. */
export function checkedEmail(given: string): string {
  const email = tidy(given) ?? ''
  const problem = emailProblem(email)
  if (problem) throw new InvalidInput('email', problem)
  return email
}
