import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { UserError } from '@hagg/lib/errors'
import type { Feature } from '@hagg/lib/features'
import { type Project, places } from './project.ts'

/** A feature with the place that `features.ts` imports it from. */
export interface Listed {
  feature: Feature
  /** The name of its folder. */
  folder: string
  /** Its index file, from `features/`. */
  index: string
  exports: Record<string, unknown>
  optional: boolean
}

const marker = /\n+[ \t]*\/\/ Optional\b.*/
const listEnd = /\n\](?![\s\S]*\n\])/

/** The features that live under `features/`, given the text of `features.ts`. */
export async function listedFeatures({ root, features }: Project, list: string): Promise<Listed[]> {
  const optionalFrom = marker.exec(list)?.index ?? list.length
  const code = list.replace(/^[ \t]*\/\/.*/gm, (comment) => ' '.repeat(comment.length))
  const listed: Listed[] = []
  for (const found of code.matchAll(/['"]\.\/features\/(([^/'"]+)\/index\.tsx?)['"]/g)) {
    const [, index = '', folder = ''] = found
    const exports = await import(pathToFileURL(join(root, places.source, 'features', index)).href)
    const feature = features.find((candidate) => Object.values(exports).includes(candidate))
    if (feature) listed.push({ feature, folder, index, exports, optional: found.index > optionalFrom })
  }
  return listed
}

/** The list with one more feature. It goes above the optional ones, which `init --minimal` removes. */
export function withFeature(text: string, folder: string, name: string): string {
  // The formatter puts a short list on one line.
  const list = text.replace(
    /= \[(.+)\]$/m,
    (_, items: string) => `= [\n  ${items.replaceAll(', ', ',\n  ')},\n]`,
  )
  const at = (marker.exec(list) ?? listEnd.exec(list))?.index
  if (at === undefined) {
    throw new UserError(
      `Cannot find the end of the list in ${places.list}. Put its "]" on a line of its own.`,
    )
  }
  return `${list.slice(0, at)}\n  (await import('./features/${folder}/index.ts')).${name},${list.slice(at)}`
}

/** The list without what stands under `// Optional`. The comment keeps the formatter from joining the lines. */
export function withoutOptional(list: string): string {
  const [found, to] = [marker.exec(list), listEnd.exec(list)?.index]
  if (!found || to === undefined) return list
  const from = found.index + found[0].length
  const other = list
    .slice(from, to)
    .split('\n')
    .find((line) => !/^\s*(\/\/|\(await import\(['"]\.\/features\/|$)/.test(line))
  if (other) {
    throw new UserError(
      `"${other.trim()}" in ${places.list} is not written like the other optional features. Move it above "// Optional" to keep it, or remove it by hand.`,
    )
  }
  return list.slice(0, from) + list.slice(to)
}

const folderOf = (line: string): string => /\.\/features\/([^/'"]+)\//.exec(line)?.[1] ?? ''

/** The list without the lines of the features in these folders. */
export const withoutFolders = (list: string, folders: readonly string[]): string =>
  list
    .split('\n')
    .filter((line) => !folders.includes(folderOf(line)))
    .join('\n')

/** The folders of the features that stand under `// Optional`. */
export const optionalFolders = (list: string): string[] =>
  (list.split(marker)[1] ?? '').split('\n').map(folderOf).filter(Boolean)

/** The list with these features above `// Optional`, where `init --minimal` leaves them. */
export function withRequired(list: string, folders: readonly string[]): string {
  const lines = list.split('\n').filter((line) => folders.includes(folderOf(line)))
  return withoutFolders(list, folders).replace(marker, (found) => ['', ...lines].join('\n') + found)
}

/** The error for something that needs an optional feature which the fork lacks. */
export const lacksFeature = (what: string, feature: string): UserError =>
  new UserError(
    `${what} needs the feature "${feature}", which is not in features.ts. "pnpm hagg add ${feature}" brings it.`,
  )
