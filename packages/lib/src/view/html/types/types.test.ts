import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

test('right TSX compiles, and each wrong line of the fixture is a compile error', {
  timeout: 120_000,
}, () => {
  const tsc = join(createRequire(import.meta.url).resolve('typescript/package.json'), '../bin/tsc')
  const cwd = dirname(fileURLToPath(new URL('../../../../fixtures/html/types.tsx', import.meta.url)))
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc], { cwd, encoding: 'utf8' })
  expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: '' })
})
