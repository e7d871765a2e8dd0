import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { devNull, tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { UserError } from '@hagg/lib/errors'
import { type Git, gitIn } from '../git.ts'
import { withoutPassword } from '../origin.ts'
import { attempt } from '../programs.ts'

/** A copy of the starter's repository for the time of one command. It can also read the fork's files. */
export interface Starter extends Git {
  /** For programs that run here. It leaves out the user's git configuration, with its hooks and signing. */
  env: NodeJS.ProcessEnv
  /** The starter's own, newest first. */
  commits: string[]
  /** A commit of this tree, which stands in no history. */
  commit(tree: string, parent?: string): string
  checkout(commit: string): Git
  /** The id of a file or folder in a commit or tree. */
  idOf(tree: string, path: string): string | undefined
  /** The text of a file there, or none. */
  read(tree: string, path: string): string
  /** The paths that differ, each with `A`, `M` or `D`. */
  changes(before: string, after: string, ...paths: string[]): Map<string, string>
}

/** Without `from`, it has only what the fork's repository has. */
export async function withStarter<T>(
  fork: Git,
  from: string | undefined,
  use: (starter: Starter) => Promise<T>,
): Promise<T> {
  const home = mkdtempSync(join(tmpdir(), 'hagg-starter-'))
  // Ctrl-C then ends only the program that is running, and its failure leads to the cleaning up.
  const stay = () => {}
  process.on('SIGINT', stay)
  try {
    return await use(open(home, fork, from))
  } finally {
    process.off('SIGINT', stay)
    rmSync(home, { recursive: true, force: true, maxRetries: 3 })
  }
}

function open(home: string, fork: Git, from: string | undefined): Starter {
  const folder = join(home, 'repository')
  const own = Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_'))
  const env: NodeJS.ProcessEnv = {
    ...Object.fromEntries(own),
    GIT_CONFIG_GLOBAL: devNull,
    GIT_CONFIG_NOSYSTEM: '1',
    // One pnpm sets up every commit, so their lockfiles differ only in what the starter has changed.
    pnpm_config_pm_on_fail: 'ignore',
  }
  if (from) {
    const { status, stderr } = attempt(fork.folder, ['git', 'clone', '--quiet', '--bare', '--', from, folder])
    const cause = String(stderr).replaceAll(from, withoutPassword(from)).trim()
    if (status !== 0)
      throw new UserError(`Cannot fetch the starter. Name another place with --from.\n${cause}`)
  } else gitIn(home, env).text(['init', '--quiet', '--bare', folder])

  const git = gitIn(folder, env)
  const settings = { 'user.name': 'hagg', 'user.email': 'hagg@localhost', 'core.excludesFile': devNull }
  for (const setting of Object.entries(settings)) git.text(['config', ...setting])
  const objects = resolve(fork.folder, fork.text(['rev-parse', '--git-path', 'objects']))
  writeFileSync(join(folder, 'objects/info/alternates'), `${objects}\n`, { flag: 'a' })

  return {
    ...git,
    env,
    commits: git.list(['rev-list', '--all']),
    commit: (tree, parent) =>
      git.text(['commit-tree', `${tree}^{tree}`, '-m', 'Files', ...(parent ? ['-p', parent] : [])]),
    checkout(commit) {
      const path = mkdtempSync(join(home, 'checkout-'))
      git.text(['worktree', 'add', '--quiet', '--detach', path, commit])
      return gitIn(path, env)
    },
    idOf: (tree, path) => git.find(['rev-parse', '--verify', '--quiet', `${tree}:${path}`]),
    read: (tree, path) => git.find(['cat-file', 'blob', `${tree}:${path}`]) ?? '',
    changes(before, after, ...paths) {
      const listed = git.text(['diff-tree', '-r', '-z', '--name-status', before, after, '--', ...paths])
      return new Map([...listed.matchAll(/(.)\0(.*?)\0/gs)].map(([, kind = '', path = '']) => [path, kind]))
    },
  }
}
