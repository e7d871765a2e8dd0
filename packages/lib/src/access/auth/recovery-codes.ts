import { randomInt } from 'node:crypto'
import { hashToken } from '../../base/secrets.ts'

// Crockford's Base32, which leaves out the letters that look like digits.
const alphabet = '0123456789abcdefghjkmnpqrstvwxyz'

/** Ten codes of 120 random bits each, which is enough to store them under a fast hash. */
export function newRecoveryCodes(): string[] {
  const group = (): string => Array.from({ length: 4 }, () => alphabet[randomInt(alphabet.length)]).join('')
  return Array.from({ length: 10 }, () => Array.from({ length: 6 }, group).join('-'))
}

/** The same for each way of copying a code by hand: any case, any separators, `O` for 0, `I` or `l` for 1. */
export function hashRecoveryCode(code: string): string {
  const plain = code.normalize('NFKC').toLowerCase()
  return hashToken(
    plain
      .replace(/[\s\p{Pd}]/gu, '')
      .replaceAll('o', '0')
      .replace(/[il]/g, '1'),
  )
}
