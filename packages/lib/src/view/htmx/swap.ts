import type { SwapStyle, SwapValue } from '../html/index.ts'

export type { SwapStyle, SwapValue }

/** Milliseconds, or a time with its unit. */
export type Interval = number | `${number}${'ms' | 's' | 'm'}`

export interface SwapOptions {
  /** The wait before the old content goes, for a leaving animation. */
  swap?: Interval | undefined
  /** The wait between inserting the new content and settling its attributes. */
  settle?: Interval | undefined
  /** Swap inside a view transition. */
  transition?: boolean | undefined
  /** Keep the page's title when the response has a `<title>`. */
  ignoreTitle?: boolean | undefined
  /** Scroll the target's own content to this end. */
  scroll?: 'top' | 'bottom' | undefined
  /** Scroll the page until this end of the target shows. */
  show?: 'top' | 'bottom' | 'none' | undefined
  /** Scroll to the field that keeps the focus. htmx 2 obeys, but also logs htmx 4's spelling as unknown. */
  focusScroll?: boolean | undefined
  /** htmx 4 only: the element that `scroll` moves, in place of the target. */
  scrollTarget?: string | undefined
  /** htmx 4 only: the element that `show` reveals, in place of the target. */
  showTarget?: string | undefined
  /** htmx 4 only: the element to swap, in place of `hx-target`. */
  target?: string | undefined
  /** htmx 4 only: insert the children of the response's outer element, without that element. */
  strip?: boolean | undefined
  /** htmx 4 only: whether a response with nothing but out-of-band parts empties the target. */
  swapEmpty?: boolean | undefined
}

/**
 * A value for `hx-swap` or `HX-Reswap`.
 *
 * @example <tr hx-delete={url} hx-swap={swap('outerHTML', { swap: 200, transition: true })}>
 */
export function swap(style: SwapStyle, options: SwapOptions = {}): SwapValue {
  const { swap: wait, settle, focusScroll, ...others } = options
  const modifiers = { swap: interval(wait), settle: interval(settle), ...others }
  const focus = { focusScroll, 'focus-scroll': focusScroll }
  // The compiler cannot follow a join, and each key is a modifier that `SwapValue` lists.
  return withModifiers(style, { ...modifiers, ...focus }) as SwapValue
}

/** A time in whole milliseconds: htmx 4 would split `1.5s` at the dot when it follows `every`. */
export function interval(time: Interval | undefined): string | undefined {
  if (time === undefined) return undefined
  const [, amount, unit] = /^([\d.]+)(ms|s|m)?$/.exec(String(time)) ?? []
  const milliseconds = Math.round(Number(amount) * (unit === 'm' ? 60_000 : unit === 's' ? 1000 : 1))
  // Browsers run a longer timer at once.
  if (milliseconds < 2 ** 31) return `${milliseconds}ms`
  throw new RangeError(`${time} is not a time that htmx can wait. Give 0 to 24 days, such as 300 or '2s'.`)
}

/** The head followed by `name:value` for each value that is set. */
export function withModifiers(
  head: string,
  modifiers: Record<string, string | number | boolean | undefined>,
): string {
  let text = head
  for (const [name, value] of Object.entries(modifiers)) {
    if (value !== undefined) text += ` ${name}:${quote(String(value))}`
  }
  return text
}

/** htmx 4 ends a value at a space or comma unless it is quoted, and has no escape for a quote. */
function quote(value: string): string {
  if (/^[^\s,"']+$/.test(value)) return value
  if (!value.includes('"')) return `"${value}"`
  if (!value.includes("'")) return `'${value}'`
  throw new TypeError(`htmx cannot read the selector ${value}. Use only one kind of quote in it.`)
}
