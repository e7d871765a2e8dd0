// Which account a person gets: the one that is linked, one that waits for their address, or a new one.

import { usernameFrom } from '@hagg/lib/accounts'
import type { User } from '@hagg/lib/context'
import { HttpError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { currentScope, withScope } from '@hagg/lib/scope'
import { eq } from 'drizzle-orm'
import { t } from './messages.ts'
import { lowerCase, type Person } from './person.ts'
import { isTrusted, type Provider } from './providers.ts'
import { loginLinkUsers } from './schema.ts'

/** Throws a 403 that says why, if there is none. */
export function admit(deps: Deps, provider: Provider, person: Person): Promise<User> {
  const { db, users, oidc } = deps
  const actor = { username: undefined, from: `${currentScope().actor?.from}, ${provider.name}` }
  return db.transaction(() =>
    withScope({ actor }, async () => {
      await db.lock('users')
      const identity = await oidc.find(person)
      if (identity) return oidc.use(enabled(await users.byId(identity.userId)), identity, person)
      const waiting = await claimed(deps, provider, person)
      const user = waiting ?? (await created(deps, provider, person))
      return oidc.link(enabled(user).id, person, { quietly: !waiting })
    }),
  )
}

function enabled(user: User | undefined): User {
  if (user && !user.disabled) return user
  throw new HttpError(403, t('Your account is disabled. Ask an administrator.'))
}

const vouchesFor = (provider: Provider, { email, verified }: Person, address: string | null) =>
  isTrusted(provider) && verified && lowerCase(email ?? '') === lowerCase(address ?? '')

async function isUnused({ db, users, oidc }: Deps, { id }: User): Promise<boolean> {
  const [byLink] = await db.select().from(loginLinkUsers).where(eq(loginLinkUsers.userId, id))
  return !byLink && !(await users.hasPassword(id)) && (await oidc.of(id)).length === 0
}

/** An address opens only an account that nobody has signed in to. */
async function claimed(deps: Deps, provider: Provider, person: Person): Promise<User | undefined> {
  const user = person.email && (await deps.users.byLogin(person.email))
  if (!user) return undefined
  if (vouchesFor(provider, person, user.email) && (await isUnused(deps, user))) return user
  throw new HttpError(403, notLinked(provider, person))
}

async function created(deps: Deps, provider: Provider, person: Person): Promise<User> {
  const { users, policy } = deps
  const [invited, signedUp] = [await invitedRoles(deps, provider, person), signUpRoles(provider, person)]
  if (!invited && !signedUp)
    throw new HttpError(403, provider.signUp ? otherDomain(provider, person) : notLinked(provider, person))
  const roles = invited?.length ? invited : (signedUp ?? [])
  const isFree = async (name: string) => !policy.mentionsUser(name) && !(await users.byLogin(name))
  const username = await usernameFrom(person.handle, isFree)
  // Invitations to teams go by a user's address, so one that nobody has checked is not kept.
  const email = person.verified ? person.email : null
  return users.create(
    { username, email, name: person.name, roles: roles.filter((role) => policy.role(role)) },
    'app',
  )
}

async function invitedRoles({ features }: Deps, provider: Provider, person: Person) {
  if (!person.email || !vouchesFor(provider, person, person.email)) return undefined
  for (const feature of features.list) {
    const invitation = await feature.signIn?.takeInvitation?.(person.email, features.depsOf(feature))
    if (!invitation) continue
    if (vouchesFor(provider, person, invitation.email)) return invitation.roles
    throw new HttpError(403, notLinked(provider, person))
  }
  return undefined
}

function signUpRoles({ signUp }: Provider, person: Person): readonly string[] | undefined {
  if (!signUp) return undefined
  const { domains = [], role } = signUp
  const domain = person.verified && lowerCase(person.email?.split('@')[1] ?? '')
  if (domains.length > 0 && !domains.some((one) => lowerCase(one) === domain)) return undefined
  return role ? [role] : []
}

const otherDomain = ({ name, signUp }: Provider, { label }: Person): string =>
  t('A new account takes a verified address at {domains}. You are {label} at {provider}.', {
    domains: signUp?.domains?.join(', ') ?? '',
    provider: name,
    label,
  })

/** The same words whether or not an account has the address. */
const notLinked = ({ name }: Provider, { label }: Person): string =>
  t(
    '{label} at {provider} is linked to no account here. If you have one, sign in to it another way, and link it on its account page. Otherwise ask an administrator.',
    { label, provider: name },
  )
