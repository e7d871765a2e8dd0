import type { Context as HonoContext } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { HttpError, InvalidInput } from '../../base/errors.ts'
import { DatabaseUnavailableError } from '../../data/db/drivers/errors.ts'
import { type Context, contextOf, type ErrorPage, Meta } from '../context/index.ts'
import { noContent } from '../context/redirect.ts'
import type { Explanation } from '../context/site.ts'
import { wantsData } from '../forms/reading/source.ts'
import { sendBack } from '../mishaps/send-back.ts'
import { asRefusal, problem } from './problem.ts'
import { statusTexts } from './status-texts.ts'

const PlainErrorPage: ErrorPage = ({ title, message, next, stack }) => (
  <>
    <Meta title={title} noindex />
    <h1>{title}</h1>
    <p>{message}</p>
    {next && <a href={next.url}>{next.label}</a>}
    {stack && <pre>{stack}</pre>}
  </>
)

/** What the person can put right on the page that they came from. */
const mendable = [409, 413, 422]

/** Whether the client is a program that wants data rather than a page. */
export function wantsJson(ctx: Context): boolean {
  const accept = ctx.header('accept') ?? ''
  if (ctx.htmx || accept.includes('text/html')) return false
  return accept.includes('json') || /[/+](json|xml)\b/.test(ctx.header('content-type') ?? '')
}

/** Answers whatever a middleware or a handler has thrown. */
export function answerError(cause: unknown, c: HonoContext): Promise<Response> {
  const error = asError(cause)
  c.error = error
  // Middleware may fail after the handler has answered, and Hono would keep that answer's headers.
  if (c.finalized) c.res = undefined
  return errorResponse(contextOf(c), error)
}

/** Any error as the answer that suits the request: a toast for htmx, JSON for a program, else a page. */
export async function errorResponse(ctx: Context, cause: Error): Promise<Response> {
  const error = (ctx.route.problems && asRefusal(ctx, cause)) || asHttpError(ctx, cause)
  const { status } = error
  const texts = statusTexts(status, Number(error.headers['retry-after']))
  const message = error.message || texts.message
  if (status >= 500) {
    const { method, path } = ctx.hono.req
    ctx.log.error({ err: cause, method, path, user: ctx.user?.username }, 'request failed')
  }
  const explained = await explain(ctx, cause, error)
  // An app without the error reports has only this.
  const isFault = error !== cause && status >= 500
  const stack = ctx.site.development && !ctx.explain && isFault ? cause.stack : undefined
  const more = explained?.fields ?? { stack }
  for (const [name, value] of Object.entries(error.headers)) ctx.setHeader(name, value)
  // A "Saved" from before the failure would be a lie.
  ctx.events = ctx.events.filter(({ name }) => name === 'permission-denied')

  // A form is not redrawn for a client that accepts XML either, and a page would not have its messages.
  if (ctx.route.problems || wantsJson(ctx) || (error.fields && wantsData(ctx.request))) {
    ctx.events = []
    if (ctx.route.problems) return problem(ctx, error, message, more)
    return ctx.json({ status, message, errors: error.fields, requestId: ctx.id, ...more }, { status })
  }
  if (ctx.htmx && !ctx.htmx.historyRestore) {
    if (explained) ctx.event('toast', explained.toast)
    else ctx.toast(stack ? `${cause.name}: ${cause.message}` : message).error()
    return noContent(ctx, { pushUrl: false }, status)
  }
  if (explained?.page) return explained.page()
  const back = !error.next && mendable.includes(status) && (await sendBack(ctx, message))
  if (back) return back
  const props = { ctx, status, title: error.title ?? texts.title, message, next: error.next, stack }
  const page = ctx.site.errorPages[status] ?? ctx.site.errorPages.default ?? PlainErrorPage
  // A group's layout may show what only those whom the group admits should see.
  ctx.route = { ...ctx.route, layouts: [] }
  try {
    return await ctx.render([page(props), explained?.note], { status })
  } catch (failure) {
    ctx.log.error({ err: failure }, 'the error page failed')
    const fault = await explain(ctx, asError(failure), new HttpError(500))
    return fault?.page?.() ?? ctx.render(PlainErrorPage(props), { status, layout: false })
  }
}

/** A request gets its answer even if explaining it fails. */
function explain(
  ctx: Context,
  cause: Error,
  answer: HttpError,
): Promise<Explanation | undefined> | undefined {
  return ctx
    .explain?.(cause, answer)
    .catch((err) => void ctx.log.error({ err }, 'the error could not be explained'))
}

export const asError = (cause: unknown): Error =>
  cause instanceof Error ? cause : new Error('Something other than an Error was thrown.', { cause })

export function asHttpError(ctx: Context, error: Error): HttpError {
  if (error instanceof HttpError) return error
  if (error instanceof InvalidInput) {
    return new HttpError(
      422,
      error.message,
      error.field ? { fields: { [error.field]: [error.message] } } : {},
    )
  }
  const diskFull = 'code' in error && (error.code === 'ENOSPC' || error.code === 'EDQUOT')
  if (error instanceof DatabaseUnavailableError || diskFull)
    return new HttpError(503, '', { headers: { 'retry-after': '5' } })
  if (error instanceof HTTPException) {
    const headers = [...(error.res?.headers ?? [])].filter(([name]) => !name.startsWith('content-'))
    return new HttpError(error.status, error.message, { headers: Object.fromEntries(headers) })
  }
  // Reading the body fails when the client hangs up, which is no fault of the server.
  const hungUp = 'code' in error && error.code === 'ECONNRESET' && ctx.hono.env?.incoming?.errored === error
  return new HttpError(hungUp ? 400 : 500)
}
