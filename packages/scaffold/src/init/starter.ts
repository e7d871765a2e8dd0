import type { Edits } from '../edits.ts'
import { editJson, editManifest, removeScript } from './manifest.ts'

const ownFiles = /^(e2e\/(starter|lib|manual)\/|CONTRIBUTING\.md$|docs\/screenshot\.png$)/
const markedLine = /^.* (#|\/\/) for the starter's own tests\n/gm

/** Removes what tests or describes the starter and its lib, and not an app. */
export function removeStarterFiles(edits: Edits, files: string[]): void {
  for (const file of files) if (ownFiles.test(file)) edits.remove(file)
  removeScript(edits, files, 'test:starter')
  for (const file of ['.github/workflows/ci.yml', 'vitest.config.ts', 'playwright.config.ts']) {
    edits.update(file, (text) => text.replace(markedLine, ''))
  }
  if (!testsPackages(edits)) stopCheckingPackages(edits)
}

/** A fork of version 1.0 has no marks in its configuration, and goes on testing and checking the lib. */
export const testsPackages = (edits: Edits): boolean =>
  edits.exists('vitest.config.ts') && /packages\}?\/\*\//.test(edits.read('vitest.config.ts'))

type Included = { includes?: string[] }

function stopCheckingPackages(edits: Edits): void {
  editManifest(edits, 'package.json', ({ scripts = {} }) => {
    const steps = scripts.check?.split(' && ').filter((step) => !step.includes(' packages/'))
    if (steps) scripts.check = steps.join(' && ')
  })
  editJson(edits, 'biome.json', (biome: { files?: Included; overrides?: Included[] }) => {
    biome.files?.includes?.push('!packages')
    biome.overrides &&= biome.overrides.filter(({ includes }) => String(includes) !== 'packages/lib/**')
  })
  edits.update('knip.jsonc', (text) =>
    text
      .replace(/,\n *"packages\/lib": \{[^{}]*\}/, '')
      .replace(/^( *)"workspaces":/m, '$1"ignoreWorkspaces": ["packages/*"],\n$&'),
  )
}
