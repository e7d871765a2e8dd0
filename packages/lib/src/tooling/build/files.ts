import { readdirSync, statSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'

/** The files of a build, by their path in it. */
export type Plan = Map<string, Uint8Array>

const isModule = (file: string): boolean => /\.[cm]?tsx?$/.test(file)
const isForTests = (file: string): boolean => /\.(test|spec|fixture)\.[^\\/]*$|\.snap$/.test(file)

/** With forward slashes on every system. */
export function relativePath(from: string, to: string): string {
  return relative(from, to).split(sep).join('/')
}

function entriesOf(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => !name.startsWith('.') && name !== 'node_modules')
  return names.sort().map((name) => join(folder, name))
}

/** The file itself, or all in the folder but dotfiles and installed packages. */
export function filesUnder(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false })
  if (stats?.isDirectory()) return entriesOf(path).flatMap(filesUnder)
  return stats?.isFile() ? [path] : []
}

/**
 * What the modules may read at run time: the other files in their folders, and subfolders without
 * TypeScript. A folder none of whose modules is bundled brings nothing.
 */
export function filesBeside(modules: readonly string[]): string[] {
  const bundled = new Set(modules)
  return [...new Set(modules.map((file) => dirname(file)))]
    .flatMap(entriesOf)
    .map(filesUnder)
    .filter((files) => !files.some((file) => isModule(file) && !isForTests(file)))
    .flat()
    .filter((file) => !bundled.has(file) && !isForTests(file) && !file.endsWith('.map'))
}
