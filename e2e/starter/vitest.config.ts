import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

// Tests of the starter itself, in copies of it. `pnpm test:starter` runs them, and `hagg init` removes them.
export default defineConfig({
  oxc: { jsx: { runtime: 'automatic', importSource: '@hagg/lib/html' } },
  test: {
    root: fileURLToPath(new URL('.', import.meta.url)),
    include: ['**/*.test.ts'],
    globalSetup: ['../../packages/lib/src/tooling/testing/programs.ts', 'programs.fixture.ts'],
    // Most steps keep one core busy, and the others start as many workers as there are cores.
    maxWorkers: 3,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
})
