import { startTestApp } from '../../testing.ts'
import { startProvider } from './provider.fixture.ts'

/** The app with a provider of its own. */
export async function startWithProvider(settings = {}, options = {}) {
  const provider = await startProvider(options)
  const app = await startTestApp({ ...provider.settings, OIDC_NAME: 'Acme', ...settings })
  provider.serve(app.url)

  /** Signs in as a new visitor. `user` is who the session then belongs to. */
  async function enter(subject: string, claims?: object) {
    if (claims || !provider.people.has(subject)) provider.person(subject, claims)
    const client = app.client()
    const answer = await provider.signIn(client, subject)
    return { ...client, ...answer, user: await userOf(client) }
  }
  async function userOf({ cookies }) {
    const { userId } =
      (await app.deps.sessions.resume(cookies.get(app.deps.config.SESSION_COOKIE_NAME) ?? '')) ?? {}
    return userId ? app.deps.users.byId(userId) : undefined
  }
  const close = () => app.close().finally(provider.close)
  return { app, provider, enter, userOf, close, [Symbol.asyncDispose]: close }
}
