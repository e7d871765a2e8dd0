import type { SettingValues } from '@hagg/lib/config'
import { UserError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import type { settings } from './settings.ts'

/** The settings describe each member. */
export interface Provider {
  /** Stands in its addresses. That of the settings is `oidc`. */
  id: string
  name: string
  issuer: string
  clientId: string
  clientSecret?: string | undefined
  clientAuth?: 'post' | 'basic' | undefined
  scopes?: string
  signUp?: { domains?: readonly string[]; role?: string | undefined } | undefined
  trustEmail?: 'never' | 'verified' | 'always'
  rolesClaim?: string
  roles?: readonly (readonly [group: string, role: string])[]
}

declare module '@hagg/lib/features' {
  interface AppParts {
    /** More providers for single sign-on. */
    oidcProviders?(deps: Deps): readonly Provider[]
  }
}

export type OidcDeps = Deps & { settings: SettingValues<typeof settings> }

/** Whether its addresses may claim an account or an invitation. */
export const isTrusted = ({ trustEmail = 'never' }: Provider): boolean => trustEmail !== 'never'

export const isLoopback = ({ hostname }: URL): boolean => /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)

/** The issuer as identities are stored under it, if it may be one. */
export function issuerOf(text: string): string | undefined {
  const url = URL.parse(text)
  const safe = url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback(url))
  const plain = url && url.href === url.origin + url.pathname && !url.pathname.includes('/.well-known/')
  return safe && plain ? url.href : undefined
}

function fromSettings({ settings }: OidcDeps): Provider[] {
  if (!settings.OIDC_ISSUER) return []
  if (!settings.OIDC_CLIENT_ID) throw new UserError('OIDC_ISSUER is set, but OIDC_CLIENT_ID is not.')
  const signUp = { domains: settings.OIDC_SIGNUP_DOMAINS, role: settings.OIDC_DEFAULT_ROLE }
  return [
    {
      id: 'oidc',
      name: settings.OIDC_NAME,
      issuer: settings.OIDC_ISSUER,
      clientId: settings.OIDC_CLIENT_ID,
      clientSecret: settings.OIDC_CLIENT_SECRET,
      clientAuth: settings.OIDC_CLIENT_AUTH,
      scopes: settings.OIDC_SCOPES,
      signUp: settings.OIDC_SIGNUP ? signUp : undefined,
      trustEmail: settings.OIDC_TRUST_EMAIL,
      rolesClaim: settings.OIDC_ROLES_CLAIM,
      roles: settings.OIDC_ROLES.map((pair) => {
        const at = pair.lastIndexOf('=')
        return [pair.slice(0, at).trim(), pair.slice(at + 1).trim()]
      }),
    },
  ]
}

/** The provider of the settings, then those that features bring. */
export function providersOf(deps: OidcDeps): Provider[] {
  const { list, depsOf } = deps.features
  const all = [...fromSettings(deps), ...list.flatMap((one) => one.oidcProviders?.(depsOf(one)) ?? [])]
  return all.map((provider, at) => {
    const { id } = provider
    const issuer = issuerOf(provider.issuer)
    if (!issuer) throw new UserError(`The issuer of the provider "${id}" must be https://, or on localhost.`)
    if (!/^[\w-]+$/.test(id) || all.findIndex((other) => other.id === id) < at)
      throw new UserError(`Give the provider "${id}" an id of its own, made of letters, digits and dashes.`)
    if (all.findIndex((other) => issuerOf(other.issuer) === issuer) < at)
      throw new UserError(`Two providers have the issuer ${issuer}. Keep one.`)
    return { ...provider, issuer }
  })
}
