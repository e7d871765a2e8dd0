import { setImmediate } from 'node:timers/promises'
import type { User } from '@hagg/lib/context'
import { type Column, type Database, fold } from '@hagg/lib/db'
import type { Rows } from '@hagg/lib/store'
import { and, eq, inArray, isNotNull, or, sql } from 'drizzle-orm'
import type { SingleSignOn } from './parts.ts'
import { userRoles, users } from './schema.ts'

/** What the rest of the app asks about users, and the two writes that no rule applies to. */
export function userQueries(db: Database, rows: Rows<User>, provider: () => SingleSignOn | undefined) {
  const hashes = () => db.select({ passwordHash: users.passwordHash }).from(users)
  const hashOf = db.prepare(hashes().where(eq(users.id, sql.placeholder('id'))))
  const idBy = (key: Column) =>
    db.prepare(
      db
        .select({ id: users.id })
        .from(users)
        .where(eq(key, sql.placeholder('key'))),
    )
  const [byEmail, byUsername] = [idBy(users.emailKey), idBy(users.usernameKey)]
  const hasWayIn = () => or(isNotNull(users.passwordHash), provider()?.linked)
  const canSignIn = () => (provider()?.only ? provider()?.linked : hasWayIn())
  const matching = (q?: string) => ({ q, search: ['username', 'name', 'email'], sort: 'username' }) as const

  /** By username or email, in any letter case. */
  async function byLogin(login: string): Promise<User | undefined> {
    const [found] = await (login.includes('@') ? byEmail : byUsername)({ key: fold(login.trim()) })
    return found && rows.find(found.id)
  }

  return {
    byId: (id: number) => rows.find(id),
    byLogin,
    all: (q?: string) => rows.list(matching(q)),
    /** Like `all`, but holding only a hundred at a time. */
    async *each(q?: string): AsyncGenerator<User> {
      let after: string | undefined
      do {
        const slice = await rows.slice({ ...matching(q), after, limit: 100 })
        yield* slice.rows
        after = slice.next
        // SQLite answers without a pause, which would keep other requests waiting.
        await setImmediate()
      } while (after)
    },
    /** The hash is read second, so it is never older than the user's `version`. */
    async findCredentials(login: string) {
      const user = await byLogin(login)
      const [secret] = await hashOf({ id: user?.id ?? 0 })
      return user && secret && { user, ...secret }
    },
    hasPassword: async (id: number) => Boolean((await hashOf({ id }))[0]?.passwordHash),
    canSignIn: async (id: number) => (await hashes().where(and(eq(users.id, id), canSignIn()))).length > 0,
    /** Sample and imported users have no way in at first. */
    anyCanSignIn: async () => (await hashes().where(hasWayIn()).limit(1)).length > 0,
    /** Those who can sign in, and hold one of these roles or have one of these names. */
    active(roles: string[], usernames: string[]) {
      const holders = db
        .select({ id: userRoles.userId })
        .from(userRoles)
        .where(inArray(userRoles.role, roles))
      const wanted = or(inArray(users.id, holders), inArray(users.usernameKey, usernames.map(fold)))
      return rows.list({ where: and(wanted, eq(users.disabled, false), canSignIn()) })
    },
    async setLocale(id: number, locale: string | null) {
      await db.update(users).set({ locale }).where(eq(users.id, id))
    },
    /** Replaces a hash with a stronger one of the same password, unless that has changed meanwhile. */
    async rehash(id: number, before: string, after: string) {
      await db
        .update(users)
        .set({ passwordHash: after })
        .where(and(eq(users.id, id), eq(users.passwordHash, before)))
    },
  }
}
