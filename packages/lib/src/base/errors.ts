/**
 * A mistake that the person at the terminal can mend: a bad setting, a broken policy file, a port in
 * use. The CLI prints the message alone, without a stack trace.
 */
export class UserError extends Error {
  override name = 'UserError'
}

/**
 * A value that a store or service refuses, wherever it came from. The CLI prints it,
 * `form.rejectFor(error)` shows it at its field, and uncaught in a request it is a 422.
 *
 * @example throw new InvalidInput('username', 'That name is taken.')
 */
export class InvalidInput extends UserError {
  override name = 'InvalidInput'
  /** Empty when no one field is at fault. */
  readonly field: string

  constructor(field: string, message: string) {
    super(message)
    this.field = field
  }
}

export interface HttpErrorOptions {
  headers?: Record<string, string>
  /** Messages by field name, sent to JSON clients as `errors`. */
  fields?: Record<string, string[]>
  /** For the error page: its heading, in place of the status's name. */
  title?: string | undefined
  /** For the error page: the way on. */
  next?: { label: string; url: string } | undefined
  cause?: unknown
}

/**
 * Ends a request with a status. The visitor sees the message, as a page, a toast or JSON; without one
 * they see the usual words for the status.
 *
 * @example throw new HttpError(409, 'Someone else has changed this note.')
 */
export class HttpError extends Error {
  override name = 'HttpError'
  readonly status: number
  readonly headers: Record<string, string>
  readonly fields: Record<string, string[]> | undefined
  readonly title?: HttpErrorOptions['title']
  readonly next?: HttpErrorOptions['next']

  constructor(status: number, message = '', options: HttpErrorOptions = {}) {
    super(message, 'cause' in options ? { cause: options.cause } : undefined)
    this.status = status
    this.headers = options.headers ?? {}
    this.fields = options.fields
    this.title = options.title
    this.next = options.next
  }
}

/**
 * The value, or a 404 when there is none.
 *
 * @example const note = found(await notes.byId(ctx.params.id))
 */
export function found<T>(value: T | null | undefined): T {
  if (value === null || value === undefined) throw new HttpError(404)
  return value
}
