import { readdirSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { UserError } from '../../base/errors.ts'

/** Published names, each with a file or a folder. The name `''` publishes a folder at the top. */
export type AssetFiles = Readonly<Record<string, string | URL>>

/** Published names, each with content that was made in code. */
export type AssetContents = Readonly<Record<string, Uint8Array>>

/** Every published name with its absolute file or its content. Inside folders, dotfiles and symbolic links are left out. */
export function listFiles(files: AssetFiles, contents: AssetContents = {}): Map<string, string | Uint8Array> {
  const listing = new Map<string, string | Uint8Array>()
  const called = (file: string | Uint8Array): string =>
    typeof file === 'string' ? file : 'content made in code'

  const addFile = (name: string, file: string | Uint8Array): void => {
    if (name.split('/').some((part) => part === '' || part.startsWith('.'))) {
      throw new UserError(
        `${called(file)} cannot be published as "${name}". Give it a name such as "vendor/chart.js".`,
      )
    }
    const other = listing.get(name)
    if (other)
      throw new UserError(
        `The asset "${name}" is both ${called(other)} and ${called(file)}. Rename one of them.`,
      )
    listing.set(name, file)
  }

  const addFolder = (prefix: string, folder: string): void => {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.name.startsWith('.')) continue
      const name = prefix ? `${prefix}/${entry.name}` : entry.name
      if (entry.isDirectory()) addFolder(name, join(folder, entry.name))
      else if (entry.isFile()) addFile(name, join(folder, entry.name))
    }
  }

  for (const [name, source] of Object.entries(files)) {
    const path = source instanceof URL || source.startsWith('file:') ? fileURLToPath(source) : source
    const stats = statSync(path, { throwIfNoEntry: false })
    if (!stats) {
      throw new UserError(`The assets "${name}" should be at ${path}, but nothing is there. Check the path.`)
    }
    if (stats.isDirectory()) addFolder(name.replace(/\/$/, ''), resolve(path))
    else addFile(name, resolve(path))
  }
  for (const [name, content] of Object.entries(contents)) addFile(name, content)
  return listing
}
