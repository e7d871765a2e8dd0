import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

const mostSpent = 8_000_000

let spent = 0
let collect: NodeJS.GCFunction | undefined

/**
 * Counts a chunk that has been handled. V8 lets some 64 MB of dead buffers gather before it frees them,
 * and each chunk of a request is copied twice on its way here, so this asks for a minor collection sooner.
 */
export function spend(chunk: Uint8Array): void {
  spent += chunk.length
  if (spent < mostSpent) return
  spent = 0
  collect ??= globalThis.gc ?? borrowCollector()
  collect({ type: 'minor' })
}

/** Only a context that is made while the flag is on has `gc`, so the app's own globals stay as they are. */
function borrowCollector(): NodeJS.GCFunction {
  setFlagsFromString('--expose-gc')
  const collector = runInNewContext('gc')
  setFlagsFromString('--no-expose-gc')
  return collector
}
