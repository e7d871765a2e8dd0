import { delimiter } from 'node:path'
import { startPostgres } from './postgres.ts'
import { howToGetPostgres, providePostgres } from './postgres-programs.ts'
import { setup as listSkipsAtExit, skipped } from './programs.ts'

// For scripts on plain Node, which cannot load the TSX that `@hagg/lib/testing` leads to.
export { startPostgres, type TestPostgres } from './postgres.ts'

/** Vitest's global setup: one server for the run, unless `TEST_POSTGRES_URL` already names one. */
export async function setup(): Promise<(() => Promise<void>) | undefined> {
  if (process.env.TEST_POSTGRES_URL) return undefined
  const server = await startPostgres({ bin: providePostgres() })
  process.env.TEST_POSTGRES_URL = server.url
  process.env.PATH = `${server.bin}${delimiter}${process.env.PATH}`
  return server.close
}

/**
 * Whether `setup` will have a server. If not, this process ends by saying so, after the other tests'
 * output and with whatever else they skipped.
 */
export function postgresOrSkip(): boolean {
  listSkipsAtExit()
  if (providePostgres() || process.env.TEST_POSTGRES_URL) return true
  return skipped('Every test on PostgreSQL', 'none was found or could be fetched', howToGetPostgres)
}
