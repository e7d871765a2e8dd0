import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export type Settings = Record<string, string>

export const root: string = join(import.meta.dirname, '../..')
export const builtEntry: string = join(root, 'dist/hagg.js')

const folders: string[] = []
process.on('exit', () => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
})

/** A new folder that is removed when this process ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'app-bench-'))
  folders.push(folder)
  return folder
}

/** Runs the pnpm that started this script, with its output on stderr. */
export function pnpm(args: string[], cwd = root): void {
  const path = process.env.npm_execpath ?? 'pnpm'
  const [command = '', ...rest] = /\.[cm]?js$/.test(path)
    ? [process.execPath, path, ...args]
    : [path, ...args]
  const { status, error } = spawnSync(command, rest, { cwd, stdio: ['ignore', 2, 2] })
  if (status !== 0) throw new Error(`pnpm ${args.join(' ')} failed in ${cwd}.`, { cause: error })
}

/** Writes the production build, which is what gets measured. */
export function build(): void {
  pnpm(['build'])
}

/** Builds a copy of the project that has one more generated feature, and gives its folder. */
export function buildWithFeature(line: string): string {
  const copy = scratchFolder()
  const listed = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: root,
  })
  for (const file of String(listed).split('\0'))
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(copy, file))
  pnpm(['install', '--frozen-lockfile'], copy)
  pnpm(['hagg', 'new', 'feature', ...line.split(' ')], copy)
  pnpm(['build'], copy)
  return copy
}

/** Names each setting that says where data and listeners are, so that a developer's `.env` cannot. */
export function settingsFor(dataDir: string): Settings {
  return {
    NODE_ENV: 'production',
    DATA_DIR: dataDir,
    DB_URL: `sqlite:${join(dataDir, 'app.db')}`,
    CASBIN_MODEL: join(root, 'model.conf'),
    CASBIN_POLICY: join(root, 'policy.csv'),
    SERVER_HOST: '127.0.0.1',
    SERVER_BASE_PATH: '/',
    SERVER_WORKERS: '1',
    SESSION_COOKIE_NAME: 'hagg_session',
    LOG_LEVEL: 'info',
    // Each request is counted, and none refused.
    API_RATE_LIMIT: '10000000',
  }
}

/** Runs a command of the built app, and gives what it printed. */
export function hagg(settings: Settings, args: string[], input?: string, entry = builtEntry): string {
  const env = { ...process.env, ...settings }
  const result = spawnSync(process.execPath, [entry, ...args], { env, input, encoding: 'utf8' })
  if (result.status !== 0) throw new Error(`hagg ${args.join(' ')} failed: ${result.stderr}`)
  return result.stdout
}
