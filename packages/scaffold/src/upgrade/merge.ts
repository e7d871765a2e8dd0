import { readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Git } from '../git.ts'
import { type Manifest, parseJson } from '../init/manifest.ts'
import { attempt } from '../programs.ts'
import { places } from '../project.ts'
import { idsAt } from './base.ts'
import { align } from './manifests.ts'
import { settle } from './settle.ts'
import type { Starter } from './starter.ts'

export interface Trees {
  base: string
  ours: string
  theirs: string
}

/** A file's versions in a conflict, by git's number for them: 1 as it was, 2 the fork's, 3 the starter's. */
export type Stages = Map<string, { mode: string; id: string }>

export interface Merged {
  /** Where the merged files are. */
  checkout: Git
  conflicts: Map<string, Stages>
  /** The starter's changes that are not taken, since the fork has deleted the file or its folder. */
  skipped: string[]
}

export const manifests: readonly string[] = ['package.json', `${places.app}/package.json`]

/** Merges three ways, in a checkout of its own. Git does most of it, and follows files that either has moved. */
export function merge(starter: Starter, trees: Trees): Merged {
  const base = starter.commit(trees.base)
  const git = starter.checkout(starter.commit(trees.ours, base))
  git.text(['update-ref', 'refs/starter', starter.commit(trees.theirs, base)])
  const command = ['git', '-c', 'merge.directoryRenames=false', 'merge', '--no-commit', '--no-ff', 'starter']
  attempt(git.folder, command, { env: starter.env })
  // It fails for a conflict too. This tells whether it has merged at all.
  git.text(['rev-parse', '--verify', 'MERGE_HEAD'])

  const conflicts = new Map<string, Stages>()
  for (const entry of git.list(['ls-files', '-z', '--unmerged'])) {
    const [, mode = '', id = '', stage = '', path = ''] = /^(\d+) (\w+) (\d)\t(.*)/s.exec(entry) ?? []
    conflicts.set(path, (conflicts.get(path) ?? new Map()).set(stage, { mode, id }))
  }
  const skipped = inDeletedFolders(starter, trees)
  for (const [path, stages] of conflicts) {
    const isDeleted = stages.has('1') && stages.has('3') && !stages.has('2')
    if (isDeleted && !skipped.includes(path)) skipped.push(path)
    if (skipped.includes(path) || resolve(starter, git, path, stages)) conflicts.delete(path)
  }
  git.text(['add', '--all'])
  if (skipped.length > 0)
    git.text(['--literal-pathspecs', 'rm', '--quiet', '--force', '--ignore-unmatch', '--', ...skipped])
  if (!conflicts.has('packages/lib/package.json'))
    for (const path of manifests) if (!conflicts.has(path)) alignManifest(starter, git, trees.ours, path)
  return { checkout: git, conflicts, skipped }
}

/** The starter's new files in the folders that the fork no longer has. */
function inDeletedFolders(starter: Starter, { base, ours, theirs }: Trees): string[] {
  const foldersOf = (tree: string) =>
    new Set(starter.list(['ls-tree', '-r', '-d', '-z', '--name-only', tree]))
  const deleted = [...foldersOf(base).difference(foldersOf(ours))]
  return [...starter.changes(base, theirs)]
    .filter(([path, kind]) => kind === 'A' && deleted.some((folder) => path.startsWith(`${folder}/`)))
    .map(([path]) => path)
}

/** Does what can be done for a conflict, and says whether that is the end of it. */
function resolve(starter: Starter, git: Git, path: string, stages: Stages): boolean {
  // pnpm reads the marks, and keeps the versions of both.
  if (path === 'pnpm-lock.yaml') return true
  const [base, ours, theirs] = ['1', '2', '3'].map((stage) => stages.get(stage))
  if (!ours || !theirs || [ours, theirs].some(({ mode }) => !mode.startsWith('100'))) return false
  const bytesOf = (one?: { id: string }) => (one ? git.bytes(['cat-file', 'blob', one.id]) : Buffer.alloc(0))
  const write = (content: Buffer | string) => writeFileSync(join(git.folder, path), content)

  const settled = settle(path, [bytesOf(base), bytesOf(ours), bytesOf(theirs)], starter.folder)
  // Left from a feature that was removed by hand, or taken early with `git cherry-pick`.
  const isStartersOwn = !base && idsAt(starter, starter.commits, path).includes(ours.id)
  if (isStartersOwn) write(bytesOf(theirs))
  else if (path === 'README.md' && !settled?.clean) write(bytesOf(ours))
  else {
    if (settled && (base || !settled.clean)) write(settled.text)
    return Boolean(base && settled?.clean)
  }
  return true
}

function alignManifest(starter: Starter, git: Git, ours: string, path: string): void {
  const read = (file: string) => parseJson<Manifest>(file, readFileSync(join(git.folder, file), 'utf8'))
  const merged = read(path)
  const before = JSON.stringify(merged)
  const code = [`${dirname(path)}/*.[jt]s`, `${dirname(path)}/*.[jt]sx`, ':!packages', ':!bench/peers']
  const isImported = (name: string) =>
    git.find([
      'grep',
      '-q',
      '-E',
      `(from |import ?\\(?|require\\()['"]${name.replaceAll('.', '\\.')}['"/]`,
      '--',
      ...code,
    ]) !== undefined
  align(
    merged,
    parseJson(path, starter.read(ours, path)),
    read('packages/lib/package.json').peerDependencies ?? {},
    isImported,
  )
  if (JSON.stringify(merged) === before) return
  writeFileSync(join(git.folder, path), `${JSON.stringify(merged, null, 2)}\n`)
  git.text(['add', '--', path])
}
