import type { Database } from '@hagg/lib/db'
import { InvalidInput } from '@hagg/lib/errors'
import { and, eq } from 'drizzle-orm'
import { t } from './messages.ts'
import { type Passkey, passkeys } from './schema.ts'

const mostPasskeys = 20

export interface PasskeyStore {
  of(userId: number): Promise<Passkey[]>
  byCredential(credentialId: string): Promise<Passkey | undefined>
  add(passkey: typeof passkeys.$inferInsert): Promise<void>
  /** Notes a sign-in. False if the passkey was removed, or its counter moved on, since it was read. */
  use(passkey: Passkey, counter: number): Promise<boolean>
  rename(userId: number, id: number, name: string): Promise<void>
  /** Removes one of a user's passkeys, or all. Gives their names. */
  remove(userId: number, id?: number): Promise<string[]>
}

export function passkeyStore(db: Database): PasskeyStore {
  const owned = (userId: number, id?: number) =>
    and(eq(passkeys.userId, userId), id === undefined ? undefined : eq(passkeys.id, id))
  const of: PasskeyStore['of'] = async (userId) =>
    db.select().from(passkeys).where(owned(userId)).orderBy(passkeys.id)

  return {
    of,
    byCredential: async (id) => (await db.select().from(passkeys).where(eq(passkeys.credentialId, id)))[0],
    add: (passkey) =>
      db.transaction(async () => {
        await db.lock(`passkeys of ${passkey.userId}`)
        requireRoom(await of(passkey.userId))
        const { changes } = await db.insert(passkeys).values(passkey).onConflictDoNothing()
        if (changes === 0)
          throw new InvalidInput('', t('This device has a passkey for your account already.'))
      }),
    async use({ id, counter: before }, counter) {
      const unchanged = and(eq(passkeys.id, id), eq(passkeys.counter, before))
      return (await db.update(passkeys).set({ counter, usedAt: new Date() }).where(unchanged)).changes > 0
    },
    async rename(userId, id, name) {
      await db.update(passkeys).set({ name }).where(owned(userId, id))
    },
    remove: async (userId, id) =>
      (await db.delete(passkeys).where(owned(userId, id)).returning({ name: passkeys.name })).map(
        ({ name }) => name,
      ),
  }
}

export function requireRoom(existing: readonly Passkey[]): void {
  if (existing.length < mostPasskeys) return
  throw new InvalidInput(
    '',
    t('An account can have {count} passkeys. Remove one first.', { count: mostPasskeys }),
  )
}
