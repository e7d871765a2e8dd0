import { defineConfig } from '@playwright/test'

export default defineConfig({
  testDir: '.',
  testMatch: [
    'e2e/**/*.spec.ts',
    'apps/*/src/**/*.spec.ts',
    'packages/*/src/**/*.spec.ts', // for the starter's own tests
  ],
  globalSetup: './e2e/chromium.ts',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: '100%',
  timeout: 120_000,
  expect: { timeout: 10_000 },
  reporter: 'list',
  use: { launchOptions: { executablePath: process.env.CHROMIUM_PATH }, screenshot: 'only-on-failure' },
})
