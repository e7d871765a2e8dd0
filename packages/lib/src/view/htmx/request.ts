/** What htmx says about a request, the same for htmx 2 and 4. All of it comes from the client. */
export interface HtmxRequest {
  version: 2 | 4
  boosted: boolean
  /** The user went Back or Forward, and htmx is fetching that page again. */
  historyRestore: boolean
  /** `full` when htmx wants a whole page: boosted, restoring, or (htmx 4) with `hx-select` or on `body`. */
  type: 'full' | 'partial'
  /** The address in the browser's bar. */
  currentUrl: string | undefined
  /** The answer to `hx-prompt`; htmx 4 needs its `hx-prompt` extension. */
  prompt: string | undefined
  /** The id of the element that will be swapped. */
  target: string | undefined
  /** The element that sent the request. Only htmx 4 sends its `tag`, and only htmx 2 its `name`. */
  source: { id: string | undefined; name: string | undefined; tag: string | undefined }
}

/** The htmx headers of a request, or `undefined` when htmx did not send it. */
export function readHtmx(headers: Pick<Headers, 'get'>): HtmxRequest | undefined {
  const historyRestore = headers.get('hx-history-restore-request') === 'true'
  // A history restore of htmx 4 comes without HX-Request and HX-Source.
  if (headers.get('hx-request') !== 'true' && !historyRestore) return undefined

  const requestType = headers.get('hx-request-type')
  const version = headers.get('hx-source') !== null || (historyRestore && requestType !== null) ? 4 : 2
  const text = (name: string): string | undefined => {
    const value = headers.get(name) ?? undefined
    const encoded = version === 4 || headers.get(`${name}-uri-autoencoded`) === 'true'
    return value !== undefined && encoded ? decode(value) : value
  }
  const boosted = headers.get('hx-boosted') === 'true'
  const target = text('hx-target')
  const [tag, sourceId] = splitElement(text('hx-source'))
  return {
    version,
    boosted,
    historyRestore,
    type: boosted || historyRestore || requestType === 'full' ? 'full' : 'partial',
    currentUrl: headers.get('hx-current-url') ?? undefined,
    prompt: text('hx-prompt'),
    target: version === 4 || target?.includes('#') ? splitElement(target)[1] : target,
    source: { id: sourceId ?? text('hx-trigger'), name: text('hx-trigger-name'), tag },
  }
}

/** htmx 4 names an element as `tag` or `tag#id`. */
function splitElement(element: string | undefined): [tag: string | undefined, id: string | undefined] {
  const hash = element?.indexOf('#') ?? -1
  return hash < 0 ? [element, undefined] : [element?.slice(0, hash), element?.slice(hash + 1)]
}

function decode(value: string): string {
  try {
    return decodeURIComponent(value)
  } catch {
    return value
  }
}
