import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'
import { testDialect } from '../testing/database.ts'
import { hasProgram } from '../testing/programs.ts'

export const canBackUp =
  testDialect() === 'sqlite' ||
  hasProgram('pg_dump', 'Backups of PostgreSQL', 'apt install postgresql-client')

/** Starts `worker.fixture.ts` as a process of its own, and resolves once it has the database open. */
export async function startWorker(url: string, job: 'migrate' | 'count' | 'idle', argument = '') {
  const script = fileURLToPath(new URL('worker.fixture.ts', import.meta.url))
  const child = spawn(process.execPath, [script, url, job, argument], { stdio: ['pipe', 'pipe', 'inherit'] })
  const exited = once(child, 'close').then(([code]) => code)
  const kill = () => {
    child.kill('SIGKILL')
    return exited
  }
  onTestFinished(async () => void (await kill()))
  const output = createInterface({ input: child.stdout })
  await once(output, 'line')
  const lines: string[] = []
  output.on('line', (line) => lines.push(line))
  return { lines, exited, kill, go: () => void child.stdin.end() }
}
