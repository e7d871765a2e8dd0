import type { PageEvent, Toast } from '../../view/events/index.ts'

type Fields = Record<string, string | number | readonly string[]>

export interface TestRequest {
  headers?: Record<string, string>
  /** Sends the headers of htmx 4, with the id of the target and the path of the page that it is on. */
  htmx?: true | { target?: string; page?: string; boosted?: boolean }
  /** Follows redirects as a browser would, htmx's too. */
  follow?: boolean
  /** Hangs up on an event stream, which might never end, and gives it no text. */
  hangUp?: boolean
  json?: unknown
  body?: BodyInit
}

export interface TestResponse {
  status: number
  headers: Headers
  text: string
  /** Where it redirects to, by `Location` or `HX-Redirect`. */
  location: string | undefined
  /** The events that it carries, whichever way they travel. */
  events: PageEvent[]
  toasts: Toast[]
}

/** A visitor with cookies. A path gets the base path unless it has it. */
export interface TestClient {
  cookies: Map<string, string>
  get(path: string, options?: TestRequest): Promise<TestResponse>
  /** Posts a form. */
  post(path: string, form?: Fields | FormData, options?: TestRequest): Promise<TestResponse>
  request(method: string, path: string, options?: TestRequest): Promise<TestResponse>
}

export function testClient(baseUrl: string): TestClient {
  const base = new URL(baseUrl.replace(/\/?$/, '/'))
  const cookies = new Map<string, string>()
  const urlOf = (path: string): URL =>
    new URL(path.startsWith('/') && !path.startsWith(base.pathname) ? `.${path}` : path, base)

  async function request(method: string, path: string, options: TestRequest = {}): Promise<TestResponse> {
    const headers = new Headers(options.headers)
    if (cookies.size > 0) headers.set('cookie', [...cookies].map((pair) => pair.join('=')).join('; '))
    if (options.json !== undefined) headers.set('content-type', 'application/json')
    if (options.htmx) {
      const { target, page, boosted } = options.htmx === true ? {} : options.htmx
      headers.set('hx-request', 'true')
      headers.set('hx-source', 'button')
      headers.set('hx-request-type', boosted ? 'full' : 'partial')
      if (boosted) headers.set('hx-boosted', 'true')
      if (target) headers.set('hx-target', `div#${encodeURI(target)}`)
      if (page) headers.set('hx-current-url', urlOf(page).href)
    }
    const body = options.json === undefined ? options.body : JSON.stringify(options.json)
    const init = { method, headers, body, redirect: 'manual', duplex: 'half' } as const
    const response = await fetch(urlOf(path), init)
    for (const cookie of response.headers.getSetCookie()) {
      const [, name = '', value = ''] = /^([^=]+)=([^;]*)/.exec(cookie) ?? []
      if (/;\s*max-age=0\b/i.test(cookie)) cookies.delete(name)
      else cookies.set(name, value)
    }

    const hangUp = options.hangUp && response.headers.get('content-type')?.startsWith('text/event-stream')
    if (hangUp) await response.body?.cancel()
    const text = hangUp ? '' : await response.text()
    const location = response.headers.get('location') ?? response.headers.get('hx-redirect') ?? undefined
    if (location && options.follow) return request('GET', location, { follow: true })
    const events = eventsIn(response.headers, text)
    // The name of an event settles the type of its payload.
    const toasts = events.filter(({ name }) => name === 'toast').map(({ payload }) => payload as Toast)
    return { status: response.status, headers: response.headers, text, location, events, toasts }
  }

  return {
    cookies,
    request,
    get: (path, options) => request('GET', path, options),
    post: (path, form = {}, options) => request('POST', path, { body: encode(form), ...options }),
  }
}

function encode(form: Fields | FormData): BodyInit {
  if (form instanceof FormData) return form
  const pairs = Object.entries(form).flatMap(([name, value]) =>
    [value].flat().map((one) => [name, String(one)]),
  )
  return new URLSearchParams(pairs)
}

function eventsIn(headers: Headers, text: string): PageEvent[] {
  const inHeaders = ['hx-trigger', 'hx-trigger-after-swap', 'hx-trigger-after-settle'].flatMap((header) => {
    const { 'hagg:events': rest, ...first } = JSON.parse(headers.get(header) ?? '{}')
    return [...Object.entries(first).map(([name, payload]) => ({ name, payload })), ...(rest?.events ?? [])]
  })
  const inPage = JSON.parse(/ id="initial-events"[^>]*>(.*?)<\/script>/s.exec(text)?.[1] ?? '[]')
  const inTrailer = JSON.parse(/<!--hagg:([^<>]*)-->$/.exec(text)?.[1] ?? '{}').events ?? []
  return [...inHeaders, ...inPage, ...inTrailer]
}
