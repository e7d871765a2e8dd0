import { setImmediate } from 'node:timers/promises'
import { and, eq, inArray, isNotNull, or, sql } from 'drizzle-orm'
import type { Deps } from '../../app/features/index.ts'
import { type Column, fold, type Table } from '../../data/db/index.ts'
import type { Rows } from '../../data/store/index.ts'
import type { Account } from './account.ts'
import { singleSignOn } from './parts.ts'

/** The app's tables, with the columns that are asked about. */
export interface UserTables {
  users: Table & Record<'id' | 'usernameKey' | 'emailKey' | 'passwordHash' | 'disabled' | 'locale', Column>
  userRoles: Table & Record<'userId' | 'role', Column>
}

/** What an app asks about users, and the two writes that no rule applies to. */
export interface UserQueries {
  byId(id: number): Promise<Account | undefined>
  /** By username or email, in any letter case. */
  byLogin(login: string): Promise<Account | undefined>
  all(q?: string): Promise<Account[]>
  /** Like `all`, but holding only a hundred at a time. */
  each(q?: string): AsyncGenerator<Account>
  /** The hash is read second, so it is never older than the user's `version`. */
  findCredentials(login: string): Promise<{ user: Account; passwordHash: string | null } | undefined>
  hasPassword(id: number): Promise<boolean>
  canSignIn(id: number): Promise<boolean>
  /** Sample and imported users have no way in at first. */
  anyCanSignIn(): Promise<boolean>
  setLocale(id: number, locale: string | null): Promise<void>
  /** Replaces a hash with a stronger one of the same password, unless that has changed meanwhile. */
  rehash(id: number, before: string, after: string): Promise<void>
}

export function userQueries(
  deps: Deps,
  { users, userRoles }: UserTables,
  rows: Rows<Account>,
): UserQueries & {
  /** Those who can sign in, and hold one of these roles or have one of these names. */
  active(roles: string[], usernames: string[]): Promise<Account[]>
} {
  const { db } = deps
  const provider = () => singleSignOn(deps)
  const passwordHash = sql<string | null>`${users.passwordHash}`
  const hashes = () => db.select({ passwordHash }).from(users)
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

  async function byLogin(login: string): Promise<Account | undefined> {
    const [found] = await (login.includes('@') ? byEmail : byUsername)({ key: fold(login.trim()) })
    return found && rows.find(Number(found.id))
  }

  return {
    byId: (id) => rows.find(id),
    byLogin,
    all: (q) => rows.list(matching(q)),
    async *each(q) {
      let after: string | undefined
      do {
        const slice = await rows.slice({ ...matching(q), after, limit: 100 })
        yield* slice.rows
        after = slice.next
        // SQLite answers without a pause, which would keep other requests waiting.
        await setImmediate()
      } while (after)
    },
    async findCredentials(login) {
      const user = await byLogin(login)
      const [secret] = await hashOf({ id: user?.id ?? 0 })
      return user && secret && { user, ...secret }
    },
    hasPassword: async (id) => Boolean((await hashOf({ id }))[0]?.passwordHash),
    canSignIn: async (id) => (await hashes().where(and(eq(users.id, id), canSignIn()))).length > 0,
    anyCanSignIn: async () => (await hashes().where(hasWayIn()).limit(1)).length > 0,
    active(roles, usernames) {
      const holders = db
        .select({ id: userRoles.userId })
        .from(userRoles)
        .where(inArray(userRoles.role, roles))
      const wanted = or(inArray(users.id, holders), inArray(users.usernameKey, usernames.map(fold)))
      return rows.list({ where: and(wanted, eq(users.disabled, false), canSignIn()) })
    },
    async setLocale(id, locale) {
      await db.update(users).set({ locale }).where(eq(users.id, id))
    },
    async rehash(id, before, after) {
      await db
        .update(users)
        .set({ passwordHash: after })
        .where(and(eq(users.id, id), eq(users.passwordHash, before)))
    },
  }
}
