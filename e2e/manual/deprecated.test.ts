import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../../apps/web/src/root.ts'

const filesOf = (...patterns: string[]) =>
  globSync(patterns, { cwd: root }).map((path) => ({ path, text: readFileSync(join(root, path), 'utf8') }))

test('the app, the generator and the manual use nothing that is deprecated', () => {
  const declared =
    /@deprecated(?:(?!\*\/).)*\*\/\nexport (?:async )?(?:function|const|class|interface|type) (\w+)/gs
  const names = filesOf('packages/lib/src/**/*.{ts,tsx}').flatMap(({ text }) =>
    [...text.matchAll(declared)].map(([, name]) => name),
  )
  expect(names).toContain('keyContains')
  const users = filesOf('apps/web/src/**/*.{ts,tsx}', 'packages/scaffold/src/**/*.*', 'docs/*.md')
  const uses = users.flatMap(({ path, text }) =>
    names.filter((name) => new RegExp(`\\b${name}\\b`).test(text)).map((name) => `${path}: ${name}`),
  )
  expect(uses).toEqual([])
})
