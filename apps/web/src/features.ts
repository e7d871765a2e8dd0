import { system } from '@hagg/lib/app'
import { liveReload } from '@hagg/lib/dev'
import type { Feature } from '@hagg/lib/features'
import { auth } from './features/auth/index.ts'
import { dashboard } from './features/dashboard/index.ts'
import { home } from './features/home/index.tsx'
import { users } from './features/users/index.ts'
import { layout } from './layout/index.ts'

/** All that the app is made of. To drop an optional feature, delete its folder and its line. */
export const features: Feature[] = [
  system,
  layout,
  home,
  users,
  auth,
  dashboard,
  liveReload,
  // Optional
  (await import('./features/language/index.tsx')).language,
  (await import('./features/telemetry/index.ts')).telemetry,
  (await import('./features/jobs/index.ts')).jobs,
  (await import('./features/mail/index.ts')).mail,
  (await import('./features/live/index.ts')).live,
  (await import('./features/uploads/index.ts')).uploads,
  (await import('./features/backups/index.ts')).backups,
  (await import('./features/notes/index.ts')).notes,
  (await import('./features/account/index.ts')).account,
  (await import('./features/registration/index.tsx')).registration,
  (await import('./features/password-reset/index.tsx')).passwordReset,
  (await import('./features/passkeys/index.ts')).passkeys,
  (await import('./features/totp/index.ts')).totp,
  (await import('./features/oidc/index.ts')).oidc,
  (await import('./features/impersonation/index.ts')).impersonation,
  (await import('./features/asvs/index.ts')).asvs,
  (await import('./features/teams/index.ts')).teams,
  (await import('./features/api/index.ts')).api,
  (await import('./features/webhooks/index.ts')).webhooks,
  (await import('./features/user-csv/index.ts')).userCsv,
  (await import('./features/admin/index.ts')).admin,
  (await import('./features/audit/index.ts')).audit,
  (await import('./features/patterns/index.ts')).patterns,
]
