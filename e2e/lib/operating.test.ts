import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { realCli } from '../../apps/web/src/process.fixture.ts'

async function doctor(cli: ReturnType<typeof realCli>, env = {}) {
  const { code, stdout } = await cli.run(['doctor', '--json'], env)
  const rows = JSON.parse(stdout)
  expect(rows.filter(({ status, fix }) => status !== 'ok' && !fix)).toEqual([])
  return { code, text: rows.map((row) => `${row.status} ${row.check} ${row.message}`).join('\n') }
}

test('doctor finds permissions that the policy lacks, and creates nothing', {
  timeout: 120_000,
}, async () => {
  const cli = realCli()
  const [DATA_DIR, CASBIN_POLICY] = [join(cli.folder, 'data'), join(cli.folder, 'policy.csv')]
  writeFileSync(CASBIN_POLICY, 'p, viewer, user:lsit\n')
  const { code, text } = await doctor(cli, { DATA_DIR, DB_URL: '', CASBIN_POLICY })
  expect(text).toMatch(/warning policy .*user:lsit/)
  expect(text).toMatch(/warning database .*does not exist/)
  expect({ code, created: existsSync(DATA_DIR) }).toEqual({ code: 0, created: false })
})

test('doctor reports each fault, not just the first', { timeout: 120_000 }, async () => {
  const cli = realCli({
    SERVER_TLS_KEY: 'key.pem',
    SERVER_BASE_URL: 'http://localhost/a',
    SERVER_BASE_PATH: '/b',
  })
  writeFileSync(join(cli.folder, 'app.db'), 'This is no database. '.repeat(100))
  const { code, text } = await doctor(cli)
  expect(text.match(/^error \w+/gm)).toEqual(['error database', 'error tls', 'error start'])
  expect(code).toBe(1)
})

test('a server with TLS says https, and has its PID file while it runs', { timeout: 120_000 }, async () => {
  const cli = realCli({ SERVER_TLS_SELF_SIGNED: 'true' })
  const file = join(cli.folder, 'app.pid')
  writeFileSync(file, 'My notes')
  const refused = await cli.run(['serve'], { SERVER_PID_FILE: file })
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining('other than a process id') })

  writeFileSync(file, '4194000\n')
  const server = await cli.serve([], { SERVER_PID_FILE: file })
  expect(server.url).toMatch(/^https:/)
  expect(readFileSync(file, 'utf8')).toBe(`${server.child.pid}\n`)
  await server.stop()
  // Windows has no signal that lets a process clean up.
  expect(existsSync(file)).toBe(process.platform === 'win32')
})
