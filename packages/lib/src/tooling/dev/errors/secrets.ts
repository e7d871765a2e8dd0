import { isSecretName } from '../../../base/secrets.ts'

export type Pair = readonly [name: string, value: string]

export const hidden = '••••••'

const secretWord =
  /^(auth|bearer|card|code|csrf|cvc|cvv|iban|jwt|key|nonce|otp|pass|pin|pw|pwd|session|sid|sig|signature|ssn|totp|xsrf)s?$/i
/** What the other password of a form goes by. */
const secretAlone = /^(current|old|confirm|confirmation|repeat)$/i
const wordsIn = (text: string): string[] => text.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? []

/** Wider than `isSecretName`, since hiding too much costs a report little. */
export const soundsSecret = (name: string): boolean =>
  isSecretName(name) || secretAlone.test(name) || wordsIn(name).some((word) => secretWord.test(word))

const uuid = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i

/** Random text changes between capitals, small letters and digits far more often than a name does. */
function looksRandom(run: string): boolean {
  if (uuid.test(run)) return false
  const asLongAsOurTokens = run.length === 43 && /[A-Z]/.test(run)
  return (
    asLongAsOurTokens ||
    /^[\da-f]{32,}$/i.test(run) ||
    (/\d/.test(run) && wordsIn(run).length > run.length / 4)
  )
}

/** Also in an address that is itself the value of a query, as `next` is. */
const inQuery = /((?:[?&;#]|%3F|%26)([\w.-]{1,60})(?:=|%3D))(?:(?!%26|%3F)[^\s&?;#"'])+/gi

/** A shorter one would be found in words that have nothing to do with it. */
const shortest = 4

/** The secrets of one request. What is hidden in one place is hidden wherever it is quoted. */
export class Secrets {
  readonly #values = new Set<string>()
  #longestFirst: string[] | undefined

  add(value: string): void {
    const inUrl = encodeURIComponent(value.toWellFormed())
    const inForm = new URLSearchParams({ '': value }).toString().slice(1)
    for (const form of [value, value.trim(), inUrl, inForm, JSON.stringify(value).slice(1, -1)])
      this.#values.add(form)
    this.#longestFirst = undefined
  }

  has(value: string): boolean {
    return value !== '' && this.#values.has(value)
  }

  /** The pairs without the values that are secret, which are noted. */
  sift(pairs: readonly Pair[], isSecret: (name: string) => boolean = soundsSecret): Pair[] {
    return pairs.map(([name, value]) => {
      if (value === '' || !isSecret(name)) return [name, value]
      this.add(value)
      return [name, hidden]
    })
  }

  /** Text without the noted secrets, and without what looks like one. */
  hideIn(text: string): string {
    this.#longestFirst ??= [...this.#values]
      .filter(({ length }) => length >= shortest)
      .sort((a, b) => b.length - a.length)
    return (
      this.#longestFirst
        .reduce((rest, value) => rest.replaceAll(value, hidden), text)
        .replace(inQuery, (all, start, name) => (soundsSecret(name) ? start + hidden : all))
        .replace(/(:\/\/[^\s:/]{0,200}:)(?!\d+[/?])\S{1,500}@/g, `$1${hidden}@`)
        .replace(/[\w-]{20,}/g, (run) => (looksRandom(run) ? hidden : run))
        // JSON.parse cites a piece of its input, which may cut through a secret.
        .replace(/^(Unexpected token) .* (is not valid JSON)$/s, `$1: ${hidden} $2`)
    )
  }
}
