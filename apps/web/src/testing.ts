import { hashPassword } from '@hagg/lib/auth'
import type { User } from '@hagg/lib/context'
import { type StartedForTest, startForTest, type TestClient } from '@hagg/lib/testing'
import { application } from './cli.ts'
import { loadConfig } from './config.ts'

/** The password of every user that `createUser` and `signInAs` make. */
export const testPassword = 'lantern orchard velvet'

export interface TestApp extends StartedForTest {
  createUser(username: string, ...roles: string[]): Promise<User>
  /** A client that is signed in as a new user with these roles. */
  signInAs(...roles: string[]): Promise<TestClient & { user: User }>
}

/**
 * The real app on a fresh database and a free port, with these settings and none from `.env`.
 *
 * @example
 * await using app = await startTestApp()
 * const admin = await app.signInAs('admin')
 */
export async function startTestApp(settings: Record<string, string> = {}): Promise<TestApp> {
  const app = await startForTest(
    application,
    (fresh) => loadConfig({ env: { ...fresh, ...settings }, files: false }).values,
  )
  const { users, sessions, config } = app.deps
  let passwordHash: Promise<string> | undefined
  let count = 0
  const createUser: TestApp['createUser'] = async (username, ...roles) => {
    passwordHash ??= hashPassword(testPassword)
    const email = `${username}@example.com`
    return users.create({ username, email, roles, passwordHash: await passwordHash }, 'cli')
  }
  return {
    ...app,
    createUser,
    async signInAs(...roles) {
      const user = await createUser(`${roles[0] ?? 'user'}-${++count}`, ...roles)
      const { token } = await sessions.start({ userId: user.id, data: { signedInAt: Date.now() } })
      const client = app.client()
      client.cookies.set(config.SESSION_COOKIE_NAME, token)
      return { ...client, user }
    },
  }
}
