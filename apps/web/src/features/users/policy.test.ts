import { appendFileSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { cliOf, doctorOf } from '../../cli.fixture.ts'
import { startTestApp } from '../../testing.ts'

test.each([
  ['a denial', 'p, lynx, user:delete, deny\n'],
  ['a permission and a role', 'p, lynx, dashboard:view\ng, lynx, superuser\n'],
])('%s for a user without "user:" is named, with the cure', async (_, lines) => {
  await using app = await startTestApp()
  await app.createUser('lynx', 'admin')
  const [CASBIN_MODEL, CASBIN_POLICY] = ['model.conf', 'policy.csv'].map((name) =>
    join(app.deps.app.dataDir, name),
  )
  const model = readFileSync(app.deps.config.CASBIN_MODEL, 'utf8')
    .replace(/^p = sub, act$/m, '$&, eft')
    .replace(/^e = .*/m, 'e = some(where (p.eft == allow)) && !some(where (p.eft == deny))')
  writeFileSync(CASBIN_MODEL, model)
  writeFileSync(CASBIN_POLICY, 'p, superuser, *\np, admin, user:*\np, team:owner, *\n')
  const env = { CASBIN_MODEL, CASBIN_POLICY }
  expect((await doctorOf(app, 'policy')(env)).results).toContain('ok policy It agrees with the routes.')

  appendFileSync(CASBIN_POLICY, lines)
  const warning = /line 4: .*Write \\?"user:lynx/
  expect((await doctorOf(app, 'policy')(env)).results.join('\n')).toMatch(warning)
  const [finding] = JSON.parse((await cliOf(app)('policy check --json', { env })).stdout)
  expect(finding).toMatchObject({ line: 4, message: expect.stringContaining('Write "user:lynx"') })

  await using server = await startTestApp({ ...env, DB_URL: app.deps.db.url })
  expect(server.log()).toMatch(warning)
  appendFileSync(CASBIN_POLICY, '\n\np, lynx, user:list\n')
  await expect.poll(server.log, { timeout: 20_000 }).toMatch(/Reloaded.*line [78]: .*user:lynx/s)
})
