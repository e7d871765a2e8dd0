// Node's adapter has a Response of its own, which checks and completes nothing. These do it in its place,
// so that an answer is the same over a socket as through `app.fetch`, and a fault gets the error page.
import { quote } from '../../../base/text/index.ts'

const token = /^[\w!#$%&'*+.^`|~-]+$/
const beyondHttp = /[^\t -~\x80-\xff]/
const spaceAround = /^[\t\n\r ]+|[\t\n\r ]+$/g

/** Printable ASCII with no space around it, as nearly every value is. It needs no further care. */
export const isPlain = (value: string): boolean => /^(?! )[ -~]*$/.test(value) && !value.endsWith(' ')

/** The last plain value of each header. Most are the same in every response. */
const sound = new Map<string, string>()

/** Whether a header can be sent as it is. */
export function isSound(name: string, value: string): boolean {
  if (sound.get(name) === value) return true
  if (!token.test(name) || !isPlain(value)) return false
  if (sound.size < 100) sound.set(name, value)
  return true
}

/** The value as HTTP carries it. Throws if it cannot. */
export function headerValue(name: string, value: string): string {
  if (!token.test(name)) throw new TypeError(`${quote(name)} cannot be the name of a header.`)
  if (isPlain(value)) return value
  const trimmed = value.replace(spaceAround, '')
  if (!beyondHttp.test(trimmed)) return trimmed
  throw new TypeError(
    `The header ${name} holds a control character, or one beyond Latin-1. Encode its value, as with encodeURIComponent.`,
  )
}

/** Whether a response with this status has a body. Throws for a status that none can have. */
export function takesBody(status: number): boolean {
  if (status >= 200 && status <= 599) return status !== 204 && status !== 205 && status !== 304
  throw new RangeError(`The status of a response is from 200 to 599, not ${status}.`)
}

/** The content type for a body that was given none, unless it brings its own. */
export function defaultType(body: BodyInit | Uint8Array): string | undefined {
  if (typeof body === 'string') return 'text/plain;charset=UTF-8'
  const typed =
    body instanceof URLSearchParams || body instanceof FormData || (body instanceof Blob && body.type)
  return typed ? undefined : 'application/octet-stream'
}

/** A checked copy of any response, whose headers can be changed. */
export function sendableCopy(original: Response): Response {
  const { body } = original
  const copy = new Response(body, original)
  const { headers } = copy
  for (const [name, value] of headers) headerValue(name, value)
  if (body && !headers.has('content-type')) headers.set('content-type', 'application/octet-stream')
  // `fetch` has unpacked the body, and left the headers that describe it packed.
  if (original.url && /^(gzip|deflate|br|zstd)$/i.test(headers.get('content-encoding') ?? '')) {
    headers.delete('content-encoding')
    headers.delete('content-length')
  }
  return copy
}
