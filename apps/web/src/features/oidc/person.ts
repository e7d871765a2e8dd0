// What a provider's claims say of a person. This is where providers differ.
import { emailProblem } from '@hagg/lib/accounts'
import { isOneLine } from '@hagg/lib/text'
import type { Provider } from './providers.ts'

export type Claims = Readonly<Record<string, unknown>>

export interface Person {
  issuer: string
  subject: string
  /** To tell one identity from another on a page. */
  label: string
  email: string | null
  verified: boolean
  name: string | null
  /** What to make a username from. */
  handle: string
  roles: string[]
  /** The provider left the groups out, because there are too many. */
  overflow: boolean
}

export const isGoogle = ({ issuer }: Provider): boolean => issuer === 'https://accounts.google.com/'

function lineOf(value: unknown, max = 100): string | null {
  const text = typeof value === 'string' ? value.trim().toWellFormed().normalize('NFC') : ''
  return text && isOneLine(text, max) ? text : null
}

function groupsIn(claims: Claims, { rolesClaim: name = 'groups' }: Provider): unknown {
  return claims[name] ?? name.split('.').reduce<unknown>((outer, key) => Object(outer)[key], claims)
}

export const lacksClaims = (provider: Provider, token: Claims): boolean =>
  token.email_verified === undefined ||
  (Boolean(provider.roles?.length) && groupsIn(token, provider) === undefined)

function isVerified(provider: Provider, claims: Claims, email: string): boolean {
  // Entra's optional claim stands in for the one that it never sends.
  const said = claims.email_verified ?? claims.xms_edov
  // Google answers only for its own mailboxes. Any other was checked once, and may have changed hands since.
  if (isGoogle(provider) && !claims.hd && !email.endsWith('@gmail.com')) return false
  return said === undefined ? provider.trustEmail === 'always' : said === true || said === 'true'
}

export function personOf(provider: Provider, token: Claims, more: Claims): Person {
  const { sub: subject } = token
  if (typeof subject !== 'string' || !/^[^\p{Cc}\p{Cs}]{1,255}$/u.test(subject))
    throw new Error('Its subject is not a text of up to 255 characters.')
  const claims = { ...more, ...token }
  // A verdict counts only for the address that it came with.
  const hasVerdict = (token.email_verified ?? token.xms_edov) !== undefined
  const about = hasVerdict || !more.email ? token : more
  const given = lineOf(about.email, 254)
  const email = given && !emailProblem(given) ? given : null
  const name =
    lineOf(claims.name) ?? lineOf([lineOf(claims.given_name), lineOf(claims.family_name)].join(' '))
  const login = lineOf(claims.preferred_username, 254)
  const groups = groupsIn(token, provider) ?? groupsIn(more, provider)
  const held = new Set([groups ?? []].flat())
  const elsewhere = (provider.rolesClaim ?? 'groups') in Object(claims._claim_names) || claims.hasgroups
  return {
    issuer: provider.issuer,
    subject,
    label: email ?? login ?? name ?? subject,
    email,
    verified: email !== null && isVerified(provider, about, email),
    name,
    handle: login ?? email ?? name ?? '',
    roles: (provider.roles ?? []).flatMap(([group, role]) => (held.has(group) ? role : [])),
    overflow: Boolean(provider.roles?.length && groups === undefined && elsewhere),
  }
}

/** Only A to Z count as one in either case. Folding more would make `straße.de` the domain `strasse.de`. */
export const lowerCase = (address: string): string =>
  address.replace(/[A-Z]/g, (letter) => letter.toLowerCase())
