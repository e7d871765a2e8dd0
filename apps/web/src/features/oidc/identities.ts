import { takesPasswords } from '@hagg/lib/accounts'
import type { User } from '@hagg/lib/context'
import { HttpError } from '@hagg/lib/errors'
import { and, eq, inArray } from 'drizzle-orm'
import { usersTable } from '../users/index.ts'
import { t } from './messages.ts'
import type { Person } from './person.ts'
import { type OidcDeps, type Provider, providersOf } from './providers.ts'
import { type Identity, identities } from './schema.ts'

export type Identities = ReturnType<typeof identityService>

/** Every change to identities, and to the roles that come with them. */
export function identityService(deps: OidcDeps) {
  const { db, users, policy, account, record } = deps
  let known: Provider[] | undefined
  // Another feature's providers can be asked for only once that is set up.
  const providers = (): Provider[] => (known ??= providersOf(deps))
  const providerOf = ({ issuer }: { issuer: string }) => providers().find((one) => one.issuer === issuer)
  const nameOf = (identity: { issuer: string }): string => providerOf(identity)?.name ?? identity.issuer
  const of = (userId: number) =>
    db.select().from(identities).where(eq(identities.userId, userId)).orderBy(identities.id)
  const set = (id: number, values: Partial<Identity>) =>
    db.update(identities).set(values).where(eq(identities.id, id))

  async function find({ issuer, subject }: Person): Promise<Identity | undefined> {
    const same = and(eq(identities.issuer, issuer), eq(identities.subject, subject))
    return (await db.select().from(identities).where(same))[0]
  }

  /** Gives a user the roles of one identity in place of those that it gave before. */
  async function setRoles(user: User, id: number, wanted: string[], by: 'app' | 'cli'): Promise<User> {
    const all = await of(user.id)
    const byHand = user.roles.filter((role) => !all.some(({ roles }) => roles.includes(role)))
    const own = [...new Set(wanted)].filter((role) => policy.role(role) && !byHand.includes(role))
    await set(id, { roles: own })
    // A provider that is no longer set up could never take its roles back.
    for (const one of all) if (one.id !== id && !providerOf(one)) await set(one.id, { roles: [] })
    const roles = [...new Set([...byHand, ...(await of(user.id)).flatMap((one) => one.roles)])]
    const same = roles.length === user.roles.length && roles.every((role) => user.roles.includes(role))
    return same ? user : users.update(user.id, { roles }, by)
  }

  /** Notes a sign-in. The provider's word holds even against the last superuser, as the CLI's does. */
  async function use(user: User, { id }: Pick<Identity, 'id'>, { label, roles }: Person): Promise<User> {
    await set(id, { label, usedAt: new Date() })
    return setRoles(user, id, roles, 'cli')
  }

  const change = <T>(userId: number, write: (user: User) => Promise<T>): Promise<T> =>
    db.transaction(async () => {
      await db.lock('users')
      const user = await users.byId(userId)
      if (!user) throw new HttpError(404)
      return write(user)
    })

  return {
    providers,
    nameOf,
    of,
    find,
    use,

    /** An identity of a provider that is no longer set up opens nothing. */
    singleSignOn() {
      const issuers = providers().map(({ issuer }) => issuer)
      if (issuers.length === 0) return undefined
      const ids = db
        .select({ id: identities.userId })
        .from(identities)
        .where(inArray(identities.issuer, issuers))
      return { linked: inArray(usersTable.id, ids), only: deps.settings.OIDC_ONLY }
    },

    link: (userId: number, person: Person, { quietly = false } = {}): Promise<User> =>
      change(userId, async (user) => {
        const { issuer, subject, label } = person
        const values = { label, provider: nameOf(person) }
        const [added] = await db
          .insert(identities)
          .values({ userId, issuer, subject, label, roles: [], usedAt: new Date() })
          .onConflictDoNothing()
          .returning()
        if (!added)
          throw new HttpError(409, t('{label} at {provider} is linked to an account already.', values))
        await record({ action: 'identity.link', subject: user.username, details: { issuer, subject, label } })
        if (!quietly)
          await account.notify(user, () => t('{label} at {provider} now opens your account.', values))
        return use(user, added, person)
      }),

    /** Its roles go with it. Only the CLI removes someone's last way in. */
    unlink: (userId: number, id: number, by: 'app' | 'cli'): Promise<void> =>
      change(userId, async (user) => {
        const all = await of(userId)
        const identity = all.find((one) => one.id === id)
        if (!identity) throw new HttpError(404)
        const hasOther =
          all.some((one) => one !== identity && providerOf(one)) ||
          (takesPasswords(deps) && (await users.hasPassword(userId)))
        if (by === 'app' && !hasOther) throw new HttpError(409, t('This is your last way in, so it stays.'))
        await setRoles(user, id, [], by)
        await db.delete(identities).where(eq(identities.id, id))
        const { issuer, subject, label } = identity
        await record({
          action: 'identity.unlink',
          subject: user.username,
          details: { issuer, subject, label },
        })
        const values = { label, provider: nameOf(identity) }
        await account.notify(user, () => t('{label} at {provider} no longer opens your account.', values))
      }),

    /** A role that someone took away, or granted once more, is no longer the provider's to remove. */
    async disown(username: string, granted?: unknown): Promise<void> {
      const user = await users.byLogin(username)
      for (const { id, roles } of user ? await of(user.id) : []) {
        const left = roles.filter((role) => role !== granted && user?.roles.includes(role))
        if (left.length < roles.length) await set(id, { roles: left })
      }
    },
  }
}
