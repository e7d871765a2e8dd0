import type { Feature } from '@hagg/lib/features'
import { liveReload } from './dev/index.tsx'
import { auth } from './features/auth/index.ts'
import { dashboard } from './features/dashboard/index.ts'
import { home } from './features/home/index.tsx'
import { language } from './features/language/index.tsx'
import { system } from './features/system/index.ts'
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
]
