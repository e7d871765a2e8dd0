// The only steps of an upgrade that read or change the fork's own repository.
import { join } from 'node:path'
import { type Git, gitIn, refuseUncommitted } from '../git.ts'
import { idsAt } from './base.ts'
import type { Merged } from './merge.ts'
import type { Starter } from './starter.ts'

/** A fork that is older than this command gets it by taking the first two, and installing. */
const taken = ['packages/lib', 'packages/scaffold', 'pnpm-lock.yaml']

/** All of the repository counts, since the undoing is not only for the project's folder. */
export function openFork(root: string): Git {
  refuseUncommitted(root, [':/', ...taken.map((path) => `:!${path}`)])
  return gitIn(root)
}

/** The tree of the files as they are. It refuses unless what is uncommitted is the starter's, and can be had again. */
export function presentTree(fork: Git, starter: Starter): string {
  const env = { GIT_INDEX_FILE: join(starter.folder, 'fork-index') }
  fork.text(['read-tree', 'HEAD'], { env })
  fork.text(['add', '--all', '--', ...taken], { env })
  const tree = fork.text(['rev-parse', `${fork.text(['write-tree'], { env })}:./`])
  const changed = taken.filter(
    (path) => starter.idOf(tree, path) !== fork.find(['rev-parse', `HEAD:./${path}`]),
  )
  const own = changed.filter(
    (path) => !idsAt(starter, starter.commits, path).includes(starter.idOf(tree, path) ?? '-'),
  )
  if (own.some((path) => path.startsWith('packages/')) || changed[0] === 'pnpm-lock.yaml')
    refuseUncommitted(fork.folder, own)
  return tree
}

/** Makes the files those of `result`, all or none. Everything is staged, so that `git reset --hard` takes new files too. */
export function apply(
  fork: Git,
  starter: Starter,
  present: string,
  result: string,
  { conflicts }: Merged,
): void {
  const prefix = fork.text(['rev-parse', '--show-prefix'])
  const top = gitIn(fork.text(['rev-parse', '--show-toplevel']))
  const patch = starter.bytes(['diff-tree', '--patch', '--binary', present, result])
  fork.text(['add', '--all', '--', ...taken])
  top.find(['update-index', '-q', '--refresh'])
  if (patch.length > 0)
    top.text(['apply', '--index', '--whitespace=nowarn', `--directory=${prefix}`], { input: patch })

  // As git's own conflicts, they show in `git status` and in editors, and stop a commit.
  const entries = [...conflicts].flatMap(([path, stages]) => [
    `0 ${'0'.repeat(40)} 0\t${prefix}${path}\0`,
    ...[...stages].map(([stage, { mode, id }]) => {
      if (mode !== '160000')
        top.text(['hash-object', '-w', '--stdin'], { input: starter.bytes(['cat-file', 'blob', id]) })
      return `${mode} ${id} ${stage}\t${prefix}${path}\0`
    }),
  ])
  top.text(['update-index', '-z', '--index-info'], { input: entries.join('') })
}
