import { QueryError } from '@hagg/lib/db'
import { type Diagnosis, failure, passed, warning } from '@hagg/lib/doctor'
import { and, count, eq, isNotNull, not, notInArray } from 'drizzle-orm'
import { usersTable } from '../users/index.ts'
import { callbackPath } from './paths.ts'
import { isGoogle } from './person.ts'
import { connect, isUnreachable, reasonOf } from './protocol.ts'
import { isLoopback, isTrusted, type OidcDeps, type Provider } from './providers.ts'
import { identities } from './schema.ts'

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
  // Before there is a database, the rest still counts.
  const users = await stranded(deps).catch((error) =>
    error instanceof QueryError ? [] : Promise.reject(error),
  )
  return [...mistakes(deps), ...(await Promise.all(checks)).flat(), ...users]
}

function risks({ app, settings }: OidcDeps, provider: Provider): Diagnosis[] {
  const { name, signUp } = provider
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
      !isTrusted(provider) &&
      warning(
        `Imported and invited people cannot claim their account through ${name}, and have no other way.`,
        'Set OIDC_TRUST_EMAIL, or give each a link from "hagg user login-link".',
      ),
    !settings.OIDC_ONLY &&
      Boolean(provider.roles?.length) &&
      warning(
        `Someone who leaves a group at ${name} keeps its role for as long as they sign in with a password or passkey.`,
        'Set OIDC_ONLY=true once everybody has linked their account.',
      ),
  ].filter((found) => found !== false)
}

/** Users whom today's settings keep out. */
async function stranded({ db, oidc }: OidcDeps): Promise<Diagnosis[]> {
  const issuers = oidc.providers().map(({ issuer }) => issuer)
  const { issuer } = identities
  const gone = await db
    .select({ issuer, links: count() })
    .from(identities)
    .where(notInArray(issuer, issuers))
    .groupBy(issuer)
  const found = gone.map(({ issuer, links }) =>
    warning(
      `No provider has the issuer ${issuer}, so the links to it (${links}) open nothing.`,
      'Set OIDC_ISSUER back, or see "A provider moves" in docs/single-sign-on.md.',
    ),
  )
  const { linked, only } = oidc.singleSignOn() ?? {}
  const unlinked =
    linked && and(not(linked), isNotNull(usersTable.passwordHash), eq(usersTable.disabled, false))
  const [{ left } = { left: 0 }] = only
    ? await db.select({ left: count() }).from(usersTable).where(unlinked)
    : []
  const cure = 'Give each a link from "hagg user login-link", with which they link their account.'
  return left > 0
    ? [...found, warning(`Users who have only a password (${left}) cannot sign in.`, cure)]
    : found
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
    if (isUnreachable(refusal)) throw refusal
    return passed(`${name} answers at ${issuer}. It must know the redirect URI ${callback}`)
  } catch (error) {
    return failure(
      `${name} cannot be used: ${reasonOf(error)}`,
      `Check OIDC_ISSUER, and that this machine reaches ${issuer}`,
    )
  }
}
