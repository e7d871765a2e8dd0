import { type Interval, interval, withModifiers } from './swap.ts'

/** A DOM event, one of htmx's own, or any event of yours. */
export type TriggerEvent = keyof HTMLElementEventMap | 'revealed' | 'intersect' | (string & {})

export interface TriggerOptions {
  /** Wait until the event has stopped coming for this long. */
  delay?: Interval | undefined
  /** Fire at most this often. */
  throttle?: Interval | undefined
  /** Fire only if the field's value has changed. */
  changed?: boolean | undefined
  once?: boolean | undefined
  /** Keep the event from reaching ancestors. */
  consume?: boolean | undefined
  /**
   * Listen elsewhere: `body`, `document`, `window` or a selector. `self`, `outside` and a selector with a
   * space, comma or quote in it need htmx 4.
   */
  from?: string | undefined
  /** Fire only if the event's target matches this selector, which has the same limit as `from`. */
  target?: string | undefined
  /** htmx 2 only: which events wait during a request. With htmx 4 write `hx-sync="queue last"`. */
  queue?: 'first' | 'last' | 'all' | 'none' | undefined
  /** htmx 4 only: cancel the event's default action. */
  prevent?: boolean | undefined
  /** For `intersect`: the scrolling ancestor, in place of the viewport. */
  root?: string | undefined
  /** For `intersect`: the share of the element that must show, from 0 to 1. */
  threshold?: number | undefined
  /** For `intersect`, htmx 4 only: fire this much earlier, as in `200px`. */
  rootMargin?: string | undefined
}

/**
 * A value for `hx-trigger`. Filters such as `keyup[ctrlKey]` are refused: they need eval, which the CSP
 * forbids.
 *
 * @example trigger('input', { delay: 300, changed: true })
 * @example trigger('intersect', { once: true, threshold: 0.5 })
 */
export function trigger(event: TriggerEvent, options: TriggerOptions = {}): string {
  if (!/^[^\s,[\]()<"']+$/.test(event)) {
    throw new TypeError(
      `${JSON.stringify(event)} is not an event name. Give one name; join several with triggers().`,
    )
  }
  const { changed, once, consume, prevent, delay, throttle, ...others } = options
  // htmx 2 reads these only as bare words.
  const flags = Object.entries({ changed, once, consume, prevent }).flatMap(([name, on]) => (on ? name : []))
  const times = { delay: interval(delay), throttle: interval(throttle) }
  return withModifiers([event, ...flags].join(' '), { ...times, ...others })
}

/**
 * An `hx-trigger` value that polls for as long as the element is on the page.
 *
 * @example <div hx-get={paths.progress()} hx-trigger={every('2s')} />
 */
export function every(time: Interval): string {
  return `every ${interval(time)}`
}

/**
 * Several triggers as one `hx-trigger` value. Those that are not strings are left out.
 *
 * @example triggers(trigger('auth-changed', { from: 'body' }), running && every('1s'))
 */
export function triggers(...list: (string | false | null | undefined)[]): string {
  return list.filter(Boolean).join(', ')
}
