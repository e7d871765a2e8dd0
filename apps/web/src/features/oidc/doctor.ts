import { type Diagnosis, failure, passed, warning } from '@hagg/lib/doctor'
import { callbackPath } from './paths.ts'
import { isGoogle } from './person.ts'
import { causesOf, connect, reasonOf, Unreachable } from './protocol.ts'
import { isLoopback, type OidcDeps, type Provider } from './providers.ts'

/** Mistakes that can be seen without asking a provider. They stop the start. */
export function mistakes({ oidc, policy, settings }: OidcDeps): Diagnosis[] {
  const providers = oidc.providers()
  if (settings.OIDC_ONLY && providers.length === 0)
    return [failure('OIDC_ONLY is on, but there is no provider.', 'Set OIDC_ISSUER, or switch it off.')]
  return providers.flatMap(({ name, roles = [], signUp }) =>
    [...roles.map(([, role]) => role), ...(signUp?.role ? [signUp.role] : [])]
      .filter((role) => !policy.role(role))
      .map((role) =>
        failure(
          `${name} would give the role "${role}", by OIDC_ROLES or OIDC_DEFAULT_ROLE.`,
          `The roles are: ${policy.roles().join(', ')}.`,
        ),
      ),
  )
}

export async function checkProviders(deps: OidcDeps): Promise<Diagnosis[]> {
  const checks = deps.oidc.providers().map(async (one) => [...risks(deps, one), await reach(deps, one)])
  return [...mistakes(deps), ...(await Promise.all(checks)).flat()]
}

function risks({ app, settings }: OidcDeps, provider: Provider): Diagnosis[] {
  const { name, signUp, trustEmail = 'never' } = provider
  const isLocalOnly = isLoopback(new URL(app.origin)) && !isLoopback(new URL(provider.issuer))
  return [
    isLocalOnly &&
      !app.development &&
      warning(
        `${name} would send people back to ${app.origin}.`,
        'Set SERVER_BASE_URL to the address that users open.',
      ),
    isGoogle(provider) &&
      signUp?.domains?.length === 0 &&
      warning(
        'Whoever Google signs in gets an account.',
        'Set OIDC_SIGNUP_DOMAINS, or make the client an internal one.',
      ),
    settings.OIDC_ONLY &&
      !signUp &&
      trustEmail === 'never' &&
      warning(
        `Imported and invited people cannot get in through ${name}, and have no other way.`,
        'Set OIDC_TRUST_EMAIL, or give each a link from "hagg user login-link".',
      ),
  ].filter((found) => found !== false)
}

async function reach({ app, settings }: OidcDeps, provider: Provider): Promise<Diagnosis> {
  const { name, issuer } = provider
  const callback = app.origin + callbackPath(provider.id)
  try {
    const { keys, refusal } = await (await connect(provider, settings.OIDC_TIMEOUT)).probe(callback)
    const { error, status } = Object(refusal)
    if (keys === 0)
      return failure(`${name} publishes no keys.`, 'Have it sign ID tokens with a key pair, such as RS256.')
    if (status === 401 || error === 'invalid_client' || error === 'unauthorized_client') {
      const cure = 'Check OIDC_CLIENT_ID, OIDC_CLIENT_SECRET and OIDC_CLIENT_AUTH.'
      return failure(`${name} refuses this client: ${reasonOf(refusal)}`, cure)
    }
    if (causesOf(refusal).some((one) => one instanceof Unreachable)) throw refusal
    return passed(`${name} answers at ${issuer}. It must know the redirect URI ${callback}`)
  } catch (error) {
    return failure(
      `${name} cannot be used: ${reasonOf(error)}`,
      `Check OIDC_ISSUER, and that this machine reaches ${issuer}`,
    )
  }
}
