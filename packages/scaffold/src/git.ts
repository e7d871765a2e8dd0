import { UserError } from '@hagg/lib/errors'
import { attempt, type RunOptions, run } from './programs.ts'

/** Git in one folder. */
export interface Git {
  folder: string
  bytes(args: readonly string[], options?: RunOptions): Buffer
  /** What it printed, without the last line end. */
  text(args: readonly string[], options?: RunOptions): string
  /** The same, as its lines, or with `-z` its entries. */
  list(args: readonly string[], options?: RunOptions): string[]
  /** Nothing where it fails. */
  find(args: readonly string[]): string | undefined
}

export function gitIn(folder: string, env: NodeJS.ProcessEnv = process.env): Git {
  const bytes: Git['bytes'] = (args, options) =>
    run(folder, ['git', ...args], `"git ${args[0]}" failed:`, {
      ...options,
      env: { ...env, ...options?.env },
    })
  const text: Git['text'] = (args, options) => String(bytes(args, options)).replace(/\n$/, '')
  return {
    folder,
    bytes,
    text,
    list: (args, options) =>
      text(args, options)
        .split(args.includes('-z') ? '\0' : '\n')
        .filter(Boolean),
    find(args) {
      const { status, stdout } = attempt(folder, ['git', ...args], { env })
      return status === 0 ? String(stdout).trim() : undefined
    },
  }
}

/** The first few of a long list. */
export const few = (lines: readonly string[], most = 10): string[] =>
  lines.length > most ? [...lines.slice(0, most), `… and ${lines.length - most} more`] : [...lines]

/** Refuses unless all work under these paths is committed, so that git can undo what follows. */
export function refuseUncommitted(root: string, paths: readonly string[]): void {
  const status = run(
    root,
    ['git', 'status', '--porcelain', '--untracked-files=normal', '--', ...paths],
    'This needs a git repository with everything committed, so that it can be undone.',
  )
  const changed = String(status).split('\n').filter(Boolean)
  if (changed.length > 0)
    throw new UserError(
      `There are uncommitted changes. Commit or stash them first:\n${few(changed).join('\n')}`,
    )
  if (!gitIn(root).find(['ls-tree', 'HEAD']))
    throw new UserError('Git tracks no file here. Commit the project first.')
}
