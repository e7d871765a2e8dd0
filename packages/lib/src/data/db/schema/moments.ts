// Dates as other programs have stored them. One reading serves both the rows and SQLite's comparisons.

/**
 * `2030-01-31T09:00:00`, with any fraction, for a date in a common spelling, a Unix time or a Julian day. One that has a
 * zone is given in UTC. Such texts sort by time. It is sent to threads as text, so it may use nothing else here.
 */
export function momentOf(value: unknown): string | null {
  let text = value
  if (typeof value === 'number' || typeof value === 'bigint') {
    const count = Number(value)
    const isJulian = count >= 1_721_426 && count < 5_373_484
    const time = isJulian ? (count - 2_440_587.5) * 86_400_000 : count >= 1e11 ? count : count * 1000
    text = isJulian || count >= 1e8 ? new Date(Math.round(time)).toJSON() : null
  }
  const parts =
    typeof text === 'string' &&
    /^(?!0000)(\d{4})[-/](0[1-9]|1[0-2])[-/](0[1-9]|[12]\d|3[01])(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,9}))?)? ?(?:Z|UTC|([+-])([01]\d|2[0-3])(?::?([0-5]\d)(?::([0-5]\d))?)?(?: [A-Z]{3,5})?)?)?$/.exec(
      text,
    )
  if (!parts) return null
  const [, year, month, day, hour = '00', minute = '00', second = '00', digits = '', sign, ...offset] = parts
  let moment = `${year}-${month}-${day}T${hour}:${minute}:${second}`
  // `Date` reads 30 February as a day in March.
  if (Number(day) > 28 && new Date(`${moment}Z`).getUTCDate() !== Number(day)) return null
  if (sign) {
    const ahead = Number(offset[0]) * 3600 + Number(offset[1] ?? 0) * 60 + Number(offset[2] ?? 0)
    moment = new Date(Date.parse(`${moment}Z`) - Number(`${sign}${ahead}`) * 1000).toJSON().slice(0, 19)
    if (!/^(?!0000)\d/.test(moment)) return null
  }
  const fraction = digits.replace(/0+$/, '')
  return fraction ? `${moment}.${fraction}` : moment
}

/** What SQLite compares and sorts such a column by. */
export const momentFunction = 'hagg_moment'

/** The digits after the milliseconds, for which a `Date` has no room. A key or a cursor needs them to find its row. */
const finerDigits = new WeakMap<Date, string>()

export function withFinerDigits(instant: Date, digits: string): Date {
  if (digits) finerDigits.set(instant, digits)
  return instant
}

/** The instant that a stored value stands for. Without a zone it is in UTC, as SQLite's own clock is. */
export function instantOf(value: unknown): Date | undefined {
  const moment = momentOf(value)
  return moment ? withFinerDigits(new Date(`${moment.slice(0, 23)}Z`), moment.slice(23)) : undefined
}

/** As `toISOString`, with every digit that was read. */
export const exactText = (instant: Date): string =>
  `${instant.toISOString().slice(0, -1)}${finerDigits.get(instant) ?? ''}Z`
