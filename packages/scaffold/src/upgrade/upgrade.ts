import { say } from '@hagg/lib/cli'
import { UserError } from '@hagg/lib/errors'
import { quote } from '@hagg/lib/text'
import { few } from '../git.ts'
import { readOrigin, withoutPassword } from '../origin.ts'
import { type Project, places } from '../project.ts'
import { commitOf } from './base.ts'
import { finish } from './finish.ts'
import { openFork } from './fork.ts'
import { homeOf, offerAt, withNeeds } from './optional.ts'
import { describe, tell } from './report.ts'
import { type Starter, withStarter } from './starter.ts'
import { type Flags, isNamed, placeOf, type Survey, survey } from './survey.ts'
import { take } from './take.ts'

const short = (commit: string) => commit.slice(0, 7)

/** `hagg upgrade` */
export async function upgrade(project: Project, flags: Flags): Promise<void> {
  const { to = 'HEAD', dryRun = false } = flags
  const origin = readOrigin(project.root)
  if (origin.unfinished) return finish(project, origin, origin.unfinished, dryRun)
  const fork = openFork(project.root)
  const from = await placeOf(project, origin, flags)

  await withStarter(fork, from, async (starter) => {
    const commit = target(starter, withoutPassword(from), to)
    const found = await survey(project, fork, starter, origin, flags)
    const { before } = found
    if (before.commit === commit) return say(`This fork is in step with the starter, at ${short(commit)}.`)
    const isPast = (one: string) =>
      one !== commit && starter.find(['merge-base', '--is-ancestor', commit, one]) !== undefined
    if (
      [before.commit, before.packages].some(isPast) ||
      !starter.idOf(commit, 'packages/scaffold/src/upgrade')
    )
      throw new UserError(`${short(commit)} is older than this fork's lib, and an upgrade does not go back.`)

    say(`Merging the starter's changes from ${short(before.commit)} to ${short(commit)}…`)
    const subjects = starter.find(['log', '--no-merges', '--format=%s', `${before.commit}..${commit}`])
    tell("The starter's commits:", few(subjects?.split('\n') ?? [], 15))
    const after = { ...before, commit, packages: commit, features: featuresAt(starter, commit, found) }
    take(project, fork, starter, { ...found, after, from, migration: 'upgrade', dryRun })
  })
}

function target(starter: Starter, place: string, ref: string): string {
  const commit = commitOf(starter, ref)
  if (!commit || !starter.commits.includes(commit))
    throw new UserError(`${place} has no branch, tag or commit ${quote(ref)}.`)
  if (isNamed(starter, commit) || starter.idOf(commit, places.origin))
    throw new UserError(`${place} is not the starter. Say where that is with --from <git url or path>.`)
  return commit
}

/** The optional features that the fork has after the upgrade. It tells of those that it will not have. */
function featuresAt(starter: Starter, commit: string, { before, ours }: Survey): string[] {
  const [was, offer] = [offerAt(starter, before.commit), offerAt(starter, commit)]
  const has = (tree: string, folder: string) => starter.idOf(tree, homeOf(folder)) !== undefined
  // One that has become optional stays. A new one comes only where the starter's own tests are, which need it.
  const comes = (folder: string) =>
    has(before.commit, folder) ? has(ours, folder) : !before.name && !has(ours, folder)
  const fresh = [...offer.keys()].filter((folder) => !was.has(folder))
  const features = withNeeds(offer, [...before.features, ...fresh.filter(comes)])
  const left = [...offer.keys()].filter((folder) => !features.includes(folder))
  tell(
    'New optional features, for "pnpm hagg add":',
    describe(
      offer,
      fresh.filter((one) => left.includes(one)),
    ),
  )
  tell(
    'Your own, and left alone though the starter has one of that name:',
    left.filter((one) => has(ours, one)),
  )
  return features
}
