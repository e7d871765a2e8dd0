import { join } from 'node:path'
import { createVault, type totpTable, type Vault, WrongKeyError } from '@hagg/lib/auth'
import { type Diagnosis, failure, passed } from '@hagg/lib/doctor'
import type { AppInfo, Deps } from '@hagg/lib/features'
import { asc, desc } from 'drizzle-orm'

const keyFileOf = (app: AppInfo): string => join(app.dataDir, 'encryption.key')

export const vaultOf = (app: AppInfo, keys: string[] | undefined): Vault =>
  createVault({ keys, keyFile: keyFileOf(app) })

/** Whether the keys open what is stored. It tries the first and the last users, who may have different keys. */
export async function checkKeys(
  { app, db, totp }: Deps,
  table: ReturnType<typeof totpTable>,
  vault: Vault,
): Promise<Diagnosis[]> {
  // This reads the key file, and throws if that is damaged.
  await opens(vault.open('', ''))
  for (const order of [asc, desc]) {
    const rows = await db.select().from(table).orderBy(order(table.userId)).limit(200)
    for (const { userId, secret } of rows) {
      if (await opens(totp.reveal(userId, secret, { issuer: '', label: '' }))) continue
      return [
        failure(
          `No key opens the authenticator of the user with the id ${userId}, so their codes will fail.`,
          `Add the key that sealed it to ENCRYPTION_KEY, or bring back ${keyFileOf(app)}.`,
        ),
      ]
    }
  }
  return [passed('The keys open the authenticators.')]
}

const opens = (attempt: Promise<unknown>): Promise<boolean> =>
  attempt.then(
    () => true,
    (error) => (error instanceof WrongKeyError ? false : Promise.reject(error)),
  )
