// `pnpm test`: Vitest, then Playwright with any arguments, then the list of what had to be skipped.
import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { postgresOrSkip } from '@hagg/lib/testing/postgres'

const { resolve } = createRequire(import.meta.url)

function run(...args: string[]): void {
  const { status } = spawnSync(process.execPath, args, { stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
}

const projects = postgresOrSkip() ? [] : ['--project', '!postgres']
run(join(resolve('vitest/package.json'), '../vitest.mjs'), 'run', ...projects)
run(resolve('@playwright/test/cli'), 'test', ...process.argv.slice(2))
