import { type Diagnosis, failure, warning } from '@hagg/lib/doctor'
import type { Deps } from '@hagg/lib/features'
import { canHavePasskeys } from './ceremony.ts'
import { passkeys } from './schema.ts'

export async function checkPasskeys({ app, db }: Deps): Promise<Diagnosis[]> {
  if (canHavePasskeys(app)) return []
  const cure = 'Set SERVER_BASE_URL to an https:// address with a host name.'
  const [inUse] = await db.select({ id: passkeys.id }).from(passkeys).limit(1)
  return [
    inUse
      ? failure(`Users have passkeys, which browsers will not use at ${app.origin}.`, cure)
      : warning(`Passkeys are hidden, since browsers make none at ${app.origin}.`, cure),
  ]
}
