import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeEach } from 'vitest'
import { cliOf } from '../../cli.fixture.ts'
import { startTestApp } from '../../testing.ts'
import { usersTable } from '../users/index.ts'

const policy = `p, superuser, *
p, admin, user:*
g, admin, viewer
p, viewer, user:list
p, importer, user:import
g, user:boss, superuser
`

/** An app for a whole test file, in which each test begins without users. */
export async function importingApp(more: Record<string, string> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'user-csv-'))
  const settings = { CASBIN_POLICY: join(folder, 'policy.csv'), ...more }
  writeFileSync(settings.CASBIN_POLICY, policy)
  const app = await startTestApp(settings)
  const clear = async () => void (await app.deps.db.delete(usersTable))
  afterAll(() => app.close().finally(() => rmSync(folder, { recursive: true })))
  beforeEach(clear)

  const hagg = cliOf(app)
  const file = join(folder, 'the users.csv')
  function load(content: string | Buffer, ...flags: string[]) {
    writeFileSync(file, content)
    return hagg(['user', 'import', file, ...flags], { env: settings })
  }
  const stored = async () =>
    (await app.deps.users.all()).map((user) => [
      user.username,
      user.email,
      user.name,
      user.roles,
      user.disabled,
    ])
  return { app, hagg, load, stored, clear }
}
