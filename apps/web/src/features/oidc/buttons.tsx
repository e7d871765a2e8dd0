import { takesPasswords } from '@hagg/lib/accounts'
import { Icon } from '@hagg/lib/assets'
import { type Context, localUrl } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import type { Html } from '@hagg/lib/html'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { isTrusted, type Provider } from './providers.ts'

/** A link and no form: `form-action` would keep a form's redirect from leaving for the provider. */
const button = (deps: Deps, { id, name }: Provider, to: 'sign-in' | 'confirm', next?: string): Html => (
  <a
    class={['btn w-100 mt-3', takesPasswords(deps) ? 'btn-outline-secondary' : 'btn-primary']}
    href={paths.begin({ provider: id, to, next: localUrl(next) })}
    data-signs-in
  >
    <Icon name="building" /> {t('Sign in with {provider}', { provider: name })}
  </a>
)

/** A user who confirms that it is them gets those of their own identities. */
export async function SignInButtons(ctx: Context, deps: Deps, next: string | undefined): Promise<Html[]> {
  const own = ctx.user && (await deps.oidc.of(ctx.user.id))
  return deps.oidc
    .providers()
    .filter(({ issuer }) => own?.some((one) => one.issuer === issuer) ?? true)
    .map((provider) => button(deps, provider, own ? 'confirm' : 'sign-in', next))
}

/** Only a provider that is trusted with addresses leads to the invitation. */
export const InvitedButtons = (deps: Deps, next: string | undefined): Html[] =>
  deps.oidc
    .providers()
    .filter(isTrusted)
    .map((provider) => button(deps, provider, 'sign-in', next))
