import { UserError } from '@hagg/lib/errors'
import type { Git } from '../git.ts'
import { type Origin, writeOrigin } from '../origin.ts'
import { attempt, pnpm, run } from '../programs.ts'
import { type Project, places } from '../project.ts'
import { howToUndo } from './finish.ts'
import { apply } from './fork.ts'
import { merge } from './merge.ts'
import { carriedFrom } from './migration.ts'
import { pristine, type Recipe } from './pristine.ts'
import { report, reportConflicts } from './report.ts'
import type { Starter } from './starter.ts'

export interface Step {
  /** What the fork is an edited copy of, and what it is to become one of. */
  before: Recipe
  after: Recipe
  /** The fork's committed tree, and that of its files. */
  ours: string
  present: string
  from: string | undefined
  migration: string
  dryRun: boolean
}

/** Without these the command line does not start. */
const isLoaded = (path: string): boolean =>
  /^(apps|packages)\/.*(?<!\.(test|spec|fixture))\.[jt]sx?$|(^|\/)(package|tsconfig[\w.]*)\.json$|^pnpm-workspace\.yaml$/.test(
    path,
  )

/** Takes the difference between two pristine forks into this one. That is all of `upgrade`, and of `add`. */
export function take(project: Project, fork: Git, starter: Starter, step: Step): void {
  const { before, after, ours, dryRun } = step
  const trees = {
    ours,
    base: pristine(project, starter, ours, before),
    theirs: pristine(project, starter, ours, after),
  }
  const merged = merge(starter, trees)
  const { checkout, conflicts } = merged

  const added = [...starter.changes(before.commit, after.commit, places.migrations)].filter(
    ([, kind]) => kind === 'A',
  )
  const carried = carriedFrom(new Map(added.map(([path]) => [path, starter.read(after.commit, path)])))
  const origin: Origin = { from: step.from, commit: after.commit, name: after.name }
  writeOrigin(checkout.folder, { ...origin, unfinished: { migration: step.migration, ...carried } })
  checkout.text(['add', '--force', '--', places.origin])
  const result = checkout.text(['write-tree'])

  if (!dryRun) apply(fork, starter, step.present, result, merged)
  report(starter, trees, result, merged)
  reportConflicts(conflicts)

  // A dry run goes through the same steps, in the checkout.
  const root = dryRun ? checkout.folder : project.root
  const blocking = [...conflicts.keys()].filter(isLoaded)
  const install = ['install', '--no-frozen-lockfile', '--prefer-offline']
  const again = `Then run "pnpm ${install[0]} ${install[1]}" and "pnpm hagg upgrade" again, which writes the migration. ${howToUndo}`
  const next = dryRun ? 'Nothing was changed.' : `Mend that. ${again}`
  if (!blocking.some((path) => /(package\.json|\.yaml)$/.test(path))) {
    const env = { ...process.env, NODE_ENV: undefined }
    run(root, pnpm(...install), `pnpm could not install. ${next}`, { env })
    // A package that the lib and the app both use must be there once.
    run(root, pnpm('dedupe'), `pnpm could not install. ${next}`, { env })
    if (!dryRun) fork.text(['add', '--', 'pnpm-lock.yaml'])
  }
  if (blocking.length === 0) {
    const finishing = pnpm('--silent', 'hagg', 'upgrade', ...(dryRun ? ['--dry-run'] : []))
    if (attempt(root, finishing, { stdio: 'inherit' }).status !== 0)
      throw new UserError(
        dryRun
          ? `It would stop there. ${next}`
          : `The files are merged, but the last steps failed. "pnpm hagg upgrade" tries them again. ${howToUndo}`,
      )
  }
  if (dryRun)
    process.stdout.write(
      `${blocking.length > 0 ? 'The migration is known once the conflicts are resolved. ' : ''}${next}\n`,
    )
  else if (blocking.length > 0) throw new UserError(`Resolve the conflicts, and "git add" them. ${again}`)
  else if (conflicts.size > 0) process.exitCode = 1
}
