// Which of the starter's commits a fork was last in step with.
import { askText } from '@hagg/lib/cli'
import { UserError } from '@hagg/lib/errors'
import { quote } from '@hagg/lib/text'
import type { Git } from '../git.ts'
import type { Starter } from './starter.ts'

/** The one release whose `init` left no record. */
const unrecorded = '5e0151798cd8d83e491a31eacc3e3950fc2cb0a3'

export const commitOf = (git: Git, ref: string | undefined): string | undefined =>
  ref && git.find(['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`])

/** `given` is the user's word for it, and `recorded` that of `hagg.json`. */
export async function findBase(
  fork: Git,
  starter: Starter,
  { given, recorded }: { given?: string | undefined; recorded?: string | undefined },
): Promise<string> {
  const noted = commitOf(starter, recorded)
  // Anything older than the record would bring changes a second time.
  const isLost = recorded && !noted
  const found = given || isLost ? undefined : deduce(fork, starter, noted)
  if (found) return found

  const why = isLost
    ? `The starter has no commit ${quote(recorded)}.`
    : "This fork's history does not show where it began."
  const question = 'Which commit or tag of the starter was it last in step with?'
  const ref = given ?? (await askText(`${why} ${question}`, `${why} ${question} Say it with --base <ref>.`))
  const base = commitOf(starter, ref) ?? commitOf(fork, ref)
  if (!base) throw new UserError(`The starter has no commit or tag ${quote(ref)}.`)
  return base
}

function deduce(fork: Git, starter: Starter, noted: string | undefined): string | undefined {
  const history = fork.list(['rev-list', 'HEAD'])
  if (noted && !history.includes(noted)) return noted
  // What `init` noted may be a commit of the fork's own, whose edits must not pass for the starter's.
  const known = new Set(starter.commits)
  return (
    history.find((commit) => known.has(commit)) ??
    likeFirstCommit(fork, starter) ??
    noted ??
    history.find((commit) => commit === unrecorded)
  )
}

/** A fork from an archive or a template shares no commit with the starter, but began with the files of one. */
function likeFirstCommit(fork: Git, starter: Starter): string | undefined {
  const first = libHistory(fork).at(-1)
  return first && nearest(starter, first, withLibOf(starter, [first]))
}

/** The same for `packages/`, which a fork may have replaced by hand since. */
export function findPackagesBase(fork: Git, starter: Starter, ours: string, base: string): string {
  const candidates = [base, ...withLibOf(starter, libHistory(fork).slice(0, 50))]
  return nearest(starter, ours, candidates, 'packages') ?? base
}

/** The fork's files at each commit that changed its lib, newest first. */
function libHistory(fork: Git): string[] {
  const commits = fork.list(['rev-list', 'HEAD', '--', 'packages/lib'])
  return idsAt(fork, commits, './').filter(Boolean)
}

/** The starter's commits that have the lib of the first of these trees for which there are any. */
function withLibOf(starter: Starter, trees: string[]): string[] {
  const theirs = idsAt(starter, starter.commits, 'packages/lib')
  const lib = idsAt(starter, trees, 'packages/lib').find((id) => id && theirs.includes(id))
  return starter.commits.filter((_, at) => theirs[at] === lib)
}

/** The id of a path in each commit or tree, and blank where it has none. */
export function idsAt(git: Git, trees: readonly string[], path: string): string[] {
  const input = trees.map((tree) => `${tree}:${path}\n`).join('')
  const ids = git.list(['cat-file', '--batch-check=%(objectname)'], { input })
  return ids.map((id) => (id.endsWith(' missing') ? '' : id))
}

function nearest(starter: Starter, tree: string, commits: string[], ...paths: string[]): string | undefined {
  const distances = commits.map((commit) => starter.changes(commit, tree, ...paths).size)
  return commits[distances.indexOf(Math.min(...distances))]
}
