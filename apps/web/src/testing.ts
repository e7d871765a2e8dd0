import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { startApplication } from '@hagg/lib/app'
import { hashPassword } from '@hagg/lib/auth'
import type { User } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import { createLogger } from '@hagg/lib/log'
import type { App } from '@hagg/lib/routing'
import { listen } from '@hagg/lib/server'
import { type TestClient, testClient, testDatabase } from '@hagg/lib/testing'
import { application } from './cli.ts'
import { loadConfig, migrations } from './config.ts'

/** The password of every user that `createUser` and `signInAs` make. */
export const testPassword = 'lantern orchard velvet'

export interface TestApp extends AsyncDisposable {
  deps: Deps
  routes: App['routes']
  /** The origin and the base path. */
  url: string
  /** The log so far, as JSON lines. */
  log(): string
  /** A visitor who is not signed in. */
  client(): TestClient
  createUser(username: string, ...roles: string[]): Promise<User>
  /** A client that is signed in as a new user with these roles. */
  signInAs(...roles: string[]): Promise<TestClient & { user: User }>
  close(): Promise<void>
}

/**
 * The real app on a fresh database and a free port, with these settings and none from `.env`.
 *
 * @example
 * await using app = await startTestApp()
 * const admin = await app.signInAs('admin')
 */
export async function startTestApp(settings: Record<string, string> = {}): Promise<TestApp> {
  const database = await testDatabase({ migrations, tables: application.tables })
  const dataDir = await mkdtemp(join(tmpdir(), 'app-test-'))
  const server = await listen({ port: 0 })
  const env = { DB_URL: database.url, DATA_DIR: dataDir, ...settings }
  const config = loadConfig({ env, files: false }).values
  let logged = ''
  const log = createLogger({ level: config.LOG_LEVEL, output: { write: (text) => (logged += text) } })
  const { deps, routes, stop } = await startApplication(application, server, config, log)

  const url = `http://localhost:${server.port}${deps.app.basePath}`
  let passwordHash: Promise<string> | undefined
  let count = 0
  const createUser: TestApp['createUser'] = async (username, ...roles) => {
    passwordHash ??= hashPassword(testPassword)
    const email = `${username}@example.com`
    return deps.users.create({ username, email, roles, passwordHash: await passwordHash }, 'cli')
  }
  const close = async (): Promise<void> => {
    await stop(1000)
    await database.close()
    await rm(dataDir, { recursive: true, force: true })
  }

  return {
    deps,
    routes,
    url,
    log() {
      log.flush()
      return logged
    },
    client: () => testClient(url),
    createUser,
    async signInAs(...roles) {
      const user = await createUser(`${roles[0] ?? 'user'}-${++count}`, ...roles)
      const { token } = await deps.sessions.start({ userId: user.id, data: { signedInAt: Date.now() } })
      const client = testClient(url)
      client.cookies.set(config.SESSION_COOKIE_NAME, token)
      return { ...client, user }
    },
    close,
    [Symbol.asyncDispose]: close,
  }
}
