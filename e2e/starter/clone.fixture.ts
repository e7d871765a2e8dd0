import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const starter: string = fileURLToPath(new URL('../..', import.meta.url))

export interface Result {
  code: number | null
  stdout: string
  stderr: string
}

export interface Folder extends Disposable {
  path: string
  /** Runs `node`, `pnpm` or another program here, without a shell, and gives what came of it. */
  attempt(command: readonly string[], options?: RunOptions): Promise<Result>
  /** The same, but throws with all output unless the exit code is 0. */
  run(command: readonly string[], options?: RunOptions): Promise<Result>
  remove(): void
}

export interface Clone extends Folder {
  /** Commits whatever has changed. */
  commit(): Promise<void>
}

interface RunOptions {
  env?: Record<string, string>
  input?: string
}

/** An empty temporary folder with a space in its path. Whatever runs there gets `env`. */
export function temporaryFolder(env: RunOptions['env'] = {}): Folder {
  const path = realpathSync(mkdtempSync(join(tmpdir(), 'hagg test ')))
  const remove = () => rmSync(path, { recursive: true, force: true, maxRetries: 3 })
  const withEnv = (options?: RunOptions) => ({ ...options, env: { ...env, ...options?.env } })
  return {
    path,
    attempt: (command, options) => attempt(path, command, withEnv(options)),
    run: (command, options) => run(path, command, withEnv(options)),
    remove,
    [Symbol.dispose]: remove,
  }
}

/**
 * The working tree, with what is not yet committed, as a new repository of one commit, or as one more on its `history`.
 *
 * @example
 * using fork = await cloneStarter()
 * await fork.run(['pnpm', 'hagg', 'init', 'crm'])
 */
export function cloneStarter({ install = true, history = false } = {}): Promise<Clone> {
  return repository(temporaryFolder(), install, async (clone) => {
    if (history) await clone.run(['git', 'clone', '--quiet', '--no-checkout', starter, '.'])
    else await clone.run(['git', 'init', '--quiet', '--initial-branch=main'])
    const listed = await run(starter, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'])
    for (const file of listed.stdout.split('\0')) {
      if (file && existsSync(join(starter, file))) cpSync(join(starter, file), join(clone.path, file))
    }
    await clone.commit()
  })
}

/** An earlier commit with its history, and with the packages of its own lockfile installed. */
export async function cloneRelease(commit: string, source = starter): Promise<Clone> {
  if ((await attempt(source, ['git', 'cat-file', '-e', `${commit}^{commit}`])).code !== 0) {
    throw new Error(
      `The release ${commit} is not in the history of ${source}. In a shallow clone, run "git fetch --unshallow". ` +
        'On GitHub Actions, give the checkout "fetch-depth: 0".',
    )
  }
  // As today's `pmOnFail` does, which a release may lack.
  return repository(temporaryFolder({ pnpm_config_pm_on_fail: 'ignore' }), true, async (clone) => {
    await clone.run(['git', 'clone', '--quiet', '--no-checkout', source, '.'])
    await clone.run(['git', 'checkout', '--quiet', '-B', 'main', commit])
  })
}

async function repository(
  folder: Folder,
  install: boolean,
  fill: (clone: Clone) => Promise<void>,
): Promise<Clone> {
  const commit = async () => {
    await folder.run(['git', 'add', '--all'])
    const settings = ['user.name=Sample', 'user.email=sample@example.org', 'commit.gpgsign=false']
    const flags = settings.flatMap((setting) => ['-c', setting])
    await folder.run(['git', ...flags, 'commit', '--quiet', '--allow-empty', '--no-verify', '-m', 'Sample'])
  }
  const clone = { ...folder, commit }
  try {
    await fill(clone)
    if (install) await clone.run(['pnpm', 'install', '--frozen-lockfile', '--prefer-offline'])
  } catch (error) {
    clone.remove()
    throw error
  }
  return clone
}

/** This process's environment, without what would tie a child to this checkout or this test run. */
export function cleanEnv(): NodeJS.ProcessEnv {
  const inherited = /^(npm_(lifecycle|package)_|pnpm_config_verify|VITEST(_POOL_ID|_WORKER_ID)?$|GIT_)/
  const names = ['INIT_CWD', 'NODE_ENV', 'NODE_PATH', 'TEST']
  const env = Object.entries(process.env).filter(([name]) => !inherited.test(name) && !names.includes(name))
  const isOwnBin = (entry: string) => entry.startsWith(starter) && entry.endsWith('.bin')
  const others = (process.env.PATH ?? '').split(delimiter).filter((entry) => !isOwnBin(entry))
  const PATH = [dirname(process.execPath), ...others].join(delimiter)
  return { ...Object.fromEntries(env.filter(([name]) => name.toUpperCase() !== 'PATH')), PATH, NO_COLOR: '1' }
}

async function attempt(cwd: string, command: readonly string[], options: RunOptions = {}): Promise<Result> {
  const [program = '', ...args] = [...locate(command[0] ?? ''), ...command.slice(1)]
  const child = spawn(program, args, { cwd, env: { ...cleanEnv(), ...options.env } })
  const printed = { stdout: '', stderr: '' }
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => (printed[stream] += text))
  }
  child.stdin.on('error', () => {}).end(options.input)
  const [code] = await once(child, 'close')
  return { code, ...printed }
}

async function run(cwd: string, command: readonly string[], options?: RunOptions): Promise<Result> {
  const result = await attempt(cwd, command, options)
  if (result.code === 0) return result
  throw new Error(`"${command.join(' ')}" exited with ${result.code}:\n${result.stdout}\n${result.stderr}`)
}

/** The pnpm that started the tests may be on no PATH, as under `npx pnpm`. */
function locate(program: string): string[] {
  if (program === 'node') return [process.execPath]
  const pnpm = process.env.npm_execpath
  if (program !== 'pnpm' || !pnpm?.includes('pnpm')) return [program]
  return /\.[cm]?js$/.test(pnpm) ? [process.execPath, pnpm] : [pnpm]
}
