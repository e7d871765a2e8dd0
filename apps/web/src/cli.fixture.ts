import { Readable } from 'node:stream'
import { runCli } from '@hagg/lib/cli'
import { vi } from 'vitest'
import { createCli } from './cli.ts'
import type { TestApp } from './testing.ts'

/** Runs command lines in this process, on the database of a running app. */
export const cliOf =
  ({ deps }: TestApp) =>
  async (line: string | string[], { input = '', env = {} } = {}) => {
    const all = { DB_URL: deps.db.url, DATA_DIR: deps.app.dataDir, ...env }
    for (const [name, value] of Object.entries(all)) vi.stubEnv(name, value)
    const printed = { stdout: '', stderr: '' }
    for (const stream of ['stdout', 'stderr']) {
      vi.spyOn(process[stream], 'write').mockImplementation((text) => (printed[stream] += text))
    }
    vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([Buffer.from(input)]))
    const code = await runCli(createCli, ['node', 'hagg', ...(Array.isArray(line) ? line : line.split(' '))])
    process.exitCode = 0
    vi.restoreAllMocks()
    vi.unstubAllEnvs()
    return { code, ...printed }
  }

/** Runs `doctor`, and gives each result of these checks as its status, check, message and cure. */
export const doctorOf =
  (app: TestApp, ...checks: string[]) =>
  async (env = {}) => {
    const { code, stdout } = await cliOf(app)('doctor --json', { env })
    const results = JSON.parse(stdout)
      .filter(({ check }) => checks.includes(check))
      .map(({ status, check, message, fix }) => [status, check, message, fix].join(' ').trim())
    return { code, results, errors: results.filter((line) => line.startsWith('error')) }
  }
