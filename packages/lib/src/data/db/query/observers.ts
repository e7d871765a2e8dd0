import type { Log, Statement } from '../drivers/driver.ts'

/** A statement on its way to the database. `begin`, `commit`, `rollback` and savepoints count too. */
export interface Sent {
  text: string
  /** Any of these may be a secret. */
  params: readonly unknown[]
  /** Its stack is that of the code that asked for the statement. Only while an observer `wantsOrigin`. */
  origin: Error | undefined
}

export interface Outcome {
  /** As long as the caller waited, for a connection or a lock too. */
  ms: number
  /** Read or changed. A statement that failed, or that steers a transaction, has none. */
  rows?: number | undefined
  error?: unknown
}

export interface Observer {
  /** A stack costs more than a quick statement does, so none is taken unasked. */
  wantsOrigin?: boolean
  /** Runs in the caller's scope, before the statement. What it gives is called once the statement has ended. */
  start(sent: Sent): ((outcome: Outcome) => void) | undefined
}

export interface PlacedStatement extends Statement {
  origin?: Error | undefined
}

/** Those who are told of each statement of one database. */
export class Observers {
  #all: readonly Observer[] = []
  readonly #log: Log | undefined

  constructor(log: Log | undefined) {
    this.#log = log
  }

  /** Adding one twice changes nothing. Gives what removes it. */
  add(observer: Observer): () => void {
    if (!this.#all.includes(observer)) this.#all = [...this.#all, observer]
    return () => {
      this.#all = this.#all.filter((other) => other !== observer)
    }
  }

  /** The present stack, if anyone wants it. */
  origin(): Error | undefined {
    return this.#all.some(({ wantsOrigin }) => wantsOrigin) ? new Error() : undefined
  }

  /** With no observer this is `send()`, and adds no promise. */
  around<T>(
    statement: PlacedStatement,
    params: readonly unknown[] | undefined,
    send: () => Promise<T>,
  ): Promise<T> {
    if (this.#all.length === 0) return send()
    return this.#observe(
      { text: statement.text, params: params ?? [], origin: statement.origin ?? this.origin() },
      send,
    )
  }

  async #observe<T>(sent: Sent, send: () => Promise<T>): Promise<T> {
    const waiting = this.#all.map((observer) => this.#safely(() => observer.start(sent)))
    const began = performance.now()
    const tell = (result: Omit<Outcome, 'ms'>): void => {
      const outcome = { ms: performance.now() - began, ...result }
      for (const end of waiting) this.#safely(() => end?.(outcome))
    }
    try {
      const result = await send()
      const { rows, changes } = Object(result)
      tell({ rows: rows?.length || changes })
      return result
    } catch (error) {
      tell({ error })
      throw error
    }
  }

  /** A commit stands whatever an observer does, so its failure must not reach the caller. */
  #safely<T>(call: () => T): T | undefined {
    try {
      return call()
    } catch (err) {
      ;(this.#log ?? console).error({ err }, 'An observer of statements failed')
      return undefined
    }
  }
}
