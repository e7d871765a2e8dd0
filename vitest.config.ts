import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  oxc: { jsx: { runtime: 'automatic', importSource: '@hagg/lib/html' } },
  test: {
    // One more than the cores, since many tests wait for a database or a process.
    maxWorkers: availableParallelism() + 1,
    // Node takes half a second over Drizzle's many files, in each test file anew. Bundled, they load at once.
    deps: {
      optimizer: {
        ssr: { enabled: true, include: ['@hagg/lib > drizzle-orm', '@hagg/lib > drizzle-orm/sqlite-core'] },
      },
    },
    silent: 'passed-only',
    testTimeout: 30_000,
    hookTimeout: 60_000,
    globalSetup: 'packages/lib/src/tooling/testing/programs.ts', // for the starter's own tests
    isolate: false, // for the starter's own tests
    setupFiles: 'e2e/lib/between-files.fixture.ts', // for the starter's own tests
    projects: [
      {
        extends: true,
        test: {
          name: 'sqlite',
          include: [
            'apps/*/src/**/*.test.{ts,tsx}',
            'packages/*/{src,scripts}/**/*.test.{ts,tsx}', // for the starter's own tests
            'e2e/{lib,manual}/*.test.ts', // for the starter's own tests
            '!e2e/lib/leaks.test.ts', // for the starter's own tests
          ],
          env: { TEST_DIALECT: 'sqlite' },
        },
      },
      {
        // The tests that use a database run a second time, on a PostgreSQL that starts only for them.
        extends: true,
        test: {
          name: 'postgres',
          include: [
            'apps/*/src/**/*.test.{ts,tsx}',
            'packages/*/src/**/*.db.test.{ts,tsx}', // for the starter's own tests
            'e2e/lib/*.test.ts', // for the starter's own tests
            '!apps/*/src/{access,owners.slow}.test.ts', // for the starter's own tests
          ],
          env: { TEST_DIALECT: 'postgres' },
          globalSetup: '@hagg/lib/testing/postgres',
        },
      },
    ],
  },
})
