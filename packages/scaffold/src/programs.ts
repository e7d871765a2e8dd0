import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { basename, join } from 'node:path'
import { UserError } from '@hagg/lib/errors'

/** Runs a program without a shell and gives what it printed. `failure` begins the message if it fails. */
function run(cwd: string, [program = '', ...args]: string[], failure: string): string {
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  if (status === 0) return stdout
  throw new UserError(`${failure}\n${error?.message ?? (stdout + stderr).trim()}`)
}

export function runBiome(root: string, args: string[]): void {
  const biome = createRequire(join(root, 'package.json')).resolve('@biomejs/biome/bin/biome')
  const flags = ['--write', '--colors=off', '--vcs-enabled=false', '--no-errors-on-unmatched']
  run(root, [process.execPath, biome, 'check', ...flags, ...args], 'Biome objects to the code:')
}

/** The files that git tracks. It refuses unless all work is committed, so that git can undo what follows. */
export function committedFiles(root: string): string[] {
  const git = (...args: string[]) =>
    run(
      root,
      ['git', ...args],
      'This needs a git repository with everything committed, so that it can be undone.',
    )
  const changed = git('status', '--porcelain', '--untracked-files=normal', '--', '.')
    .split('\n')
    .filter(Boolean)
  if (changed.length > 0) {
    const shown = [...changed.slice(0, 10), ...(changed.length > 10 ? ['…'] : [])]
    throw new UserError(`There are uncommitted changes. Commit or stash them first:\n${shown.join('\n')}`)
  }
  const files = git('ls-files', '-z').split('\0').filter(Boolean)
  if (files.length === 0) throw new UserError('Git tracks no file here. Commit the project first.')
  return files
}

/** Brings the lockfile in line with the manifests, keeping every version that is still needed. */
export function updateLockfile(root: string): void {
  // Under `npx pnpm`, pnpm is on no PATH.
  const caller = process.env.npm_execpath ?? ''
  const known = basename(caller).startsWith('pnpm') ? caller : 'pnpm'
  const pnpm = /\.[cm]?js$/.test(known) ? [process.execPath, known] : [known]
  const flags = ['--lockfile-only', '--no-frozen-lockfile', '--prefer-offline']
  run(
    root,
    [...pnpm, 'install', ...flags],
    'pnpm could not update the lockfile. Run this as "pnpm hagg init".',
  )
}
