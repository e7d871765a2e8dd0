import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

const fixtures = {
  html: new URL('../fixtures/html/types.tsx', import.meta.url),
  records: new URL('../fixtures/records/types.tsx', import.meta.url),
}

test.each(Object.keys(fixtures))(
  '%s: right code compiles, and each wrong line is a compile error',
  {
    timeout: 120_000,
  },
  (name) => {
    const tsc = join(createRequire(import.meta.url).resolve('typescript/package.json'), '../bin/tsc')
    const cwd = dirname(fileURLToPath(fixtures[name]))
    const { status, stdout, stderr } = spawnSync(process.execPath, [tsc], { cwd, encoding: 'utf8' })
    expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: '' })
  },
)
