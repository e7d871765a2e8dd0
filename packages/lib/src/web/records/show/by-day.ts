import { and, gte, lt, sql } from 'drizzle-orm'
import { currentScope } from '../../../base/scope.ts'
import { innerKey, type Rows } from '../../../data/store/define.ts'
import type { AnyRow, Selection } from '../../../data/store/types.ts'
import { format, wallClock } from '../../../view/i18n/index.ts'
import type { Bar } from '../../../view/ui/index.ts'

const day = 86_400_000

/** The first instant of a day, which is given as its midnight in UTC. Some zones skip that hour. */
function startOf(midnight: number, timeZone: string): Date {
  const wall = (instant: number) => wallClock(new Date(instant), timeZone).getTime()
  const guesses = [-day, 0, day].map((shift) => midnight - (wall(midnight + shift) - midnight - shift))
  return new Date(Math.min(...guesses.filter((instant) => wall(instant) >= midnight)))
}

/**
 * How many rows fall on each of the last 14 days, in the user's time zone and up to today: for a `<BarChart>`.
 *
 * @example <BarChart label="New tickets" bars={await countByDay(tickets, 'createdAt')} />
 */
export async function countByDay<Row>(
  rows: Rows<Row>,
  key: keyof NoInfer<Row> & string,
  { days = 14, ...selection }: Selection<NoInfer<Row>> & { days?: number } = {},
): Promise<Bar[]> {
  const { model, tally } = rows[innerKey]
  const { type, own } = model.one(key)
  if (!own || (type?.kind !== 'instant' && type?.kind !== 'date' && type?.format !== 'timestamp'))
    return model.refuse(`"${key}" is no date or instant of its own, so rows cannot be counted by it.`)
  if (!(Number.isInteger(days) && days >= 1 && days <= 366)) throw new RangeError('Count 1 to 366 days.')
  const { timeZone } = currentScope()
  const today = Math.floor(wallClock(new Date(), timeZone).getTime() / day) * day
  const midnights = Array.from({ length: days }, (_, index) => today - (days - 1 - index) * day)
  const dayOf = (midnight: number) => new Date(midnight).toJSON().slice(0, 10)
  const edge = (midnight: number) => (type.kind === 'instant' ? startOf(midnight, timeZone) : dayOf(midnight))
  const within = (from: number, to: number) =>
    sql`${gte(type.column, edge(from))} and ${lt(type.column, edge(to))}`

  const where = and(
    within(today - (days - 1) * day, today + day),
    selection.where && sql`(${selection.where})`,
  )
  // The selection has been checked against the store; from here on its values go by name.
  const counts = await tally(
    { ...(selection as Selection<AnyRow>), where },
    midnights.map((one) => within(one, one + day)),
  )
  return midnights.map((one, index) => ({ label: format.date(dayOf(one)), value: counts[index] ?? 0 }))
}
