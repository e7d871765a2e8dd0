// What both commands must know of a fork before they change it.
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { askText } from '@hagg/lib/cli'
import type { Git } from '../git.ts'
import { identityOf } from '../init/identity.ts'
import { type Manifest, parseJson } from '../init/manifest.ts'
import { type Origin, originOfClone } from '../origin.ts'
import type { Project } from '../project.ts'
import { findBase, findPackagesBase } from './base.ts'
import { presentTree } from './fork.ts'
import { featuresOf, offerAt, withNeeds } from './optional.ts'
import type { Recipe } from './pristine.ts'
import type { Starter } from './starter.ts'

export interface Flags {
  from?: string
  to?: string
  base?: string
  dryRun?: boolean
}

export interface Survey {
  /** How the fork could be made again, but for its edits. */
  before: Recipe
  /** Its committed tree, and that of its files as they are. */
  ours: string
  present: string
}

/** Where the starter is. A path on the command line is from the caller's folder, and a recorded one from the root. */
export async function placeOf({ root }: Project, origin: Origin, { from }: Flags): Promise<string> {
  const recorded = !from && (origin.from ?? originOfClone(root).from)
  if (recorded) return recorded
  const question = "Where is the starter's repository?"
  const given = from || (await askText(question, `${question} Say it with --from <git url or path>.`))
  return existsSync(given) ? resolve(given) : given
}

export const isNamed = (starter: Starter, tree: string): boolean =>
  parseJson<Partial<Manifest>>('package.json', starter.read(tree, 'package.json') || '{}').name !== 'hagg'

export async function survey(
  project: Project,
  fork: Git,
  starter: Starter,
  origin: Origin,
  flags: Flags,
): Promise<Survey> {
  const [ours, present] = [fork.text(['rev-parse', 'HEAD:./']), presentTree(fork, starter)]
  const commit = await findBase(fork, starter, { given: flags.base, recorded: origin.commit })
  const before = {
    commit,
    packages: findPackagesBase(fork, starter, ours, commit),
    name: isNamed(starter, ours) ? nameFrom(origin.name ?? project.settings.APP_NAME?.default) : undefined,
    features: withNeeds(offerAt(starter, commit), featuresOf(starter, ours, commit)),
  }
  return { before, ours, present }
}

/** A name that `init` would refuse has been typed in since, and is an edit like any other. */
function nameFrom(title: unknown): string {
  try {
    return identityOf(String(title ?? '')).title
  } catch {
    return 'App'
  }
}
