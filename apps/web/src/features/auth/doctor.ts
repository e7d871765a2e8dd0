import { checkSessionCookie } from '@hagg/lib/accounts'
import { type Diagnosis, failure, warning } from '@hagg/lib/doctor'
import type { Deps } from '@hagg/lib/features'
import { sessionCookie } from './session.ts'
import { firstRole } from './setup.tsx'

export const checkCookie = ({ app, config }: Deps): Diagnosis[] =>
  checkSessionCookie(config.SESSION_COOKIE_NAME, sessionCookie(config), app.origin)

export async function checkSetup({ policy, users }: Deps): Promise<Diagnosis[]> {
  if (policy.role(firstRole)) return []
  // Before there is a database, the first account may yet come from a backup.
  const done = await users.anyCanSignIn().catch(() => undefined)
  if (done) return []
  return [
    (done === false ? failure : warning)(
      `The set-up link gives the first account the role ${firstRole}, which the policy lacks.`,
      `Add "p, ${firstRole}, *" to the policy, or make that account with "hagg user create".`,
    ),
  ]
}
