// All that talks to a provider. The library is loaded at the first sign-in.
import { randomToken } from '@hagg/lib/secrets'
import type { Configuration, CustomFetch } from 'openid-client'
import { type Claims, lacksClaims } from './person.ts'
import { isLoopback, type Provider } from './providers.ts'

/** What ties an answer to the request that began it. */
export interface Secrets {
  state: string
  nonce: string
  verifier: string
}

/** No connection, no answer in time, or an error of the provider's own server. */
class Unreachable extends Error {}

/** A confirmation takes a sign-in at the provider within this many seconds. */
export const freshWithin = 300

export const newSecrets = (): Secrets => ({
  state: randomToken(),
  nonce: randomToken(),
  verifier: randomToken(),
})

const isSafe = ({ issuer }: Provider, url: URL): boolean =>
  url.protocol === 'https:' || (url.protocol === 'http:' && isLoopback(url) && isLoopback(new URL(issuer)))

/**
 * Reads the provider's description, for one step of one sign-in. Nothing is kept, so a provider that is down
 * is noticed before the browser goes there, and new keys count at once.
 */
export async function connect(provider: Provider, timeout: number) {
  const client = await import('openid-client')
  const { issuer, clientId, clientSecret } = provider
  const signal = AbortSignal.timeout(timeout)

  const request: CustomFetch = async (url, { body, ...init }) => {
    try {
      const answer = await fetch(url, { ...init, body: body?.toString(), signal })
      if (answer.status >= 500) throw new Error(`status ${answer.status}`)
      // The body is read here, so that one which stalls counts as no answer.
      return new Response((await answer.text()) || null, answer)
    } catch (cause) {
      throw new Unreachable(`No answer from ${url}`, { cause })
    }
  }
  const config: Configuration = await client
    .discovery(
      new URL(issuer),
      clientId,
      undefined,
      (server, ...rest) => {
        const post = server.token_endpoint_auth_methods_supported?.includes('client_secret_post')
        const way = provider.clientAuth ?? (post ? 'post' : 'basic')
        if (!clientSecret) return client.None()(server, ...rest)
        return (way === 'post' ? client.ClientSecretPost : client.ClientSecretBasic)(clientSecret)(
          server,
          ...rest,
        )
      },
      // HTTPS is insisted on below, but for loopback. Without the second, the library would take TLS for a signature.
      {
        [client.customFetch]: request,
        execute: [client.allowInsecureRequests, client.enableNonRepudiationChecks],
      },
    )
    .catch((error) => {
      const named = error?.cause?.body?.issuer
      throw named ? otherIssuer(named) : error
    })
  const server = config.serverMetadata()
  // The library lets Entra's shared endpoints through, where every tenant vouches for its own users.
  if (URL.parse(server.issuer)?.href !== issuer) throw otherIssuer(server.issuer)
  for (const url of [
    server.authorization_endpoint,
    server.token_endpoint,
    server.userinfo_endpoint,
    server.jwks_uri,
  ])
    if (url && !isSafe(provider, new URL(url))) throw new Error(`It names ${url}, which is not HTTPS.`)

  return {
    server,

    /** Where to send the browser. `maxAge` is in seconds, and makes the provider say when the person signed in. */
    async signInUrl(secrets: Secrets, callback: string, maxAge: number | 'fresh'): Promise<string> {
      const scopes = new Set(['openid', ...(provider.scopes ?? 'email profile').split(/[\s,]+/)])
      const url = client.buildAuthorizationUrl(config, {
        redirect_uri: callback,
        scope: [...scopes].join(' ').trim(),
        state: secrets.state,
        nonce: secrets.nonce,
        code_challenge: await client.calculatePKCECodeChallenge(secrets.verifier),
        code_challenge_method: 'S256',
        ...(maxAge === 'fresh' ? { prompt: 'login', max_age: `${freshWithin}` } : { max_age: `${maxAge}` }),
      })
      return url.href
    },

    /** The claims of the checked ID token, and those that only the userinfo endpoint has. */
    async claimsFor(secrets: Secrets, answer: URL): Promise<{ token: Claims; more: Claims }> {
      const tokens = await client.authorizationCodeGrant(config, answer, {
        expectedState: secrets.state,
        expectedNonce: secrets.nonce,
        pkceCodeVerifier: secrets.verifier,
      })
      const token = tokens.claims()
      if (!token) throw new Error('It sent no ID token.')
      const asks = server.userinfo_endpoint && lacksClaims(provider, token)
      return { token, more: asks ? await client.fetchUserInfo(config, tokens.access_token, token.sub) : {} }
    },

    /** For `doctor`: the number of keys, and what the provider says to this client and a code that is none. */
    async probe(callback: string): Promise<{ keys: number; refusal: unknown }> {
      const init = { method: 'GET', headers: {}, body: undefined, redirect: 'manual' } as const
      const published =
        server.jwks_uri && (await (await request(server.jwks_uri, init)).json().catch(() => {}))
      const made = { code: randomToken(), code_verifier: randomToken(), redirect_uri: callback }
      const refusal = await client
        .genericGrantRequest(config, 'authorization_code', made)
        .catch((error) => error)
      return { keys: Object(published).keys?.length ?? 0, refusal }
    },
  }
}

const otherIssuer = (named: unknown): Error =>
  new Error(`It calls its issuer ${named}, which is not the one set.`)

const causesOf = (error: unknown): Error[] =>
  error instanceof Error ? [error, ...causesOf(error.cause)] : []

export const isUnreachable = (error: unknown): boolean =>
  causesOf(error).some((one) => one instanceof Unreachable)

/** Why a step failed, for the log and `doctor`. The errors themselves hold tokens and claims. */
export const reasonOf = (error: unknown): string =>
  causesOf(error)
    .flatMap((one) => [one.message || Object(one).code, Object(one).error, Object(one).error_description])
    .filter((text, at, all) => text && text !== 'something went wrong' && all.indexOf(text) === at)
    .join(': ')
    .slice(0, 600)
