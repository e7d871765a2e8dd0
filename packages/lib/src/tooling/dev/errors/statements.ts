import { manyRuns } from '../../../data/db/query/sql-log.ts'
import { framesOf, placeOf } from './frames.ts'
import { hidden, type Secrets, soundsSecret } from './secrets.ts'
import type { Ran } from './trace.ts'

export interface ShownStatement {
  text: string
  values: string[]
  state: 'done' | 'failed' | 'running'
  ms: number
  rows: number | undefined
  /** The line of the app that asked for it. */
  from: string | undefined
  /** More than 1 where it stands for all runs of a statement that was repeated. */
  times: number
}

const mostValues = 30

/**
 * In the order in which they were sent. Any text may be a secret, as a job's payload or a session is, so only those
 * in `open`, which the report shows anyway, are given.
 */
export function showStatements(
  all: readonly Ran[],
  secrets: Secrets,
  open: ReadonlySet<string>,
): ShownStatement[] {
  const runsOf = Map.groupBy(
    all.filter(({ outcome }) => outcome && !outcome.error),
    ({ text }) => text,
  )
  return all.flatMap((ran) => {
    const { text, params, origin, outcome } = ran
    const same = runsOf.get(text) ?? []
    const runs = same.length >= manyRuns && same.includes(ran) ? same : [ran]
    if (runs[0] !== ran) return []
    // A column that is only read says nothing of the values.
    const touchesSecret = soundsSecret(text.replace(/^select .*? from /s, '').replace(/ returning .*/s, ''))
    const values = params.slice(0, mostValues).map((value) => {
      if (value === null || value === undefined) return 'null'
      if (typeof value === 'string') return open.has(value) || value === '' ? JSON.stringify(value) : hidden
      const plain =
        value instanceof Date ? String(value.toJSON()) : typeof value === 'object' ? undefined : String(value)
      return plain === undefined || touchesSecret || secrets.has(plain) ? hidden : plain
    })
    const [frame] = origin ? framesOf(origin) : []
    return {
      text: secrets.hideIn(text).slice(0, 5000),
      values: params.length > mostValues ? [...values, `and ${params.length - mostValues} more`] : values,
      state: !outcome ? 'running' : outcome.error ? 'failed' : 'done',
      ms: runs.reduce((sum, run) => sum + (run.outcome?.ms ?? 0), 0),
      rows:
        outcome?.rows === undefined
          ? undefined
          : runs.reduce((sum, run) => sum + (run.outcome?.rows ?? 0), 0),
      from: frame?.own ? placeOf(frame) : undefined,
      times: runs.length,
    }
  })
}
