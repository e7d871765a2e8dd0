import { generateKeyPairSync, randomUUID, sign } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { testClient } from '@hagg/lib/testing'
import Provider from 'oidc-provider'
import MemoryAdapter from 'oidc-provider/lib/adapters/memory_adapter.js'

export function newKey() {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 })
  return { privateKey, jwk: { ...privateKey.export({ format: 'jwk' }), kid: randomUUID() } }
}
const firstKey = newKey()

const page = `<!doctype html><title>Provider</title><link rel="icon" href="data:,">
  <form method="post"><label>Login <input name="login"></label><button>Go</button></form>`

/** `oidc-provider` on loopback. Its sign-in page takes the subject of one of `people`. */
export async function startProvider({ callback = '/login/oidc/callback', ...options } = {}) {
  let answer: (request, response) => void
  const server = createServer((request, response) => (self.fault ?? answer)(request, response))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const issuer = `http://127.0.0.1:${server.address().port}`
  const client = { client_id: 'the-app', client_secret: 'a secret~of/the+app' }

  const self = {
    issuer,
    settings: {
      OIDC_ISSUER: issuer,
      OIDC_CLIENT_ID: client.client_id,
      OIDC_CLIENT_SECRET: client.client_secret,
    },
    people: new Map(),
    /** Answers in the provider's place. */
    fault: undefined,
    /** Changes the ID token's `header`, `claims` or `key` before it is signed again. */
    forge: undefined,
    /** Changes the discovery document. */
    metadata: {},

    person(subject: string, claims = {}): string {
      self.people.set(subject, { email: `${subject}@example.com`, email_verified: true, ...claims })
      return subject
    },

    /** Starts to serve the app at this address, or starts again with another key. */
    serve(appUrl: string, key = firstKey): void {
      const lifetimes = ['AccessToken', 'Grant', 'IdToken', 'Interaction', 'Session'].map((name) => [
        name,
        600,
      ])
      const provider = new Provider(issuer, {
        adapter: (model) => new MemoryAdapter(model),
        clients: [{ ...client, redirect_uris: [appUrl + callback] }],
        jwks: { keys: [key.jwk] },
        cookies: { keys: ['of the tests'] },
        ttl: Object.fromEntries(lifetimes),
        pkce: { required: () => true },
        features: { devInteractions: { enabled: false } },
        claims: {
          email: ['email', 'email_verified', 'xms_edov'],
          profile: ['name', 'preferred_username', 'groups', 'realm_access', 'hasgroups'],
        },
        findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ ...self.people.get(sub), sub }) }),
        async loadExistingGrant({ oidc }) {
          const grant = new provider.Grant({ clientId: client.client_id, accountId: oidc.session.accountId })
          grant.addOIDCScope('openid email profile')
          await grant.save()
          return grant
        },
        ...options,
      })
      provider.use(async (ctx, next) => {
        await next()
        if (ctx.body?.issuer) ctx.body = { ...ctx.body, ...self.metadata }
        if (ctx.body?.id_token && self.forge) ctx.body.id_token = forged(ctx.body.id_token, key, self.forge)
      })
      const handle = provider.callback()
      answer = async (request, response) => {
        if (!request.url.startsWith('/interaction/')) return handle(request, response)
        if (request.method === 'GET') return response.setHeader('content-type', 'text/html').end(page)
        const accountId = new URLSearchParams(await text(request)).get('login')
        const result = accountId ? { login: { accountId } } : { error: 'access_denied' }
        await provider.interactionFinished(request, response, result)
      }
    },

    /** Follows a redirect to the provider, signs in there, and gives the address that leads back. */
    async visit(url: string, subject: string, browser = testClient(issuer)): Promise<string> {
      let location = url
      while (new URL(location, issuer).origin === issuer) {
        const asks = location.includes('/interaction/')
        const response = await (asks ? browser.post(location, { login: subject }) : browser.get(location))
        if (!response.location) throw new Error(`The provider answered: ${response.text}`)
        location = response.location
      }
      return location
    },

    /** All the way, for a client of the app. It gives the app's answer to the callback. */
    async signIn(visitor, subject: string, query = '') {
      const { location } = await visitor.get(`/login/oidc${query}`)
      return visitor.get(await self.visit(location, subject))
    },

    async close(): Promise<void> {
      server.closeAllConnections()
      await new Promise((resolve) => server.close(resolve))
    },
  }
  return self
}

function forged(token: string, key, forge): string {
  const [header, claims] = token.split('.', 2).map((part) => JSON.parse(Buffer.from(part, 'base64url')))
  const parts = { header, claims, key }
  forge(parts)
  const body = [header, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.')
  return `${body}.${header.alg === 'none' ? '' : sign('sha256', Buffer.from(body), parts.key.privateKey).toString('base64url')}`
}
