import {
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readFileSync,
  writeSync,
} from 'node:fs'
import { say } from '../../cli/index.ts'

export const historySize = 1000
const { O_RDWR, O_CREAT, O_APPEND, O_NOFOLLOW = 0 } = constants
/** A line that begins with a space, names a secret, or has an address with a password. */
const sensitive = /^\s|passw|secret|token|api.?key|:\/\/[^/\s]*@/i

export interface History extends Disposable {
  /** The newest first. */
  lines: string[]
  add(line: string): void
}

/** Keeps typed lines in a file that only this user can read. Where it cannot, they last for the session. */
export function openHistory(file: string): History {
  let handle: number | undefined
  let lines: string[] = []
  const close = (): void => {
    if (handle !== undefined) closeSync(handle)
    handle = undefined
  }
  function attempt(action: () => void): void {
    try {
      action()
    } catch (error) {
      say(`warning: No history is kept in ${file}: ${Object(error).code ?? Object(error).message}.`)
      close()
    }
  }

  attempt(() => {
    handle = openSync(file, O_RDWR | O_CREAT | O_APPEND | O_NOFOLLOW, 0o600)
    // Under sudo, the home folder may be that of the caller.
    if (fstatSync(handle).uid !== (process.getuid?.() ?? 0)) throw new Error("it is another user's")
    fchmodSync(handle, 0o600)
    const all = readFileSync(handle, 'utf8').split('\n').filter(Boolean)
    lines = all.slice(-historySize)
    if (all.length <= 2 * historySize) return
    ftruncateSync(handle)
    writeSync(handle, `${lines.join('\n')}\n`)
  })
  return {
    lines: lines.toReversed(),
    add: (line) =>
      attempt(() => handle === undefined || !line || sensitive.test(line) || writeSync(handle, `${line}\n`)),
    [Symbol.dispose]: close,
  }
}
