import type { Interface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { isIncomplete } from './syntax.ts'

/** Milliseconds. Lines that follow one another faster than this are pasted or piped. */
const burst = 25

/** Joins lines into whole pieces of code. Lines that arrive together stay together, so a chain of calls is not cut. */
export class Entries {
  readonly #reader: Interface
  readonly #waiting: (goesOn: boolean) => void
  #lines: string[] = []
  #closed = false
  #wake = (): void => {}

  /** `waiting` is called whenever it needs another line, with whether that goes on with earlier ones. */
  constructor(reader: Interface, waiting: (goesOn: boolean) => void = () => {}) {
    this.#reader = reader
    this.#waiting = waiting
    reader.on('line', (line) => {
      if (this.#closed) return
      if (/^\s*(\.exit|exit|quit)\s*$/.test(line) && !isIncomplete(this.#lines.join('\n'))) reader.close()
      else this.#lines.push(line)
      this.#wake()
    })
    reader.on('close', () => {
      this.#closed = true
      this.#wake()
    })
  }

  /** Drops the lines that have not run. `false` if there were none. */
  discard(): boolean {
    this.#wake()
    return this.#lines.splice(0).length > 0
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<string> {
    for (;;) {
      for (let seen = 0; seen < this.#lines.length && !this.#closed; await sleep(burst))
        seen = this.#lines.length
      const code = this.#lines.join('\n')
      // What was pasted may end in a line that still waits for its Enter.
      const isWhole = !isIncomplete(code) && !this.#reader.line
      if (this.#lines.length > 0 && (isWhole || this.#closed)) {
        this.#lines = []
        yield code
      } else if (this.#closed) return
      else {
        this.#waiting(this.#lines.length > 0)
        await new Promise<void>((resolve) => (this.#wake = resolve))
      }
    }
  }
}
