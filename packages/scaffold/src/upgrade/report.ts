import { printable } from '@hagg/lib/text'
import { few } from '../git.ts'
import { type Manifest, parseJson } from '../init/manifest.ts'
import { places } from '../project.ts'
import { type Merged, manifests, type Stages, type Trees } from './merge.ts'
import type { Offer } from './optional.ts'
import type { Starter } from './starter.ts'

/** A heading with its lines, if it has any. */
export function tell(heading: string, lines: readonly string[]): void {
  if (lines.length === 0) return
  process.stdout.write(`${[heading, ...lines.map((line) => `  ${line}`)].map(printable).join('\n')}\n\n`)
}

/** These optional features, each with what it is. */
export const describe = (offer: Offer, folders: readonly string[]): string[] =>
  columns(folders.map((folder) => [folder, offer.get(folder)?.is ?? '']))

function columns(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([first]) => first.length))
  return rows.map(([first, second]) => `${first.padEnd(width)}  ${second}`.trimEnd())
}

/** What a merge does to the fork. `result` is the tree of the merged files. */
export function report(starter: Starter, trees: Trees, result: string, { conflicts, skipped }: Merged): void {
  const changes = starter.changes(trees.ours, result)
  const edited = [...starter.changes(trees.base, trees.ours).keys()]
  const inLib = (path: string) => /^packages\/(lib|scaffold)\//.test(path)
  const bothChanged = edited.filter(
    (path) => changes.has(path) && !conflicts.has(path) && starter.idOf(trees.base, path),
  )

  tell('Files:', byFolder(changes))
  tell(
    'Packages:',
    manifests.flatMap((path) =>
      conflicts.has(path) ? [] : packageChanges(starter, trees.ours, result, path),
    ),
  )
  const policy = starter.list([
    'diff-tree',
    '--patch',
    '--unified=0',
    trees.ours,
    result,
    '--',
    places.policy,
  ])
  tell(
    `Permissions in ${places.policy}:`,
    conflicts.has(places.policy) ? [] : policy.filter((line) => /^[+-][pg] *,/.test(line)),
  )
  tell(
    'Merged with your edits:',
    few(
      bothChanged.filter((path) => !inLib(path)),
      30,
    ),
  )
  tell('Left out, since you have deleted them or their folder:', few(skipped))
  if (starter.changes(trees.base, trees.theirs, 'packages').size > 0)
    tell('Your own changes to the lib, which are merged and not replaced:', edited.filter(inLib))
  tell('Conflicts:', columns([...conflicts].map(([path, stages]) => [path, kindOf(stages)])))
}

function kindOf(stages: Stages): string {
  if (stages.has('2') && stages.has('3')) return stages.has('1') ? 'changed by both' : 'added by both'
  return stages.has('1') && stages.has('2') ? 'changed by you, and deleted by the starter' : 'moved by both'
}

function byFolder(changes: Map<string, string>): string[] {
  const folderOf = (path: string) =>
    /^(apps\/web\/src\/features\/[^/]+\/|(apps|packages)\/[^/]+\/|[^/]+\/)/.exec(path)?.[0] ?? './'
  return columns(
    [...Map.groupBy(changes, ([path]) => folderOf(path))]
      .sort(([one], [other]) => (one < other ? -1 : 1))
      .map(([folder, files]) => {
        const counts = Object.entries({ A: 'new', M: 'changed', D: 'deleted' }).flatMap(([letter, word]) => {
          const { length } = files.filter(([, kind]) => kind.replace('T', 'M') === letter)
          return length > 0 ? `${length} ${word}` : []
        })
        return [folder, counts.join(', ')]
      }),
  )
}

function packageChanges(starter: Starter, before: string, after: string, path: string): string[] {
  const [was = {}, now = {}] = [before, after].map((tree) => {
    const { dependencies, devDependencies } = parseJson<Manifest>(path, starter.read(tree, path))
    return { ...dependencies, ...devDependencies }
  })
  return Object.keys({ ...was, ...now })
    .filter((name) => was[name] !== now[name])
    .map((name) =>
      was[name] ? `${name} ${was[name]} → ${now[name] ?? 'removed'}` : `${name} ${now[name]} is new`,
    )
}
