import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { askText, say } from '@hagg/lib/cli'
import { UserError } from '@hagg/lib/errors'
import { quote } from '@hagg/lib/text'
import { few, type Git } from '../git.ts'
import { identityOf } from '../init/identity.ts'
import { type Manifest, parseJson } from '../init/manifest.ts'
import { type Origin, originOfClone, readOrigin, withoutPassword } from '../origin.ts'
import { type Project, places } from '../project.ts'
import { commitOf, findBase, findPackagesBase } from './base.ts'
import { finish, howToUndo } from './finish.ts'
import { openFork, presentTree } from './fork.ts'
import { featuresOf, homeOf, offerAt, refuseUnknown, withNeeds } from './optional.ts'
import type { Recipe } from './pristine.ts'
import { columns, tell } from './report.ts'
import { type Starter, withStarter } from './starter.ts'
import { take } from './take.ts'

export interface UpgradeOptions {
  from?: string
  to?: string
  base?: string
  dryRun?: boolean
}

/** `hagg upgrade` */
export async function upgrade(project: Project, options: UpgradeOptions): Promise<void> {
  const { to = 'HEAD', dryRun = false } = options
  const origin = readOrigin(project.root)
  if (origin.unfinished) return finish(project, origin, origin.unfinished, dryRun)
  const fork = openFork(project.root)
  const from = await placeOf(project, origin, options)

  await withStarter(fork, from, async (starter) => {
    const commit = commitOf(starter, to)
    if (!commit || !starter.commits.includes(commit))
      throw new UserError(`${withoutPassword(from)} has no branch, tag or commit ${quote(to)}.`)
    if (nameAt(starter, commit) !== 'hagg' || starter.idOf(commit, places.origin))
      throw new UserError(
        `${withoutPassword(from)} is not the starter. Say where that is with --from <git url or path>.`,
      )

    const { before, ...trees } = await recipeOf(project, fork, starter, origin, options)
    const short = (one: string) => one.slice(0, 7)
    if (before.commit === commit) return say(`This fork is in step with the starter, at ${short(commit)}.`)
    const isOlder = starter.find(['merge-base', '--is-ancestor', commit, before.commit]) !== undefined
    if (isOlder || !starter.idOf(commit, 'packages/scaffold/src/upgrade'))
      throw new UserError(`${short(commit)} is older than this fork's lib, and an upgrade does not go back.`)

    const [was, offer] = [offerAt(starter, before.commit), offerAt(starter, commit)]
    const fresh = [...offer.keys()].filter((folder) => !was.has(folder))
    // A feature that was always there, and has become optional, stays. So do all in a clone with the starter's own tests.
    const stays = (folder: string) =>
      starter.idOf(before.commit, homeOf(folder))
        ? starter.idOf(trees.ours, homeOf(folder))
        : !before.name && !starter.idOf(trees.ours, homeOf(folder))
    const features = withNeeds(offer, [...before.features, ...fresh.filter(stays)])
    const subjects = starter.find(['log', '--no-merges', '--format=%s', `${before.commit}..${commit}`])
    say(`Merging the starter's changes from ${short(before.commit)} to ${short(commit)}…`)
    tell("The starter's commits:", few(subjects?.split('\n') ?? [], 15))
    tell(
      'New optional features, for "pnpm hagg add":',
      columns(
        fresh
          .filter((folder) => !features.includes(folder))
          .map((folder) => [folder, offer.get(folder)?.is ?? '']),
      ),
    )
    tell(
      'Your own, and left alone though the starter has one of that name:',
      [...offer.keys()].filter(
        (folder) => !features.includes(folder) && starter.idOf(trees.ours, homeOf(folder)),
      ),
    )
    take(project, fork, starter, {
      ...trees,
      before,
      after: { ...before, commit, packages: commit, features },
      from,
      migration: 'upgrade',
      dryRun,
    })
  })
}

/** `hagg add`. Without names it lists what there is to add. */
export async function add(project: Project, names: string[], options: UpgradeOptions): Promise<void> {
  const origin = readOrigin(project.root)
  if (origin.unfinished)
    throw new UserError(`The last upgrade is not finished. Run "pnpm hagg upgrade". ${howToUndo}`)
  const fork = openFork(project.root)
  // A fork that still has its starter's commit needs no network.
  const from =
    !options.from && commitOf(fork, origin.commit) ? undefined : await placeOf(project, origin, options)

  await withStarter(fork, from, async (starter) => {
    const { before, ...trees } = await recipeOf(project, fork, starter, origin, options)
    const offer = offerAt(starter, before.commit)
    if (names.length === 0) {
      const lacking = [...offer].filter(([folder]) => !before.features.includes(folder))
      if (lacking.length === 0) say('This fork has every optional feature.')
      return tell('To be added:', columns(lacking.map(([folder, { is }]) => [folder, is])))
    }
    refuseUnknown(offer, names, from ? offerAt(starter, 'HEAD') : undefined)
    const features = withNeeds(offer, [...before.features, ...names])
    const added = features.filter((folder) => !before.features.includes(folder))
    if (added.length === 0) return say(`This fork has ${names.join(', ')} already.`)
    const taken = added.find((folder) => starter.idOf(trees.ours, homeOf(folder)))
    if (taken) throw new UserError(`${homeOf(taken)} is a feature of your own. Give it another name first.`)
    if (trees.present !== trees.ours)
      throw new UserError('The newer lib is not committed. Run "pnpm hagg upgrade" first.')

    say(`Adding ${added.join(', ')}…`)
    take(project, fork, starter, {
      ...trees,
      before,
      after: { ...before, features },
      from: from ?? origin.from,
      migration: added.join('_'),
      dryRun: options.dryRun ?? false,
    })
  })
}

async function placeOf({ root }: Project, origin: Origin, { from }: UpgradeOptions): Promise<string> {
  const question = "Where is the starter's repository?"
  const recorded = from === undefined && (origin.from ?? originOfClone(root).from)
  const given =
    recorded || from || (await askText(question, `${question} Say it with --from <git url or path>.`))
  return !recorded && existsSync(given) ? resolve(given) : given
}

const nameAt = (starter: Starter, tree: string): string | undefined =>
  parseJson<Partial<Manifest>>('package.json', starter.read(tree, 'package.json') || '{}').name

/** How the fork could be made again, but for its edits. */
async function recipeOf(
  project: Project,
  fork: Git,
  starter: Starter,
  origin: Origin,
  options: UpgradeOptions,
): Promise<{ before: Recipe; ours: string; present: string }> {
  const [ours, present] = [fork.text(['rev-parse', 'HEAD:./']), presentTree(fork, starter)]
  const commit = await findBase(fork, starter, { given: options.base, recorded: origin.commit })
  const features = withNeeds(offerAt(starter, commit), featuresOf(starter, ours, commit))
  const slug = nameAt(starter, ours)
  const name =
    slug === 'hagg'
      ? undefined
      : [origin.name, project.settings.APP_NAME?.default, slug, 'app'].map(String).find(isName)
  return {
    before: { commit, packages: findPackagesBase(fork, starter, ours, commit), name, features },
    ours,
    present,
  }
}

function isName(name: string): boolean {
  try {
    return name !== 'undefined' && Boolean(identityOf(name))
  } catch {
    return false
  }
}
