import { usernameFrom } from '@hagg/lib/accounts'
import type { User } from '@hagg/lib/context'
import { fold, type Scratch, type ScratchMap } from '@hagg/lib/db'
import type { Deps } from '@hagg/lib/features'
import { eq, inArray, or, sql } from 'drizzle-orm'
import { usersTable } from '../users/index.ts'
import type { Entry } from './rows.ts'

/** By folded name or address, since a username never holds an @. A key that nobody has is there too. */
export type Owners = Map<string, User | undefined>

export const loginsOf = ({ username, login, values }: Entry): string[] =>
  [username, values.email ?? '', login].filter(Boolean)

const stemOf = ({ login, values }: Entry): Promise<string> =>
  usernameFrom(login || (values.email ?? ''), () => true)

/** The users whom some entries name, or who have a username that would be derived for one. */
export async function ownersOf({ users }: Deps, entries: Entry[]): Promise<Owners> {
  const stems = await Promise.all(entries.filter(({ username }) => !username).map(stemOf))
  const owners: Owners = new Map(
    [...entries.flatMap(loginsOf), ...stems].map((key) => [fold(key), undefined]),
  )
  const { names = [], addresses = [] } = Object.groupBy(owners.keys(), (key) =>
    key.includes('@') ? 'addresses' : 'names',
  )
  const where = or(inArray(usersTable.usernameKey, names), inArray(usersTable.emailKey, addresses))
  for (const user of await users.rows.list({ where })) {
    owners.set(fold(user.username), user)
    if (user.email) owners.set(fold(user.email), user)
  }
  return owners
}

/** Gives usernames that no user, no entry and no line of the policy has. */
export function usernameMaker({ db, policy }: Deps, scratch: Scratch, entries: Iterable<Entry>) {
  const { id, usernameKey } = usersTable
  const stored = db.prepare(
    db
      .select({ id })
      .from(usersTable)
      .where(eq(usernameKey, sql.placeholder('key'))),
  )
  // Counting on from the last number keeps thousands of `info@` linear.
  const numbers = scratch.map()
  let taken: ScratchMap | undefined

  async function isTaken(username: string, owners: Owners): Promise<boolean> {
    if (!taken) {
      taken = scratch.map()
      for (const entry of entries) if (entry.username) taken.set(fold(entry.username), 1)
    }
    const key = fold(username)
    if (taken.get(key) || policy.mentionsUser(username)) return true
    return owners.has(key) ? owners.get(key) !== undefined : (await stored({ key })).length > 0
  }

  return async (entry: Entry, owners: Owners): Promise<{ username: string; numbered: boolean }> => {
    const stem = await stemOf(entry)
    let [username, number] = [stem, numbers.get(fold(stem)) ?? 1]
    while (await isTaken(username, owners)) username = `${stem}${++number}`
    if (username !== stem) numbers.set(fold(stem), number)
    taken?.set(fold(username), 1)
    return { username, numbered: username !== stem }
  }
}
