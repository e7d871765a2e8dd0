import { boundedCache } from '../../base/cache.ts'
import { currentScope } from '../../base/scope.ts'

/** An instant, as a `Date`, in milliseconds or in ISO 8601. */
type Instant = Date | number | string

const dateFormats = boundedCache<Intl.DateTimeFormat>()
const numberFormats = boundedCache<Intl.NumberFormat>()
const relativeFormats = boundedCache<Intl.RelativeTimeFormat>()
const listFormats = boundedCache<Intl.ListFormat>()

const sizeUnits = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte']
/** Each unit, and how many of it make the next. */
const timeUnits = [
  ['second', 60],
  ['minute', 60],
  ['hour', 24],
  ['day', 30.44],
  ['month', 12],
] as const

/** The formatter for the current scope. Making one costs far more than using it. */
export function dateFormat(options: Intl.DateTimeFormatOptions, name?: string): Intl.DateTimeFormat {
  const { locale, timeZone } = currentScope()
  const key = `${locale} ${timeZone} ${name ?? JSON.stringify(options)}`
  return dateFormats(key, () => new Intl.DateTimeFormat(locale, { timeZone, ...options }))
}

/** The formatter for the current scope. */
export function numberFormat(options?: Intl.NumberFormatOptions): Intl.NumberFormat {
  const { locale } = currentScope()
  const key = options ? locale + JSON.stringify(options) : locale
  return numberFormats(key, () => new Intl.NumberFormat(locale, options))
}

/** Writes instants in one style. A list has one in each row, and `Intl` is slow, so recent texts are kept. */
function instants(options: Intl.DateTimeFormatOptions): (value: Instant) => string {
  const name = JSON.stringify(options)
  const recent = boundedCache<{ locale?: string; timeZone?: string; text: string }, number | string>(1000)
  const unknown = () => ({ text: '' })
  return (value) => {
    const { locale, timeZone } = currentScope()
    const known = recent(value instanceof Date ? value.getTime() : value, unknown)
    if (known.locale !== locale || known.timeZone !== timeZone) {
      known.text = dateFormat(options, name).format(new Date(value))
      known.locale = locale
      known.timeZone = timeZone
    }
    return known.text
  }
}

const asDay = instants({ dateStyle: 'medium', timeZone: 'UTC' })
const asDate = instants({ dateStyle: 'medium' })
const asDateTime = instants({ dateStyle: 'medium', timeStyle: 'short' })
const asTime = instants({ timeStyle: 'short' })

/** Values as people read them, in the current scope's locale and time zone. */
export const format = {
  /** `Mar 5, 2026`. A day written `2026-03-05` is that day in every zone. */
  date(value: Instant): string {
    return typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value) ? asDay(value) : asDate(value)
  },

  /** `Mar 5, 2026, 2:30 PM` */
  dateTime(value: Instant): string {
    return asDateTime(value)
  },

  /** `2:30 PM` */
  time(value: Instant): string {
    return asTime(value)
  },

  /** `3 hours ago`, `in 2 days` */
  relative(value: Instant, now: Instant = Date.now()): string {
    const { locale } = currentScope()
    const formatter = relativeFormats(locale, () => new Intl.RelativeTimeFormat(locale, { numeric: 'auto' }))
    const seconds = (new Date(value).getTime() - new Date(now).getTime()) / 1000
    let amount = Math.abs(seconds)
    for (const [unit, perNext] of timeUnits) {
      if (Math.round(amount) < Math.floor(perNext)) {
        return formatter.format(Math.sign(seconds) * Math.round(amount), unit)
      }
      amount /= perNext
    }
    return formatter.format(Math.sign(seconds) * Math.round(amount), 'year')
  },

  /** `1,234.5` */
  number(value: number | bigint, options?: Intl.NumberFormatOptions): string {
    return numberFormat(options).format(value)
  },

  /** `1.5 MB`, in powers of 1,000. */
  fileSize(bytes: number): string {
    let [amount, power] = [bytes, 0]
    for (; amount >= 999.95 && power < sizeUnits.length - 1; power++) amount /= 1000
    const unitDisplay = power === 0 ? 'long' : 'short'
    return format.number(amount, {
      style: 'unit',
      unit: sizeUnits[power],
      unitDisplay,
      maximumFractionDigits: 1,
    })
  },

  /** `a, b, and c` */
  list(items: Iterable<string>, type: 'conjunction' | 'disjunction' = 'conjunction'): string {
    const { locale } = currentScope()
    return listFormats(`${locale} ${type}`, () => new Intl.ListFormat(locale, { type })).format(items)
  },
}
