import type { Edits } from '../edits.ts'
import { updateLockfile } from '../programs.ts'
import { places } from '../project.ts'
import { editManifest, type Manifest, readManifest } from './manifest.ts'
import { testsPackages } from './starter.ts'

/**
 * Takes the packages that nothing uses any more out of the root's and the app's manifests, and gives
 * their names. `before` is the text of the project's files as they were.
 */
export function pruneDependencies(root: string, edits: Edits, before: Map<string, string>): string[] {
  const manifestAt = (path: string): Manifest => readManifest(edits, path)
  const manifests = [...before.keys()].filter(
    (file) => /(^|\/)package\.json$/.test(file) && edits.exists(file),
  )
  const peers = manifests.flatMap((file) => Object.keys(manifestAt(file).peerDependencies ?? {}))
  const scripts = manifests.flatMap((file) => Object.values(manifestAt(file).scripts ?? {})).join(' ')
  const oldScripts = Object.values<string>(JSON.parse(before.get('package.json') ?? '{}').scripts ?? {}).join(
    ' ',
  )
  // Only the starter's own tests compile the manual's samples, or run `packages/` with the root's packages.
  const testsStarter = testsPackages(edits)
  const isInUse = (file: string) => edits.exists(file) && (testsStarter || !/^(docs|packages)\//.test(file))
  const pruned: string[] = []

  for (const folder of ['', `${places.app}/`]) {
    const isCode = (file: string) => file.startsWith(folder) && /\.([cm]?[jt]sx?|css)$/.test(file)
    const code = [...before].filter(([file]) => isCode(file) || file.startsWith('docs/'))
    const now = code.flatMap(([file]) => (isInUse(file) ? edits.read(file) : []))

    function isOrphan(name: string): boolean {
      const installed = `${folder}node_modules/${name}/package.json`
      const { bin = {} }: Partial<Manifest> = edits.exists(installed) ? manifestAt(installed) : {}
      const programs = typeof bin === 'string' ? [name] : Object.keys(bin)
      const isRunBy = (text: string) => text.split(/\s+/).some((word) => programs.includes(word))
      const spellings = [name, ...programs].join('|').replaceAll('.', '\\.')
      const isIn = (text: string) => new RegExp(`(['"])(${spellings})(\\1|/)|\`(${spellings})/`).test(text)
      const wasUsed = isRunBy(oldScripts) || code.some(([, text]) => isIn(text))
      return wasUsed && !isRunBy(scripts) && !peers.includes(name) && !now.some(isIn)
    }

    editManifest(edits, `${folder}package.json`, ({ dependencies = {}, devDependencies = {} }) => {
      for (const name of Object.keys({ ...dependencies, ...devDependencies }).filter(isOrphan)) {
        pruned.push(name)
        for (const list of [dependencies, devDependencies]) {
          delete list[name]
          delete list[`@types/${name}`]
        }
      }
    })
  }
  if (pruned.length > 0) {
    const listed = new RegExp(`^ *"(${pruned.join('|')})",?\\n`, 'gm')
    edits.update('knip.jsonc', (text) => text.replace(listed, ''))
    edits.track('pnpm-lock.yaml')
    updateLockfile(root)
  }
  return pruned
}
