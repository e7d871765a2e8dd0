import { closest } from '@hagg/lib/text'

/** What a column of a file can be read as. */
export const targets = [
  'username',
  'email',
  'name',
  'firstName',
  'lastName',
  'roles',
  'status',
  'disabled',
  'enabled',
] as const

export type Target = (typeof targets)[number]

/** A heading or a word without what people vary: `E-Mail`, `e mail` and `email` are one. */
export function keyOf(text: string): string {
  const plain = text.normalize('NFKC').toLowerCase()
  return plain.replace(/[^\p{L}\p{N}]/gu, '') || plain.trim()
}

/** Add the headings of your own directory here. */
const known: Record<Target, string> = {
  username: `username, user, login, login name, user principal name, upn, sAMAccountName,
    Benutzername, Benutzer, Nutzername, Anmeldename, Benutzerprinzipalname`,
  email: `email, mail, email address, mail address, primary email, primary email address, work email,
    E-Mail-Adresse, Mailadresse`,
  name: 'name, display name, full name, real name, Anzeigename, vollständiger Name',
  firstName: 'first name, first, given name, forename, Vorname',
  lastName: 'last name, last, surname, family name, Nachname, Familienname',
  roles: 'roles, role, Rollen, Rolle',
  status: 'status, account status, Kontostatus',
  disabled: `disabled, suspended, blocked, inactive, deactivated, block sign in, block credential,
    gesperrt, deaktiviert, inaktiv`,
  enabled: 'enabled, active, account enabled, aktiv, aktiviert, Konto aktiviert',
}

const byKey = new Map(
  targets.flatMap((target) => known[target].split(',').map((heading) => [keyOf(heading), target] as const)),
)

/** Entra's template has `Any label [property]`. Its `accountEnabled` is headed "Block sign in", and means that. */
const byProperty = new Map<string | undefined, Target>([
  ['userprincipalname', 'username'],
  ['displayname', 'name'],
  ['givenname', 'firstName'],
  ['surname', 'lastName'],
  ['accountenabled', 'disabled'],
])

const remark = /[[(](required|optional|read only|erforderlich|yes\/no|ja\/nein)[\])]/gi

export function recognise(heading: string): Target | undefined {
  const key = keyOf(heading.replace(remark, ''))
  const property = /.\[(\w+)\]/.exec(heading)?.[1]?.toLowerCase()
  // As in Okta's `user.login` and `profile.email`, and in `isActive`.
  const bare = key.replace(/^(user|profile|is)/, '')
  return byProperty.get(property) ?? byKey.get(key) ?? byKey.get(bare)
}

/** What a heading would be read as, were it spelt right. */
export function nearlyRecognise(heading: string): Target | undefined {
  return byKey.get(closest(keyOf(heading.replace(remark, '')), byKey.keys()) ?? '')
}

const password =
  /passw|kennw|pwd|passphrase|passcode|secret(?!ar)|hash|^(pass|pw|pin)$|contraseña|motdepasse|wachtwoord/

export function isPassword(heading: string): boolean {
  const key = keyOf(heading.replace(remark, ''))
  return password.test(key) || closest(key, ['password', 'passwort']) !== undefined
}

export const isAddress = (cell: string): boolean => /^[^\s@]+@[^\s@]+$/.test(cell)
