import { isAnyBreached } from './breached.ts'
import { t } from './messages.ts'

/** In characters. */
export const passwordLength = { min: 12, max: 1024 } as const

/**
 * Why a new password will not do, or nothing if it will. Any script and any mix of characters is fine.
 * `names` are words that it must not just repeat, such as the username.
 */
export async function passwordProblem(
  password: string,
  names: readonly (string | null | undefined)[] = [],
): Promise<string | undefined> {
  const { min, max } = passwordLength
  const length = password.length > max * 4 ? Number.POSITIVE_INFINITY : [...password.normalize('NFC')].length
  if (length < min) return t('Use at least {min} characters for the password.', { min })
  if (length > max) return t('Use at most {max} characters for the password.', { max })

  const lower = password.toLowerCase()
  const suffix = /[\d\p{P}\p{S}\s]{0,6}$/u.exec(lower)?.[0] ?? ''
  const stems = Array.from({ length: suffix.length + 1 }, (_, cut) => lower.slice(0, lower.length - cut))
  const guessable = (await isAnyBreached(stems)) || /^(.{1,4})\1+$/su.test(lower) || isMadeOf(lower, names)
  return guessable ? t('That password is too easy to guess. Try a few unrelated words.') : undefined
}

/** Whether no letter is left once the names are taken out, as with `Ada.Lovelace-1815`. */
function isMadeOf(password: string, names: readonly (string | null | undefined)[]): boolean {
  const lettersOf = (text: string): string => text.toLowerCase().normalize('NFC').replace(/\P{L}/gu, '')
  const words = names.map((name) => lettersOf(name ?? '')).sort((a, b) => b.length - a.length)
  const letters = lettersOf(password)
  const rest = words.reduce((text, word) => (word ? text.replaceAll(word, '') : text), letters)
  return names.some((name) => name?.toLowerCase() === password) || (letters.length >= 3 && rest === '')
}
