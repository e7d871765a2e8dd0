import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const entry = join(import.meta.dirname, '../apps/web/bin/hagg.js')

export const password = 'lantern orchard velvet'

export type RunningApp = Awaited<ReturnType<typeof startApp>>

/** The real `hagg serve` in a process of its own, on a fresh database and a free port. */
export async function startApp(settings: Record<string, string> = {}) {
  const dataDir = mkdtempSync(join(tmpdir(), 'app-e2e-'))
  // Each is named, so that a developer's own .env cannot point a test at their data.
  const env = {
    ...process.env,
    DATA_DIR: dataDir,
    DB_URL: `sqlite:${join(dataDir, 'app.db')}`,
    SERVER_HOST: '127.0.0.1',
    SERVER_BASE_PATH: '/',
    SERVER_PORT: '0',
    ...settings,
  }
  // No migration makes the tables that `db pull` has declared.
  if (existsSync(join(entry, '../../src/features/existing')))
    spawnSync(process.execPath, [entry, 'db', 'migrate', '--stand-ins'], { env })
  const child = spawn(process.execPath, [entry, 'serve'], { env, stdio: ['ignore', 'pipe', 'pipe', 'ipc'] })
  const output = collect(child)
  const [, url = ''] = await output.waitFor(/is running at (\S+)\//)

  /** Runs a command against the same database, and gives what it printed. */
  function cli(args: string[], input?: string): string {
    const withPort = { ...env, SERVER_PORT: new URL(url).port }
    const result = spawnSync(process.execPath, [entry, ...args], { env: withPort, input, encoding: 'utf8' })
    if (result.status !== 0) throw new Error(`hagg ${args.join(' ')} failed: ${result.stderr}`)
    return result.stdout
  }

  let seeded = false

  return {
    /** The origin and the base path. */
    url,
    dataDir,
    output,
    cli,
    createUser(username: string, ...roles: string[]): void {
      const flags = ['--email', `${username}@example.com`, ...roles.flatMap((role) => ['--role', role])]
      cli(['user', 'create', username, ...flags, '--password-stdin'], password)
    },
    /** Runs `db seed`, unless it has run. */
    seed(): void {
      if (!seeded) cli(['db', 'seed'])
      seeded = true
    },
    async stop(): Promise<void> {
      if (child.exitCode === null && child.kill()) await once(child, 'close')
      rmSync(dataDir, { recursive: true, force: true })
    },
  }
}

/** All that a process prints, and a way to wait for a part of it. */
export function collect(child: ChildProcess) {
  let text = ''
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => (text += chunk))
  return {
    text: () => text,
    async waitFor(pattern: RegExp): Promise<RegExpExecArray> {
      for (let tries = 0; tries < 2400; tries++) {
        const match = pattern.exec(text)
        if (match) return match
        if (child.exitCode !== null) break
        await new Promise((resolve) => setTimeout(resolve, 25))
      }
      throw new Error(`The process did not print ${pattern}. It printed:\n${text}`)
    },
  }
}
