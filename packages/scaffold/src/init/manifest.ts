import type { Edits } from '../edits.ts'

export interface Manifest {
  name: string
  bin?: string | Record<string, string>
  scripts?: Record<string, string>
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
  peerDependencies?: Record<string, string>
}

export function editManifest(edits: Edits, path: string, change: (manifest: Manifest) => void): void {
  edits.update(path, (text) => {
    const manifest: Manifest = JSON.parse(text)
    change(manifest)
    return `${JSON.stringify(manifest, null, 2)}\n`
  })
}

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
