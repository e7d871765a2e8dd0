import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../../apps/web/src/root.ts'
import { layers } from '../../packages/lib/scripts/layers/rules.ts'
import { manual } from './pages.fixture.ts'

const pages = new Map(manual().map(({ path, text }) => [path, text]))

test("the README's index lists each page of the manual once", () => {
  const listed = [...pages.get('README.md').matchAll(/^\| \[.*?\]\((.*?)\)/gm)].map(([, path]) => path)
  expect(listed.sort()).toEqual([...pages.keys()].filter((path) => path.startsWith('docs/')).sort())
})

test('the picture of the layers has them in their order, each with what is in it', () => {
  const drawn = [...pages.get('docs/architecture.md').matchAll(/^│ (\w+)\/ +(.*?) *│/gm)]
  const partsOf = (layer: string) =>
    readdirSync(join(root, 'packages/lib/src', layer))
      .map((name) => name.replace('.ts', ''))
      .filter((name) => name !== 'index')
  expect(drawn.map(([, layer, parts]) => [layer, parts.split(/ +/).sort()])).toEqual(
    layers.toReversed().map((layer) => [layer, partsOf(layer).sort()]),
  )
})
