import { startPostgres, testDialect } from '@hagg/lib/testing'
import { describe, expect, onTestFinished, test } from 'vitest'
import { realCli } from '../../apps/web/src/process.fixture.ts'
import { testPassword as password } from '../../apps/web/src/testing.ts'

const ada = { username: 'ada', password }

describe.runIf(testDialect() === 'postgres')('servers on PostgreSQL', { timeout: 180_000 }, () => {
  test('take over from SQLite with users signed in, act as one, and outlive an outage', async () => {
    const postgres = await startPostgres()
    onTestFinished(postgres.close)
    const { serve, run } = realCli({ LOGIN_ACCOUNT_LIMIT: '2' })
    const before = await serve()
    const browser = before.client()
    await expect.poll(() => before.printed.stderr).toContain('setup?token=')
    await browser.post(/\S+setup\?token=\S+/.exec(before.printed.stderr)[0], ada)
    await before.stop()
    expect((await run(['db', 'copy', postgres.url])).code).toBe(0)

    const env = { DB_URL: postgres.url }
    const [one, two] = await Promise.all([serve([], env), serve([], env)])
    const dashboards = () =>
      Promise.all([one, two].map(async ({ url }) => (await browser.get(`${url}dashboard`)).status))
    expect(await dashboards()).toEqual([200, 200])
    await browser.post(`${one.url}logout`)
    await browser.post(`${two.url}login`, ada)
    expect(await dashboards()).toEqual([200, 200])

    await postgres.stop()
    expect(await dashboards()).toEqual([503, 503])
    const health = async (path: string) => (await one.client().get(path)).status
    expect([await health('/readyz'), await health('/healthz')]).toEqual([503, 200])
    await postgres.start()
    await expect.poll(dashboards, { timeout: 30_000 }).toEqual([200, 200])
    expect(await health('/readyz')).toBe(200)

    // The old cookie is put back, so that it is the server that must have forgotten it.
    const token = browser.cookies.get('hagg_session')
    await browser.post(`${one.url}logout`)
    browser.cookies.set('hagg_session', token)
    expect(await dashboards()).toEqual([303, 303])

    for (const server of [one, two]) await server.client().post('/login', { ...ada, password: 'a guess' })
    expect((await one.client().post('/login', ada)).status).toBe(429)

    const { code, stdout, stderr } = await one.stop()
    expect(code).toBe(0)
    for (const secret of [token, new URL(postgres.url).password, '$argon2'])
      expect(stdout + stderr).not.toContain(secret)
  })
})
