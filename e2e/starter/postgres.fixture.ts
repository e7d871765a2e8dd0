import { chmodSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { startPostgres, type TestPostgres } from '@hagg/lib/testing'
import { onTestFinished } from 'vitest'
import { ask } from '../../packages/lib/fixtures/db/schema.ts'
import { hasProgram, skipped } from '../../packages/lib/src/tooling/testing/programs.ts'
import { temporaryFolder } from './clone.fixture.ts'
import { daemon, freePort } from './daemon.fixture.ts'

/** The programs of a newer PostgreSQL than the one that the other tests use. */
export const otherBin = process.env.TEST_OTHER_POSTGRES_BIN

export const hasOther = (): boolean =>
  Boolean(otherBin) ||
  skipped(
    'A second PostgreSQL',
    'TEST_OTHER_POSTGRES_BIN is not set',
    'set it to the bin folder of version 18',
  )

export const hasPgBouncer = (): boolean => hasProgram('pgbouncer', 'PgBouncer', 'apt install pgbouncer')

export const pathWith = (bin: string): string => `${bin}${delimiter}${process.env.PATH}`

export { ask }

/** A server for this test, on which the ordinary user `app` owns the databases `app` and `spare`. */
export async function serverWithApp(bin?: string): Promise<TestPostgres & { appUrl: string }> {
  const server = await startPostgres({ bin })
  onTestFinished(server.close)
  const databases = ['app', 'spare'].map((name) => `create database ${name} owner app`)
  await ask(server.url, "create user app password 'secret'", ...databases)
  return { ...server, appUrl: `postgres://app:secret@${new URL(server.url).host}/app` }
}

/** Starts PgBouncer in transaction mode, with fewer sessions than the app has connections, and gives its URL. */
export async function behindPgBouncer(url: string): Promise<string> {
  const [folder, target, port] = [temporaryFolder(), new URL(url), await freePort()]
  onTestFinished(folder.remove)
  // It refuses to run as root.
  const user = process.getuid?.() === 0 ? ['--user=nobody'] : []
  chmodSync(folder.path, 0o755)
  writeFileSync(join(folder.path, 'users'), `"${target.username}" "${target.password}"\n`)
  const settings = [
    '[databases]',
    `* = host=${target.hostname} port=${target.port}`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = scram-sha-256',
    'auth_file = users',
    'pool_mode = transaction',
    'default_pool_size = 4',
  ]
  const { stdout: version } = await folder.run(['pgbouncer', '--version'])
  // From 1.21 on it can keep prepared statements, which is the easy case.
  if (!/ 1\.(1\d|20)\./.test(version)) settings.push('max_prepared_statements = 0')
  writeFileSync(join(folder.path, 'pgbouncer.ini'), `${settings.join('\n')}\n`)
  const isUp = (output: string) => output.includes('process up')
  await daemon(['pgbouncer', ...user, 'pgbouncer.ini'], { cwd: folder.path, isUp })
  target.port = String(port)
  return target.href
}
