import { boundedCache } from '../../base/cache.ts'

const zones = boundedCache<string>()
const offsetFormats = boundedCache<Intl.DateTimeFormat>()

/** The time zone that the text names, as `Intl` spells it, or nothing when it names none. */
export function validTimeZone(text: string | null | undefined): string | undefined {
  if (!text || text.length > 64) return undefined
  const zone = zones(text, () => {
    try {
      return new Intl.DateTimeFormat('en', { timeZone: text }).resolvedOptions().timeZone
    } catch {
      return ''
    }
  })
  return zone || undefined
}

/**
 * A date whose UTC fields say what the clocks of a zone show at an instant.
 *
 * @example wallClock(new Date(), currentScope().timeZone).toJSON().slice(0, 10) // the user's today
 */
export function wallClock(instant: Date, timeZone: string): Date {
  const formatter = offsetFormats(
    timeZone,
    () => new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }),
  )
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+-])(\d\d):(\d\d)(?::(\d\d))?/.exec(formatter.format(instant)) ?? []
  const offset = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000
  return new Date(instant.getTime() + (sign === '-' ? -offset : offset))
}
