import type { Context } from './context.ts'
import { encodeBody } from './encode.ts'

/**
 * The headers that middleware has settled for a response that does not exist yet. They stay a plain
 * object, which Node writes several times faster than a `Headers`.
 */
export class Outgoing {
  readonly #ctx: Pick<Context, 'hono'>
  readonly #headers: Record<string, string> = {}
  #cookies: Map<string, string> | undefined
  /** The last response built here, with its body where that is text. */
  built: { response: Response; text: string | undefined } | undefined

  constructor(ctx: Pick<Context, 'hono'>) {
    this.#ctx = ctx
  }

  set(name: string, value: string): void {
    this.#headers[name] = value
    this.built?.response.headers.set(name, value)
  }

  setCookie(name: string, header: string): void {
    this.#cookies ??= new Map()
    this.#cookies.set(name, header)
  }

  response(body: BodyInit | Uint8Array | null, status: number, own: Record<string, string>): Response {
    const headers = { ...this.#headers }
    for (const name in own) headers[name.toLowerCase()] = own[name] ?? ''
    if (own.vary && this.#headers.vary) headers.vary = `${own.vary}, ${this.#headers.vary}`
    const sent = typeof body === 'string' ? encodeBody(body) : body
    // Node's types and the DOM's disagree on which buffers may back a body.
    const response = new Response(sent as BodyInit | null, { status, headers })
    // Hono keeps what `c.header()` was given to itself, and shows it only on a response of its own.
    for (const [name, value] of this.#ctx.hono.newResponse(null).headers) {
      if (name === 'set-cookie' || name === 'vary') response.headers.append(name, value)
      else if (!(name in headers)) response.headers.set(name, value)
    }
    this.built = { response, text: typeof body === 'string' ? body : undefined }
    return response
  }

  /** The response with the settled headers, which one that was not built here still lacks. */
  adopt(final: Response): Response {
    if (final === this.built?.response) return final
    // A copy, since the headers of a fetched response cannot be changed.
    const response = new Response(final.body, final)
    for (const [name, value] of Object.entries(this.#headers)) {
      if (!response.headers.has(name)) response.headers.set(name, value)
    }
    return response
  }

  addCookies(response: Response): void {
    for (const cookie of this.#cookies?.values() ?? []) response.headers.append('set-cookie', cookie)
  }
}
