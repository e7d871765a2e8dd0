// `pnpm test`: Vitest, then Playwright with any arguments, then the list of what had to be skipped.
import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { howToGetPostgres, providePostgres } from '../packages/lib/src/testing/postgres-programs.ts'
import { setup as listSkipsAtExit, skipped } from '../packages/lib/src/testing/programs.ts'

const { resolve } = createRequire(import.meta.url)

function run(...args: string[]): void {
  const { status } = spawnSync(process.execPath, args, { stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
}

listSkipsAtExit()
const hasPostgres =
  providePostgres() ||
  process.env.TEST_POSTGRES_URL ||
  skipped('Every test on PostgreSQL', 'none was found or could be fetched', howToGetPostgres)

run(
  join(resolve('vitest/package.json'), '../vitest.mjs'),
  'run',
  ...(hasPostgres ? [] : ['--project', '!postgres']),
)
run(resolve('@playwright/test/cli'), 'test', ...process.argv.slice(2))
