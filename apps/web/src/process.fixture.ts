import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { testClient } from '@hagg/lib/testing'
import { onTestFinished, vi } from 'vitest'
import { root } from './root.ts'

export const entry: string = join(root, 'apps/web/bin/hagg.js')

/** The real CLI in processes of its own, started from a new folder that also holds its data. */
export function realCli(settings: Record<string, string> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'cli-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  const DB_URL = `sqlite:${join(folder, 'app.db')}`
  const common = { PATH: process.env.PATH, DATA_DIR: folder, DB_URL, SERVER_PORT: '0', ...settings }

  function start(args: string[], env = {}, command = [process.execPath, entry]) {
    const child = spawn(command[0], [...command.slice(1), ...args], {
      cwd: folder,
      env: { ...common, ...env },
    })
    const printed = { stdout: '', stderr: '' }
    for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => (printed[stream] += chunk))
    const ended = once(child, 'close').then(([code]) => ({ code, ...printed }))
    onTestFinished(async () => void (child.kill('SIGKILL') && (await ended)))
    return { child, printed, ended }
  }

  async function serve(args: string[] = [], env = {}) {
    const server = start(['serve', ...args], env)
    const address = () => /is running at (\S+)/.exec(server.printed.stderr)?.[1]
    await vi.waitUntil(() => address() || server.child.exitCode !== null, { timeout: 60_000 })
    const url = address()
    if (!url) throw new Error(`The server did not start:\n${server.printed.stderr}`)
    const stop = () => server.child.kill() && server.ended
    return { ...server, url, stop, client: () => testClient(url) }
  }

  return { folder, start, serve, run: (...given: Parameters<typeof start>) => start(...given).ended }
}
