import type { Logger } from '../../../base/log/index.ts'
import { currentScope } from '../../../base/scope.ts'
import type { Observer, Outcome } from './observers.ts'

declare module '../../../base/scope.ts' {
  interface Scope {
    /** @internal Set while the log shows the SQL of the request, job or command in hand. */
    sqlLog?: SqlLog | undefined
  }
}

/** From this many runs of one statement in a request, it is likely one for each row of a list. */
export const manyRuns = 10

/** Each transaction has these, so repeating them is no fault of its own. */
const steersTransaction = (text: string): boolean => /^(begin|commit|rollback|savepoint|release)\b/.test(text)

const rounded = (ms: number): number => Math.round(ms * 100) / 100

/** It is never given the bound values, and of an error it takes only the name. */
function write(log: Logger, level: 'debug' | 'trace', sql: string, { ms, rows, error }: Outcome): void {
  log[level]({ ms: rounded(ms), rows, failed: error instanceof Error ? error.name : undefined, sql }, 'sql')
}

/** Logs the statements of one request, job or command. */
export class SqlLog {
  readonly #log: Logger
  readonly #runs: Map<string, { times: number; ms: number }> | undefined
  /** A timer that was started on the way keeps the scope, but is no part of the work. */
  ended = false

  constructor(log: Logger, { findRepeats = false } = {}) {
    this.#log = log
    this.#runs = findRepeats ? new Map() : undefined
  }

  add(sql: string, outcome: Outcome): void {
    write(this.#log, 'debug', sql, outcome)
    if (!this.#runs || steersTransaction(sql)) return
    const { times = 0, ms = 0 } = this.#runs.get(sql) ?? {}
    this.#runs.set(sql, { times: times + 1, ms: ms + outcome.ms })
  }

  /** Warns of each statement that ran many times. `fields` say what the work was. */
  end(fields: object): void {
    this.ended = true
    for (const [sql, { times, ms }] of this.#runs ?? []) {
      if (times < manyRuns) continue
      this.#log.warn(
        { ...fields, times, ms: rounded(ms), sql },
        'one request repeated a statement: use a join, or one statement for all rows',
      )
    }
    this.#runs?.clear()
  }
}

/** In development a repeated statement is pointed out whatever the level. */
export const watchesSql = (log: Logger, development = false): boolean =>
  development || log.isLevelEnabled('debug')

/** For the scope of a job or a command, which may well do the same to many rows. */
export const sqlLogFor = (log: Logger): SqlLog | undefined => (watchesSql(log) ? new SqlLog(log) : undefined)

/** What belongs to no request, job or command is polling and sweeping, which only `trace` shows. */
export function sqlLogger(log: Logger): Observer {
  return {
    start({ text }) {
      const { sqlLog } = currentScope()
      if (sqlLog && !sqlLog.ended) return (outcome) => sqlLog.add(text, outcome)
      return (outcome) => write(log, 'trace', text, outcome)
    },
  }
}
