import type { Feature } from '@hagg/lib/features'
import { liveReload } from './dev/index.tsx'
import { account } from './features/account/index.ts'
import { admin } from './features/admin/index.ts'
import { audit } from './features/audit/index.ts'
import { auth } from './features/auth/index.ts'
import { dashboard } from './features/dashboard/index.ts'
import { home } from './features/home/index.tsx'
import { jobs } from './features/jobs/index.ts'
import { language } from './features/language/index.tsx'
import { live } from './features/live/index.ts'
import { mail } from './features/mail/index.ts'
import { notes } from './features/notes/index.ts'
import { passkeys } from './features/passkeys/index.ts'
import { passwordReset } from './features/password-reset/index.ts'
import { patterns } from './features/patterns/index.ts'
import { registration } from './features/registration/index.ts'
import { system } from './features/system/index.ts'
import { totp } from './features/totp/index.ts'
import { uploads } from './features/uploads/index.ts'
import { userCsv } from './features/user-csv/index.ts'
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
  language,
  jobs,
  mail,
  live,
  uploads,
  notes,
  account,
  registration,
  passwordReset,
  passkeys,
  totp,
  userCsv,
  admin,
  audit,
  patterns,
]
