import { say, UsageError } from '@hagg/lib/cli'
import { UserError } from '@hagg/lib/errors'
import { closest, quote } from '@hagg/lib/text'
import { readOrigin } from '../origin.ts'
import type { Project } from '../project.ts'
import { commitOf } from './base.ts'
import { howToUndo } from './finish.ts'
import { openFork } from './fork.ts'
import { homeOf, type Offer, offerAt, withNeeds } from './optional.ts'
import { describe, tell } from './report.ts'
import { withStarter } from './starter.ts'
import { type Flags, placeOf, survey } from './survey.ts'
import { take } from './take.ts'

/** `hagg add`. Without names it lists what there is to add. */
export async function add(project: Project, names: string[], flags: Flags): Promise<void> {
  const origin = readOrigin(project.root)
  if (origin.unfinished)
    throw new UserError(`The last upgrade is not finished. Run "pnpm hagg upgrade". ${howToUndo}`)
  const fork = openFork(project.root)
  // A fork that still has its starter's commit needs no network.
  const from =
    !flags.from && commitOf(fork, origin.commit) ? undefined : await placeOf(project, origin, flags)

  await withStarter(fork, from, async (starter) => {
    const found = await survey(project, fork, starter, origin, flags)
    const { before, ours, present } = found
    const offer = offerAt(starter, before.commit)
    const isLacking = (folder: string) => !before.features.includes(folder)
    if (names.length === 0) {
      const lacking = [...offer.keys()].filter(isLacking)
      return lacking.length > 0
        ? tell('To be added:', describe(offer, lacking))
        : say('This fork has every optional feature.')
    }

    for (const name of names) if (!offer.has(name)) throw unknown(name, offer, offerAt(starter, 'HEAD'))
    const features = withNeeds(offer, [...before.features, ...names])
    const added = features.filter(isLacking)
    if (added.length === 0) return say(`This fork has ${names.join(', ')} already.`)
    const taken = added.find((folder) => starter.idOf(ours, homeOf(folder)))
    if (taken) throw new UserError(`${homeOf(taken)} is a feature of your own. Give it another name first.`)
    if (present !== ours)
      throw new UserError('The newer lib is not committed. Run "pnpm hagg upgrade" first.')

    say(`Adding ${added.join(', ')}… That takes a while, and as long for several features as for one.`)
    const step = { after: { ...before, features }, migration: names.join('_'), dryRun: flags.dryRun ?? false }
    take(project, fork, starter, { ...found, ...step, from: from ?? origin.from })
  })
}

function unknown(name: string, offer: Offer, newest: Offer): UserError {
  if (newest.has(name))
    return new UserError(`The feature "${name}" is newer than this fork. Run "pnpm hagg upgrade" first.`)
  const meant = closest(name, offer.keys())
  const hint = meant
    ? `Did you mean ${meant}?`
    : '"pnpm hagg add" lists them, and "pnpm hagg upgrade" may bring more.'
  return new UsageError(`There is no optional feature ${quote(name)}. ${hint}`)
}
