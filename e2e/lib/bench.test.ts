import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { testDialect } from '@hagg/lib/testing'
import { expect, test } from 'vitest'
import { root } from '../../apps/web/src/root.ts'

// Plain Node loads no TSX, which the compiler cannot tell.
test.runIf(testDialect() === 'sqlite').each(['bench/main.ts', 'bench/faults/main.ts'])(
  '%s loads',
  async (main) => {
    const { stdout } = await promisify(execFile)(process.execPath, [main, '--help'], { cwd: root })
    expect(stdout).toContain('Usage')
  },
)
