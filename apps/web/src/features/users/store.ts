import type { User } from '@hagg/lib/context'
import { type Database, fold, keyContains, type Page, preparePages, searchKeyOf } from '@hagg/lib/db'
import { and, asc, desc, eq, inArray, isNotNull, or, sql } from 'drizzle-orm'
import { userRoles, users } from './schema.ts'

const sortColumns = {
  username: users.searchKey,
  name: users.nameKey,
  email: users.emailKey,
  created: users.id,
}

export interface UserQuery {
  q: string
  sort: keyof typeof sortColumns
  dir: 'asc' | 'desc'
  page: number
}

export type UserValues = Pick<User, 'username'> &
  Partial<Pick<User, 'email' | 'name' | 'disabled' | 'roles'> & { passwordHash: string | null }>

/** A user's columns, without the password's hash and with their roles. */
const fields = {
  id: users.id,
  username: users.username,
  email: users.email,
  name: users.name,
  disabled: users.disabled,
  locale: users.locale,
  version: users.version,
  createdAt: users.createdAt,
  roles: sql`coalesce((select string_agg(role, ',') from ${userRoles} where user_id = users.id), '')`.mapWith(
    (list: string): readonly string[] => (list ? list.split(',').sort() : []),
  ),
}

export interface UserQueries {
  byId(id: number): Promise<User | undefined>
  /** By username or email, in any letter case. */
  byLogin(login: string): Promise<User | undefined>
  findCredentials(login: string): Promise<{ user: User; passwordHash: string | null } | undefined>
  page(query: UserQuery): Promise<Page<User>>
  all(search?: string): Promise<User[]>
  /** Whether any user has a password. Sample and invited users have none. */
  anyHasPassword(): Promise<boolean>
  setLocale(id: number, locale: string | null): Promise<void>
  /** Replaces a hash with a stronger one of the same password, unless that has changed meanwhile. */
  rehash(id: number, before: string, after: string): Promise<void>
}

export interface UserStore extends UserQueries {
  /** Those who can sign in, and hold one of these roles or have one of these names. */
  active(roles: string[], usernames: string[]): Promise<User[]>
  insert(values: UserValues): Promise<number>
  update(id: number, values: UserValues): Promise<void>
  delete(id: number): Promise<void>
}

/** The SQL for users. It checks nothing: changes go through `userService`. */
export function userStore(db: Database): UserStore {
  const select = () => db.select(fields).from(users)
  const selectById = db.prepare(select().where(eq(users.id, sql.placeholder('id'))))
  const pages = new Map<string, ReturnType<typeof preparePages<User>>>()

  const findCredentials: UserQueries['findCredentials'] = async (login) => {
    const [row] = await db
      .select({ ...fields, passwordHash: users.passwordHash })
      .from(users)
      .where(eq(login.includes('@') ? users.emailKey : users.usernameKey, fold(login.trim())))
    if (!row) return undefined
    const { passwordHash, ...user } = row
    return { user, passwordHash }
  }

  async function setRoles(userId: number, roles: readonly string[] = []): Promise<void> {
    await db.delete(userRoles).where(eq(userRoles.userId, userId))
    if (roles.length > 0) await db.insert(userRoles).values(roles.map((role) => ({ userId, role })))
  }

  return {
    byId: async (id) => (await selectById({ id }))[0],
    byLogin: async (login) => (await findCredentials(login))?.user,
    findCredentials,
    page({ q, sort, dir, page }) {
      const searching = q.trim() !== ''
      const kind = `${sort} ${dir} ${searching}`
      let read = pages.get(kind)
      if (!read) {
        const order = [sortColumns[sort], users.id].map(dir === 'asc' ? asc : desc)
        read = preparePages(
          db,
          select()
            .where(searching ? keyContains(users.searchKey, sql.placeholder('q')) : undefined)
            .orderBy(...order),
        )
        pages.set(kind, read)
      }
      return read({ page }, { q })
    },
    all: async (search) => select().where(keyContains(users.searchKey, search)).orderBy(users.usernameKey),
    anyHasPassword: async () => (await select().where(isNotNull(users.passwordHash)).limit(1)).length > 0,
    async active(roles, usernames) {
      const holders = db
        .select({ id: userRoles.userId })
        .from(userRoles)
        .where(inArray(userRoles.role, roles))
      const wanted = or(inArray(users.id, holders), inArray(users.usernameKey, usernames.map(fold)))
      return select().where(and(wanted, eq(users.disabled, false), isNotNull(users.passwordHash)))
    },

    async insert(values) {
      const [{ id } = { id: 0 }] = await db.insert(users).values(userRow(values)).returning({ id: users.id })
      await setRoles(id, values.roles)
      return id
    },
    async update(id, values) {
      await db
        .update(users)
        .set({ ...userRow(values), version: sql`${users.version} + 1` })
        .where(eq(users.id, id))
      await setRoles(id, values.roles)
    },
    async delete(id) {
      await db.delete(users).where(eq(users.id, id))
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

export function userRow({
  username,
  email = null,
  name = null,
  disabled,
  passwordHash,
}: UserValues): typeof users.$inferInsert {
  const keys = { usernameKey: fold(username), emailKey: email && fold(email), nameKey: name && fold(name) }
  return {
    username,
    email,
    name,
    disabled,
    passwordHash,
    ...keys,
    searchKey: searchKeyOf(username, name, email),
  }
}
