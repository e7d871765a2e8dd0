import { execFile, spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { chown, cp, mkdtemp, readFile, writeFile } from 'node:fs/promises'
import { type AddressInfo, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { promisify } from 'node:util'
import {
  embeddedPostgres,
  findPostgres,
  holdsServer,
  howToGetPostgres,
  serverUser as user,
} from './postgres-programs.ts'

export interface TestPostgres {
  /** The superuser's URL for the database `postgres`. It stays the same over restarts. */
  url: string
  /** The folder of its programs. First on the PATH, it gives backups the client tools of this version. */
  bin: string
  stop(): Promise<void>
  start(): Promise<void>
  restart(): Promise<void>
  /** Stops the server and deletes its files. */
  close(): Promise<void>
}

const run = promisify(execFile)

/** Cleans up when its input closes, which also happens when the test run is killed. */
const janitor = `
  const [control, home] = process.argv.slice(1)
  process.stdin.resume().on('close', () => {
    child_process.spawnSync(control, ['stop', '-D', home + '/data', '-m', 'immediate'], ${JSON.stringify(user ?? {})})
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 })
  })`

/**
 * Starts a private PostgreSQL on loopback. It does not sync to disk. Without `bin`, the folder that holds
 * `initdb`, it looks on the PATH and where Debian, Homebrew and conda install it.
 */
export async function startPostgres(options: { bin?: string | undefined } = {}): Promise<TestPostgres> {
  const found = options.bin ? resolve(options.bin) : findPostgres()
  if (!found) throw new Error(`No PostgreSQL was found. To get it: ${howToGetPostgres}.`)
  const usable = holdsServer(found)
  if (!usable && found !== embeddedPostgres()) {
    const who = user ? 'the user "nobody", who stands in for root,' : 'this user'
    throw new Error(`${found} does not hold a postgres, initdb and pg_ctl that ${who} can run.`)
  }
  const home = await mkdtemp(join(tmpdir(), 'hagg-postgres-'))
  if (user) await chown(home, user.uid, user.gid)
  const bin = usable ? found : await reachableCopy(found, home)
  const tool = (name: string, ...args: string[]) => run(join(bin, name), args, { ...user, cwd: home })
  const cleaner = spawn(process.execPath, ['-e', janitor, join(bin, 'pg_ctl'), home], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  })
  const cleaned = once(cleaner, 'exit')

  const [password, port] = [randomUUID(), await freePort()]
  const start = async () => {
    await tool('pg_ctl', 'start', '-D', 'data', '-l', 'log').catch(async () => {
      throw new Error(`PostgreSQL did not start:\n${await readFile(join(home, 'log'), 'utf8')}`)
    })
  }
  const stop = async () => void (await tool('pg_ctl', 'stop', '-D', 'data', '-m', 'fast'))
  const close = async () => {
    cleaner.stdin.end()
    await cleaned
  }

  try {
    await writeFile(join(home, 'password'), password)
    if (user) await chown(join(home, 'password'), user.uid, user.gid)
    await tool(
      'initdb',
      ...'-D data -U postgres -A md5 --pwfile password -E UTF8 --no-locale --no-sync'.split(' '),
    )
    const settings = `port = ${port}\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''
      fsync = off\nfull_page_writes = off\nmax_connections = 300\n`
    await writeFile(join(home, 'data', 'postgresql.auto.conf'), settings)
    await start()
  } catch (error) {
    await close()
    throw error
  }
  const url = `postgres://postgres:${password}@127.0.0.1:${port}/postgres`
  return { url, bin, start, stop, restart: () => stop().then(start), close }
}

/** For `embedded-postgres` in a clone that only root can enter. */
async function reachableCopy(bin: string, home: string): Promise<string> {
  await cp(dirname(bin), join(home, 'native'), { recursive: true, dereference: true })
  if (user) await run('chmod', ['-R', 'a+rX', join(home, 'native')])
  return join(home, 'native', 'bin')
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  // A TCP server's address is an object.
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}
