/** Teaches the server how a client library other than htmx asks for parts of a page. */
export interface Connector {
  /** The request headers that `targets` reads; responses name them in `Vary`. */
  headers: readonly string[]
  /** The ids that the request asks for, if this client sent it. */
  targets(headers: Pick<Headers, 'get'>, status: number): string[] | undefined
}

function idsIn(header: string): Connector {
  return {
    headers: [header],
    targets: (headers) =>
      headers
        .get(header)
        ?.trim()
        .split(/[\s,]+/),
  }
}

/** Unpoly sends selectors, and other ones for a failure. Anything but ids gets it the whole page. */
const unpoly: Connector = {
  headers: ['X-Up-Target', 'X-Up-Fail-Target'],
  targets: (headers, status) =>
    headers
      .get(status < 400 ? 'x-up-target' : 'x-up-fail-target')
      ?.split(',')
      .map((selector) => /^\s*#([\w-]+)(?::\w+)?\s*$/.exec(selector)?.[1] ?? ''),
}

/** The connectors that an app has unless it names its own. */
export const connectors: Readonly<Record<'turbo' | 'unpoly' | 'alpineAjax' | 'plain', Connector>> = {
  turbo: idsIn('Turbo-Frame'),
  unpoly,
  alpineAjax: idsIn('X-Alpine-Target'),
  plain: idsIn('X-Target'),
}
