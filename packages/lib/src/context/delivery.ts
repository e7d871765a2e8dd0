import { asciiJson, type PageEvent, triggerHeader } from '../events/index.ts'
import type { Context } from './context.ts'

declare module '../session/session.ts' {
  interface SessionData {
    /** Events waiting for the page at the path `to`. */
    flash: { to: string; events: PageEvent[] }
  }
}

/** nginx allows 4 KB for all headers of a response, and the other headers need their share. */
const headerBudget = 1500
const mostWaiting = 20

const bare = ({ name, payload }: PageEvent): PageEvent => ({ name, payload })
const pathOf = (url: string): string => URL.parse(url, 'http://app.invalid')?.pathname ?? ''

/** Removes the events of this request from it, to send them. */
export function takeEvents(ctx: Context): PageEvent[] {
  return ctx.events.splice(0).map(bare)
}

/** Keeps the events of this request in the session, for the page at `url`. */
export async function flashEvents(ctx: Context, url: string): Promise<void> {
  if (ctx.events.length === 0 || !ctx.hasSession) return
  const events = takeEvents(ctx)
  await ctx.session.update('flash', (earlier) => ({
    to: pathOf(url),
    events: [...(earlier?.events ?? []), ...events].slice(-mostWaiting),
  }))
}

/**
 * Puts waiting events in front of this request's, if it is the page that they were sent to or the
 * user has plainly gone on to another. A poll, a prefetch or a missing favicon leaves them waiting.
 */
export async function receiveFlash(ctx: Context, status: number): Promise<void> {
  const flash = ctx.hasSession ? ctx.session.get('flash') : undefined
  if (!flash || ctx.request.method === 'HEAD' || ctx.header('sec-purpose')?.includes('prefetch')) return
  const { htmx } = ctx
  if (htmx && (!htmx.boosted || htmx.historyRestore)) return
  const navigates = htmx !== undefined || (ctx.header('sec-fetch-dest') ?? 'document') === 'document'
  if (flash.to !== pathOf(ctx.url) && !(navigates && status < 400)) return
  ctx.events.unshift(...((await ctx.session.take('flash'))?.events ?? []))
}

/**
 * Moves the events of this request into `headers`, for a client that swaps parts of a page. If they
 * are too large for that, they are given back, to go into the body.
 */
export function eventsToHeaders(ctx: Context, headers: Record<string, string>): PageEvent[] | undefined {
  if (ctx.events.length === 0) return undefined
  const stages = [undefined, 'swap', 'settle'].map((stage) =>
    ctx.events.filter(({ after }) => after === stage).map(bare),
  )
  ctx.events = []
  const all = stages.flat()
  if (triggerHeader(all).length > headerBudget) return all

  const names = ['hx-trigger', 'hx-trigger-after-swap', 'hx-trigger-after-settle']
  const groups = ctx.htmx?.version === 2 ? stages : [all]
  for (const [index, name] of names.entries()) {
    const group = groups[index]
    if (group?.length) headers[name] = triggerHeader(group)
  }
  return undefined
}

/** What the browser script reads from the end of a body. As a comment it is harmless wherever it lands. */
export function trailer(content: { events?: PageEvent[] | undefined; head?: unknown }): string {
  return content.events || content.head ? `<!--hagg:${asciiJson(content)}-->` : ''
}
