import { takesPasswords } from '@hagg/lib/accounts'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { createLimiter } from '@hagg/lib/limits'
import { rateLimit } from '@hagg/lib/middleware'
import { anyone, signedIn } from '@hagg/lib/routing'
import { withPasswords } from '../auth/index.ts'
import { checkPasskeys } from './doctor.ts'
import { add, remove, rename, Section, sendAddOptions, showAdd, showEdit } from './manage.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { passkeys as passkeysTable } from './schema.ts'
import { SignInButton, sendSignInOptions, signIn } from './sign-in.tsx'
import { type PasskeyStore, passkeyStore } from './store.ts'

declare module '@hagg/lib/features' {
  interface Services {
    passkeys: PasskeyStore
  }
}

/** Signing in without a password, with a key that a device or a password manager holds. */
export const passkeys: Feature = defineFeature({
  name: 'passkeys',
  needs: { users: '*', auth: '*', account: '*' },
  tables: [passkeysTable],
  service: ({ db }) => passkeyStore(db),
  assets: {
    'passkeys.js': new URL('./passkeys.js', import.meta.url),
    'vendor/webauthn.js': new URL(
      '../dist/bundle/index.umd.min.js',
      import.meta.resolve('@simplewebauthn/browser'),
    ),
  },
  signIn: { button: (ctx, deps, next) => takesPasswords(deps) && SignInButton(ctx, deps, next) },
  account: {
    section: (ctx, deps) => takesPasswords(deps) && Section(ctx, deps),
    async removeFactors(user, { passkeys }) {
      const { length } = await passkeys.remove(user.id)
      return length > 0 ? `${length} ${length === 1 ? 'passkey' : 'passkeys'}` : undefined
    },
  },
  doctor: checkPasskeys,
  activities: {
    'passkey.add': (one) => t('{subject} added the passkey “{name}”.', { ...one, name: one.detail('name') }),
    'passkey.remove': (one) =>
      t('{subject} removed the passkey “{name}”.', { ...one, name: one.detail('name') }),
  },
  routes(route, deps) {
    // A passkey cannot be guessed, but each request writes a row. One sign-in is two requests.
    const perAddress = createLimiter(deps.limits, { name: 'passkey', limit: 120, window: 60_000 })
    route.group({ access: anyone, middleware: [withPasswords(deps), rateLimit(perAddress)] }, (route) => {
      route.post(paths.signInOptions, sendSignInOptions(deps))
      route.post(paths.signIn, signIn(deps))
    })
    route.group(
      { access: signedIn, middleware: [withPasswords(deps), deps.account.recentSignIn] },
      (route) => {
        route.get(paths.add, showAdd(deps))
        route.post(paths.add, add(deps))
        route.post(paths.addOptions, sendAddOptions(deps))
        route.get(paths.edit, showEdit(deps))
        route.post(paths.edit, rename(deps))
        route.post(paths.remove, remove(deps))
      },
    )
  },
})
