import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { featureSettings } from '@hagg/lib/features'
import { optionalFolders, withoutFolders, withRequired } from '../feature-list.ts'
import type { Git } from '../git.ts'
import { parseJson } from '../init/manifest.ts'
import { attempt, biome, pnpm, run } from '../programs.ts'
import { type Project, places } from '../project.ts'
import { homeOf } from './optional.ts'
import type { Starter } from './starter.ts'

export interface Recipe {
  commit: string
  /** The commit that its `packages/` are from. */
  packages: string
  /** None for a clone that has not been through `init`. */
  name: string | undefined
  /** The folders of its optional features. */
  features: readonly string[]
}

/**
 * The tree of a fork that is made by this recipe and never edited. The commit's own `init` makes it, so what
 * differs between two such trees is the starter's doing, and what differs from the fork is its owner's.
 */
export function pristine(project: Project, starter: Starter, ours: string, recipe: Recipe): string {
  const git = starter.checkout(starter.commit(recipe.commit))
  const file = join(git.folder, places.list)
  const list = readFileSync(file, 'utf8')
  const lacking = optionalFolders(list).filter((folder) => !recipe.features.includes(folder))
  const env = withoutSettings(project, starter.env, git.folder)
  const failure = `Cannot set up the starter at ${recipe.commit.slice(0, 7)}. Nothing was changed.`

  run(git.folder, pnpm('install', '--frozen-lockfile', '--prefer-offline'), failure, { env })
  if (recipe.name) {
    writeFileSync(file, withRequired(list, recipe.features))
    // Then `init` takes the rest of the benchmark too, which must not come back with the features that it needs.
    if (!starter.idOf(ours, places.bench)) rmSync(join(git.folder, places.bench), { force: true })
    git.text(['commit', '--quiet', '--all', '--allow-empty', '-m', 'Keep features'])
    run(git.folder, pnpm('hagg', 'init', recipe.name, '--minimal'), failure, { env })
  }
  writeFileSync(file, withoutFolders(list, lacking))
  // A fork has migrations of its own, which follow from its tables.
  for (const path of [...lacking.map(homeOf), places.migrations, places.origin])
    rmSync(join(git.folder, path), { recursive: true, force: true })
  formatLike(starter.read(ours, 'biome.json'), git)

  git.text(['add', '--all'])
  git.text(['restore', '--source', recipe.packages, '--staged', '--', 'packages'])
  return git.text(['write-tree'])
}

/** `init` adapts the database that it finds, so it must not find the fork's. */
function withoutSettings(
  { settings, features }: Project,
  env: NodeJS.ProcessEnv,
  folder: string,
): NodeJS.ProcessEnv {
  const names = Object.entries(featureSettings(settings, features)).flatMap(([name, { aliases }]) => [
    name,
    ...aliases,
  ])
  const rest = Object.entries(env).filter(([name]) => ![...names, 'NODE_ENV', 'INIT_CWD'].includes(name))
  return { ...Object.fromEntries(rest), DB_URL: `sqlite:${join(folder, 'data/none.db')}` }
}

/** A fork with other quotes or indentation would otherwise differ in every line. */
function formatLike(config: string, { folder }: Git): void {
  if (!config) return
  const file = join(folder, 'biome.json')
  const wanted = parseJson<Record<string, unknown>>('biome.json', config)
  const found = JSON.parse(readFileSync(file, 'utf8'))
  const styled = { ...found }
  for (const part of ['formatter', 'javascript', 'json', 'css']) styled[part] = wanted[part]
  if (JSON.stringify(styled) === JSON.stringify(found)) return
  writeFileSync(file, JSON.stringify(styled, null, 2))
  // A style that this version of Biome does not know costs only conflicts.
  attempt(folder, biome(folder, 'format', ['.']))
}
