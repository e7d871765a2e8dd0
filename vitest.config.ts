import { defineConfig } from 'vitest/config'

export default defineConfig({
  oxc: { jsx: { runtime: 'automatic', importSource: '@hagg/lib/html' } },
  test: {
    testTimeout: 30_000,
    hookTimeout: 60_000,
    globalSetup: 'packages/lib/src/tooling/testing/programs.ts',
    projects: [
      {
        extends: true,
        test: {
          name: 'sqlite',
          include: ['{apps,packages}/*/{src,scripts}/**/*.test.{ts,tsx}', 'e2e/{lib,manual}/*.test.ts'],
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
            'packages/*/src/**/*.db.test.{ts,tsx}',
            'e2e/lib/*.test.ts',
          ],
          env: { TEST_DIALECT: 'postgres' },
          globalSetup: '@hagg/lib/testing/postgres',
        },
      },
    ],
  },
})
