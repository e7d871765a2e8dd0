import { asciiJson } from '../events/index.ts'
import type { SwapValue } from './swap.ts'

/** A GET that htmx makes in place of a swap, as if a boosted link had been clicked. */
export interface HtmxLocation {
  path: string
  /** Selectors. Without a target, the body is swapped. */
  target?: string
  source?: string
  select?: string
  swap?: SwapValue
  values?: Record<string, string>
  headers?: Record<string, string>
  /** The address to add to the history, or `false` for none. Default: `path`. */
  push?: string | false
  /** The address to put in place of the current one. */
  replace?: string
}

/** Instructions to htmx, sent as response headers. Each works on htmx 2 and 4. */
export interface HtmxResponse {
  location?: string | HtmxLocation
  pushUrl?: string | false
  replaceUrl?: string | false
  /** Reloads the whole page. */
  refresh?: boolean
  retarget?: string
  reselect?: string
  reswap?: SwapValue
  /** Ends an `every` trigger. On htmx 4 it needs the browser script. */
  stopPolling?: boolean
}

/** The headers that carry the instructions. */
export function htmxHeaders(response: HtmxResponse): Record<string, string> {
  const { location, pushUrl, replaceUrl, refresh, retarget, reselect, reswap } = response
  const headers: Record<string, string> = {}
  if (location !== undefined) {
    headers['hx-location'] = locationHeader(typeof location === 'string' ? { path: location } : location)
  }
  if (pushUrl !== undefined) headers['hx-push-url'] = pushUrl ? asciiUrl(pushUrl) : 'false'
  if (replaceUrl !== undefined) headers['hx-replace-url'] = replaceUrl ? asciiUrl(replaceUrl) : 'false'
  if (refresh) headers['hx-refresh'] = 'true'
  if (retarget) headers['hx-retarget'] = asciiSelector(retarget)
  if (reselect) headers['hx-reselect'] = asciiSelector(reselect)
  if (reswap) headers['hx-reswap'] = asciiSelector(reswap)
  return headers
}

function locationHeader({ path, push, ...options }: HtmxLocation): string {
  // htmx 2 does not say when its target is the body.
  const headers = options.target ? options.headers : { 'HX-Request-Type': 'full', ...options.headers }
  // To htmx 2 the word "false" also forbids replacing, and only the boolean does not.
  const pushed = push || (options.replace ? false : push?.toString())
  return asciiJson({ ...options, path: asciiUrl(path), headers, push: pushed })
}

/** The URL as a header can hold it. One that would run a script is refused. */
export function asciiUrl(url: string): string {
  const encoded = url.toWellFormed().replace(/[^!-~]+/g, encodeURIComponent)
  if (/^(javascript|js|vbscript|data):/i.test(encoded)) {
    throw new TypeError('Refusing to send the browser to a URL that runs a script.')
  }
  return encoded
}

/** CSS escapes keep a selector's meaning in ASCII. */
function asciiSelector(selector: string): string {
  return selector.replace(
    /[^ -~]/gu,
    (character) => `\\${character.codePointAt(0)?.toString(16).padStart(6, '0')}`,
  )
}
