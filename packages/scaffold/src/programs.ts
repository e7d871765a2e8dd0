import { type SpawnSyncOptions, type SpawnSyncReturns, spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { basename, join } from 'node:path'
import { UserError } from '@hagg/lib/errors'

export type RunOptions = Pick<SpawnSyncOptions, 'env' | 'input' | 'stdio'>

/** Runs a program without a shell. */
export function attempt(
  cwd: string,
  [program = '', ...args]: readonly string[],
  options: RunOptions = {},
): SpawnSyncReturns<Buffer> {
  return spawnSync(program, args, { cwd, maxBuffer: 2 ** 28, ...options })
}

/** The same, and gives what it printed. `failure` begins the message if it fails. */
export function run(cwd: string, command: readonly string[], failure: string, options?: RunOptions): Buffer {
  const { status, error, stdout, stderr } = attempt(cwd, command, options)
  if (status === 0) return stdout
  throw new UserError(`${failure}\n${error?.message ?? `${stdout ?? ''}${stderr ?? ''}`.trim()}`)
}

/** The command that has the project's own Biome rewrite files. */
export function biome(root: string, task: 'check' | 'format', args: readonly string[]): string[] {
  const program = createRequire(join(root, 'package.json')).resolve('@biomejs/biome/bin/biome')
  const flags = ['--write', '--colors=off', '--vcs-enabled=false', '--no-errors-on-unmatched']
  return [process.execPath, program, task, ...flags, ...args]
}

/** The command that runs pnpm, which under `npx pnpm` is on no PATH. */
export function pnpm(...args: string[]): string[] {
  const caller = process.env.npm_execpath ?? ''
  if (basename(caller).startsWith('pnpm'))
    return [...(/\.[cm]?js$/.test(caller) ? [process.execPath] : []), caller, ...args]
  return [...(attempt('.', ['pnpm', '--version']).error ? ['npx', '--yes'] : []), 'pnpm', ...args]
}

/** Brings the lockfile in line with the manifests, keeping every version that is still needed. */
export function updateLockfile(root: string): void {
  const flags = ['--lockfile-only', '--no-frozen-lockfile', '--prefer-offline']
  run(root, pnpm('install', ...flags), 'pnpm could not update the lockfile.')
}
