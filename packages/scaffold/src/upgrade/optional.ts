// The starter's optional features, and which of them a fork has.
import { optionalFolders } from '../feature-list.ts'
import { editTables } from '../init/markdown.ts'
import { places } from '../project.ts'
import type { Starter } from './starter.ts'

/** By their folders, in the order of the list. */
export type Offer = Map<string, { is: string; needs: string[] }>

export const homeOf = (folder: string): string => `${places.source}/features/${folder}`

export function offerAt(starter: Starter, commit: string): Offer {
  const offer: Offer = new Map()
  for (const folder of optionalFolders(starter.read(commit, places.list)))
    offer.set(folder, { is: '', needs: [] })
  editTables(`${starter.read(commit, places.guide)}\n`, (cells, head) => {
    const [name = '', is = '', needs = ''] = ['Feature', 'Is', 'Needs'].map((key) => cells[head.indexOf(key)])
    const folder = name.replaceAll('`', '')
    if (is && offer.has(folder))
      offer.set(folder, { is: is.replace(/\[(.*?)\]\(.*?\)/g, '$1'), needs: needs.match(/[\w-]+/g) ?? [] })
    return cells
  })
  return offer
}

/** These features and all that they need, as far as they are on offer. */
export function withNeeds(offer: Offer, folders: readonly string[]): string[] {
  const all = new Set(folders)
  for (const folder of all) for (const need of offer.get(folder)?.needs ?? []) all.add(need)
  return [...offer.keys()].filter((folder) => all.has(folder))
}

/** Those that the fork has. One of its own may have the same name, but has few of the same lines. */
export function featuresOf(starter: Starter, ours: string, base: string): string[] {
  const linesOf = (tree: string, folder: string) =>
    new Set(
      starter
        .find(['grep', '-h', '-I', '-E', '.{24}', tree, '--', homeOf(folder), ':!*.test.*', ':!*.spec.*'])
        ?.split('\n')
        .map(bare),
    )
  return [...offerAt(starter, base).keys()].filter((folder) => {
    const [own, theirs] = [linesOf(ours, folder), linesOf(base, folder)]
    return own.intersection(theirs).size > theirs.size / 3
  })
}

/** The same however it is formatted. */
const bare = (line: string): string => line.replace(/[\s;,'"]/g, '')
