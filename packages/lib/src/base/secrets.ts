import { hash, randomBytes, timingSafeEqual } from 'node:crypto'

/** 256 random bits, fit for a cookie or a URL. */
export function randomToken(): string {
  return randomBytes(32).toString('base64url')
}

/** What to store in place of a token. A fast hash is enough, since a token cannot be guessed. */
export function hashToken(token: string): string {
  return hash('sha256', token, 'base64url')
}

/** Compares in a time that says nothing of where two secrets differ. */
export function sameSecret(a: string, b: string): boolean {
  return timingSafeEqual(hash('sha256', a, 'buffer'), hash('sha256', b, 'buffer'))
}

/** Whether a key or a column is named like a secret. It is a second guard: whoever records should pass none. */
export const isSecretName = (name: string): boolean =>
  /pass(word|phrase|wd)|secret|token|hash|cookie|authorization|credential|(api|private).?key|recovery.?code/i.test(
    name,
  )
