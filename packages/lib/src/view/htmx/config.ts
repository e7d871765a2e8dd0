import type { Interval, SwapValue } from './swap.ts'

/** An extension that ships with htmx 4, by its file: `htmx.org/dist/ext/<name>.js`. */
export type HtmxExtension =
  | 'htmx-2-compat'
  | 'hx-alpine-compat'
  | 'hx-browser-indicator'
  | 'hx-csp'
  | 'hx-download'
  | 'hx-head'
  | 'hx-history-cache'
  | 'hx-live'
  | 'hx-multipart'
  | 'hx-pending'
  | 'hx-preload'
  | 'hx-prompt'
  | 'hx-ptag'
  | 'hx-sse'
  | 'hx-targets'
  | 'hx-upsert'
  | 'hx-ws'

/**
 * Settings of htmx 4, sent as JSON in `<meta name="htmx-config">`. htmx 2 names most of them differently.
 *
 * @example const config: HtmxConfig = { transitions: true, noSwap: [204, 304, '5xx'] }
 */
export interface HtmxConfig {
  /** Whether a response with nothing but out-of-band parts empties the target. Default false. */
  allowEmptySwapAfterOOB?: boolean
  /** Whether to scroll to the field that keeps the focus. Default false. */
  defaultFocusScroll?: boolean
  /** In milliseconds. Default 1. */
  defaultSettleDelay?: number
  /** Default `innerHTML`. */
  defaultSwap?: SwapValue
  /** In milliseconds. Default 60,000. */
  defaultTimeout?: number
  /** The only extensions allowed, between commas, by the names they register (`sse` for `hx-sse`). */
  extensions?: string
  /** What Back does: fetch and swap (the default), reload the page, or nothing of htmx's. */
  history?: boolean | 'reload'
  /** Whether attributes reach descendants without `:inherited`, as in htmx 2. Default false. */
  implicitInheritance?: boolean
  includeIndicatorCSS?: boolean
  indicatorClass?: string
  inlineScriptNonce?: string
  logAll?: boolean
  /** Stands for `:` in attribute and event names. */
  metaCharacter?: string
  /** Default `same-origin`. */
  mode?: 'same-origin' | 'cors' | 'no-cors'
  /** Attributes that a morph leaves alone. */
  morphIgnore?: string[]
  morphScanLimit?: number
  morphSkip?: string
  morphSkipChildren?: string
  /** Statuses whose body is not swapped in. Default 204 and 304. */
  noSwap?: (number | `${number}x` | `${number}xx`)[]
  /** A second prefix beside `hx-`. Default `data-hx-`. */
  prefix?: string
  requestClass?: string
  /** Whether every swap is a view transition. Default false. */
  transitions?: boolean

  // Each of these is read by one extension.
  boostBrowserIndicator?: boolean
  compat?: Record<string, boolean>
  historyCache?: { size?: number; refreshOnMiss?: boolean; disable?: boolean; swapStyle?: SwapValue }
  live?: { inputDebounce?: Interval; bindPrefix?: string | false; useDollar?: boolean }
  multipart?: Record<string, unknown>
  preload?: Record<string, unknown>
  safeEval?: boolean
  sse?: Record<string, unknown>
  ws?: Record<string, unknown>
}
