import { readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { UserError } from '../../base/errors.ts'

/**
 * Writes this process's id, and removes it on exit. An id that is there is replaced: after a
 * crash it may belong to any program, and it is the port that keeps a second server out.
 */
export function writePidFile(file: string): void {
  const own = `${process.pid}\n`
  if (!/^\d*\s*$/.test(contentOf(file) ?? '')) {
    throw new UserError(`Cannot write the PID file ${file}: it holds something other than a process id.`)
  }
  try {
    // A reader must never find it empty.
    writeFileSync(`${file}.${process.pid}`, own)
    renameSync(`${file}.${process.pid}`, file)
  } catch (error) {
    throw new UserError(
      `Cannot write the PID file ${file} (${Object(error).code}). Its folder must exist and be writable.`,
    )
  }
  process.once('exit', () => {
    if (contentOf(file) === own) rmSync(file, { force: true })
  })
}

function contentOf(file: string): string | undefined {
  try {
    const stats = statSync(file)
    return stats.isFile() && stats.size < 32 ? readFileSync(file, 'latin1') : 'something else'
  } catch {
    return undefined
  }
}
