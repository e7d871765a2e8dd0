import type { PageEvent } from './types.ts'

/** htmx acts on these keys of a payload, or overwrites them. */
const reservedKeys = ['target', 'elt', 'error', 'cancelled']

/** JSON that is safe in a header, a comment and a script: printable ASCII without angle brackets. */
export function asciiJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^ -;=?-~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/**
 * The value of `HX-Trigger` for these events. htmx's own format holds one event per name and only plain
 * objects, so from the first event that does not fit, the rest travel in order inside `hagg:events`,
 * which the browser script unpacks.
 */
export function triggerHeader(events: readonly PageEvent[]): string {
  const header = new Map<string, unknown>()
  for (const [index, { name, payload }] of events.entries()) {
    if (header.has(name) || !/^[a-z]/i.test(name) || !survivesHtmx(payload)) {
      header.set('hagg:events', { events: events.slice(index) })
      break
    }
    header.set(name, payload)
  }
  return asciiJson(Object.fromEntries(header))
}

function survivesHtmx(payload: unknown): boolean {
  if (typeof payload !== 'object' || payload === null) return false
  return Object.getPrototypeOf(payload) === Object.prototype && !reservedKeys.some((key) => key in payload)
}
