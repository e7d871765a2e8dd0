import { UserError } from '@hagg/lib/errors'
import type { Git } from '../git.ts'
import { writeOrigin } from '../origin.ts'
import { attempt, pnpm, run } from '../programs.ts'
import { type Project, places } from '../project.ts'
import { howToUndo } from './finish.ts'
import { apply } from './fork.ts'
import { merge } from './merge.ts'
import { carriedFrom } from './migration.ts'
import { pristine, type Recipe } from './pristine.ts'
import { report } from './report.ts'
import type { Starter } from './starter.ts'
import type { Survey } from './survey.ts'

export interface Step extends Survey {
  after: Recipe
  from: string | undefined
  /** For the migration's file names. */
  migration: string
  dryRun: boolean
}

/** Takes the difference between two pristine forks into this one. That is all of `upgrade`, and of `add`. */
export function take(project: Project, fork: Git, starter: Starter, step: Step): void {
  const { before, after, ours, from, migration } = step
  const treeOf = (recipe: Recipe) => pristine(project, starter, ours, recipe)
  const trees = { ours, base: treeOf(before), theirs: treeOf(after) }
  const merged = merge(starter, trees)
  const { checkout } = merged

  const written = [...starter.changes(before.commit, after.commit, places.migrations)]
    .filter(([, kind]) => kind === 'A')
    .map(([path]) => [path, starter.read(after.commit, path)] as const)
  const unfinished = { migration, ...carriedFrom(new Map(written)) }
  writeOrigin(checkout.folder, { from, commit: after.commit, name: after.name, unfinished })
  checkout.text(['add', '--force', '--', places.origin])
  const result = checkout.text(['write-tree'])

  if (!step.dryRun) apply(fork, starter, step.present, result, merged)
  report(starter, trees, result, merged)
  const conflicts = [...merged.conflicts.keys()]
  if (step.dryRun) rehearse(checkout.folder, conflicts)
  else goOn(fork, conflicts)
}

const stopsPnpm = (path: string) => /(^|\/)package\.json$|^pnpm-workspace\.yaml$/.test(path)
const stopsApp = (path: string) =>
  stopsPnpm(path) ||
  /^(apps|packages)\/.*(?<!\.(test|spec|fixture))\.[jt]sx?$|(^|\/)tsconfig[\w.]*\.json$/.test(path)

function install(root: string, advice: string): void {
  const env = { ...process.env, NODE_ENV: undefined }
  // The second, since a package that the lib and the app both use must be there once.
  for (const args of [['install', '--no-frozen-lockfile', '--prefer-offline'], ['dedupe']])
    run(root, pnpm(...args), `pnpm could not install. ${advice}`, { env })
}

/** The merged code finishes its own upgrade. */
const finishes = (root: string, ...flags: string[]): boolean =>
  attempt(root, pnpm('--silent', 'hagg', 'upgrade', ...flags), { stdio: 'inherit' }).status === 0

function goOn(fork: Git, conflicts: string[]): void {
  const again = `"pnpm hagg upgrade" again, which writes the migration. ${howToUndo}`
  const fromInstall = `Then run "pnpm install --no-frozen-lockfile", and ${again}`
  const resolve = 'Resolve the conflicts, and "git add" them.'
  if (conflicts.some(stopsPnpm)) throw new UserError(`${resolve} ${fromInstall}`)
  install(fork.folder, `Mend what it says below. ${fromInstall}`)
  fork.text(['add', '--', 'pnpm-lock.yaml'])
  if (conflicts.some(stopsApp)) throw new UserError(`${resolve} Then run ${again}`)
  if (!finishes(fork.folder)) throw new UserError(`The files are merged. Mend the above, and run ${again}`)
  if (conflicts.length > 0) process.exitCode = 1
}

/** The same steps, on a copy. */
function rehearse(copy: string, conflicts: string[]): void {
  const unchanged = 'Nothing was changed.'
  if (conflicts.some(stopsApp))
    process.stdout.write('The migration is known once the conflicts are resolved. ')
  else {
    install(copy, unchanged)
    if (!finishes(copy, '--dry-run')) throw new UserError(`It would stop there. ${unchanged}`)
  }
  process.stdout.write(`${unchanged}\n`)
}
