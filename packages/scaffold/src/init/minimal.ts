import { posix } from 'node:path'
import { UserError } from '@hagg/lib/errors'
import type { Feature } from '@hagg/lib/features'
import type { App } from '@hagg/lib/routing'
import type { Edits } from '../edits.ts'
import { type Listed, listedFeatures, withoutFolders, withoutOptional } from '../feature-list.ts'
import { run } from '../programs.ts'
import { type Project, permissionsOf, places } from '../project.ts'
import { removeDocs } from './docs.ts'
import { removeScript } from './manifest.ts'

/** Examples to read, which no app should ship. */
const demos = ['patterns']

/** Removes the demos or, if `all`, whatever stands under `// Optional`, with its docs, and gives those features. */
export async function removeOptional(
  project: Project,
  edits: Edits,
  files: string[],
  all: boolean,
): Promise<Feature[]> {
  const list = edits.read(places.list)
  const listed = await listedFeatures(project, list)
  const optional = listed.filter(({ optional, folder }) => optional && (all || demos.includes(folder)))
  const removed = optional.map(({ feature }) => feature)
  const kept = project.features.filter((feature) => !removed.includes(feature))
  const folders = optional.map(({ folder }) => `${places.source}/features/${folder}/`)
  const goes = (file: string) => folders.some((folder) => file.startsWith(folder))

  const names = optional.map(({ folder }) => folder)
  edits.write(places.list, all ? withoutOptional(list) : withoutFolders(list, names))
  refuseNeeds(kept, removed)
  refuseImports(edits, files, goes)

  await project.inspect((_, routes) => {
    if (all) {
      const permissions = permissionsOf(kept, remaining(project, routes))
      edits.update(places.policy, (policy) => withoutUnused(policy, permissions))
    }
    const paths = routes.filter(({ owner }) => removed.some(({ name }) => name === owner))
    removeBench(edits, files, [...folders, ...paths.map(({ pattern }) => `'${pattern}'`)])
  })
  for (const file of ['access.test.ts', 'owners.slow.test.ts'])
    edits.update(`${places.source}/${file}`, (test) => withoutEntries(test, optional))
  removeDocs(edits, files, optional)
  for (const file of files.filter(goes)) edits.remove(file)
  return removed
}

/** A feature that stays may have routes for one that goes, as the admin panel has, so the app is asked anew. */
function remaining({ root }: Project, routes: App['routes']): App['routes'] {
  const command = [process.execPath, `${places.app}/bin/hagg.js`, 'routes', '--json']
  const listed = run(root, command, 'The app does not start without those features:')
  const rules = new Set(JSON.parse(String(listed)).map(({ access }: { access: string }) => access))
  return routes.filter(({ access }) => rules.has(access.map(({ name }) => name).join(' + ')))
}

const toKeep = 'To keep a feature, move its line in features.ts above "// Optional" and commit that.'

function refuseNeeds(kept: Feature[], removed: Feature[]): void {
  for (const { name, needs = {} } of kept) {
    const missing = removed.filter((other) => other.name in needs).map((other) => other.name)
    if (missing.length > 0)
      throw new UserError(`The feature "${name}" needs ${missing.join(', ')}. ${toKeep}`)
  }
}

function refuseImports(edits: Edits, files: string[], goes: (file: string) => boolean): void {
  const isCode = (file: string) => /^(apps|e2e)\/.*\.tsx?$/.test(file)
  for (const file of files.filter((file) => isCode(file) && !goes(file) && edits.exists(file))) {
    const imported = [...edits.read(file).matchAll(/(?:from |import\()['"](\.[^'"]+)/g)]
      .map(([, path = '']) => posix.join(posix.dirname(file), path))
      .find(goes)
    if (imported) throw new UserError(`${file} imports ${imported}, which would be removed. ${toKeep}`)
  }
}

/** The policy without the `p` lines that match none of these permissions, and without team roles if none has one left. */
export function withoutUnused(policy: string, permissions: string[]): string {
  const isUsed = (rule: string) =>
    permissions.some((name) => (rule.endsWith('*') ? name.startsWith(rule.slice(0, -1)) : name === rule))
  const used = policy.replace(/^p *,[^,\n]+, *([\w:*.-]+) *(?:[,#].*)?(?:\n|$)/gm, (line, rule) =>
    isUsed(rule) ? line : '',
  )
  const rest = /^p *, *team:/m.test(used) ? used : used.replace(/^(g *, *|#.*\b)team:.*(\n|$)/gm, '')
  return rest.replace(/\n{3,}/g, '\n\n').replace(/\n+$/, '\n')
}

/** The benchmark goes if it names one of these folders or routes, or has lost its entry. */
function removeBench(edits: Edits, files: string[], gone: string[]): void {
  const bench = files.filter((file) => file.startsWith('bench/'))
  const sources = bench.filter((file) => /\.tsx?$/.test(file)).map(edits.read)
  const isBroken = sources.some((source) => gone.some((name) => source.includes(name)))
  if (!isBroken && (bench.length === 0 || edits.exists(places.bench))) return
  for (const file of bench) edits.remove(file)
  edits.remove('docs/performance.md')
  for (const script of ['bench', 'bench:faults']) removeScript(edits, files, script)
  edits.update('package.json', (text) => text.replace(/ && tsc -p bench\b/, ''))
}

/** These tests list some routes by feature, such as those that are open to guests. */
function withoutEntries(test: string, optional: Listed[]): string {
  const names = optional.map(({ feature }) => feature.name)
  return test.replace(/^ {2}'?([\w-]+)'?: \[[^\]]*\],\n/gm, (entry, name) =>
    names.includes(name) ? '' : entry,
  )
}
