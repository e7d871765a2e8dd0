import type { User } from '@hagg/lib/context'
import { fold } from '@hagg/lib/db'
import type { Deps } from '@hagg/lib/features'
import { inArray, or } from 'drizzle-orm'
import { usernameFrom, usersTable } from '../users/index.ts'
import type { Entry } from './rows.ts'

const batchSize = 2000

export const loginsOf = ({ username, login, values }: Entry): string[] =>
  [username, values.email ?? '', login].filter(Boolean)

/** The users whom the entries name. A username never holds an @, so one map serves for names and addresses. */
export async function ownersOf({ users }: Deps, entries: Entry[]): Promise<Map<string, User>> {
  const keys = [...new Set(entries.flatMap(loginsOf).map(fold))]
  const owners = new Map<string, User>()
  for (let done = 0; done < keys.length; done += batchSize) {
    const batch = keys.slice(done, done + batchSize)
    const where = or(inArray(usersTable.usernameKey, batch), inArray(usersTable.emailKey, batch))
    for (const user of await users.rows.list({ where })) {
      owners.set(fold(user.username), user)
      if (user.email) owners.set(fold(user.email), user)
    }
  }
  return owners
}

/** Gives usernames that no user, no entry and no line of the policy has. */
export async function usernameMaker({ db, policy }: Deps, entries: Entry[]) {
  const needed = entries.some(({ username }) => !username)
  const stored = needed ? await db.select({ username: usersTable.usernameKey }).from(usersTable) : []
  const taken = new Set([...stored, ...entries].map(({ username }) => fold(username)))
  // Counting on from the last number keeps thousands of `info@` linear.
  const numbers = new Map<string, number>()

  return async (address: string): Promise<{ username: string; numbered: boolean }> => {
    const stem = await usernameFrom(address, () => true)
    let [username, number] = [stem, numbers.get(fold(stem)) ?? 1]
    while (taken.has(fold(username)) || policy.mentionsUser(username)) username = `${stem}${++number}`
    numbers.set(fold(stem), number)
    taken.add(fold(username))
    return { username, numbered: username !== stem }
  }
}
