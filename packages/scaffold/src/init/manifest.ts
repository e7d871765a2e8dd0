import { UserError } from '@hagg/lib/errors'
import type { Edits } from '../edits.ts'

export interface Manifest {
  name: string
  bin?: string | Record<string, string>
  scripts?: Record<string, string>
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
  peerDependencies?: Record<string, string>
}

export function parseJson<T>(path: string, text: string): T {
  try {
    return JSON.parse(text)
  } catch (error) {
    throw new UserError(`${path} is not valid JSON: ${Object(error).message}`)
  }
}

export const readManifest = (edits: Edits, path: string): Manifest => parseJson(path, edits.read(path))

/** `change` says what it takes the file to hold. */
export function editJson<T>(edits: Edits, path: string, change: (value: T) => void): void {
  edits.update(path, (text) => {
    const value = parseJson<T>(path, text)
    change(value)
    return `${JSON.stringify(value, null, 2)}\n`
  })
}

export const editManifest = editJson<Manifest>

/** Removes a package script, with the line of CI, the recipe and the lines of the docs that run it. */
export function removeScript(edits: Edits, files: string[], name: string): void {
  editManifest(edits, 'package.json', ({ scripts }) => delete scripts?.[name])
  const call = `pnpm ${name}(?![\\w:-])`
  const recipe = new RegExp(`\\n(#.*\\n)*\\S.*:\\n[ \\t]+${call}.*\\n`, 'g')
  edits.update('justfile', (text) => text.replace(recipe, ''))
  edits.update('.ci/run', (text) => text.replace(new RegExp(`^(#.*\\n)*.*${call}.*\\n`, 'gm'), ''))
  for (const page of files.filter((file) => file.endsWith('.md') && !file.startsWith('packages/'))) {
    edits.update(page, (text) => text.replace(new RegExp(`^(\\| \`|- \`)?${call}.*\\n`, 'gm'), ''))
  }
}
