import { asciiJson, type PageEvent, triggerHeader } from '../../view/events/index.ts'
import type { Context } from './context.ts'

declare module '../../access/session/session.ts' {
  interface SessionData {
    /** Events waiting for the page at the path `to`. */
    flash: { to: string; events: PageEvent[] }
  }
}

/** A proxy limits the headers of a response, and those that are set later need their share. */
const headerBudget = 1500
const mostWaiting = 20

const bare = ({ name, payload }: PageEvent): PageEvent => ({ name, payload })
const pathOf = (url: string): string => URL.parse(url, 'http://app.invalid')?.pathname ?? ''

/** Removes the events of this request from it, to send them. */
export function takeEvents(ctx: Context): PageEvent[] {
  return ctx.events.splice(0).map(bare)
}

/** Keeps events in the session, for the page at `url`: those of this request unless others are given. */
export async function flashEvents(ctx: Context, url: string, events = takeEvents(ctx)): Promise<void> {
  if (events.length === 0 || !ctx.hasSession) return
  await ctx.session.update('flash', (earlier) => ({
    to: pathOf(url),
    events: [...(earlier?.events ?? []), ...events].slice(-mostWaiting),
  }))
}

/**
 * Takes the waiting events, if this is the page that they were sent to or the user has plainly gone on
 * to another. A poll, a prefetch or a missing favicon leaves them waiting.
 */
export async function takeFlash(ctx: Context, status: number): Promise<PageEvent[]> {
  const flash = ctx.hasSession ? ctx.session.get('flash') : undefined
  if (!flash || ctx.request.method === 'HEAD') return []
  const { htmx } = ctx
  const prefetch = (ctx.header('sec-purpose') ?? ctx.header('x-sec-purpose'))?.includes('prefetch')
  if (prefetch || ctx.header('hx-preloaded') || (htmx && (!htmx.boosted || htmx.historyRestore))) return []
  const navigates = htmx !== undefined || (ctx.header('sec-fetch-dest') ?? 'document') === 'document'
  if (flash.to !== pathOf(ctx.url) && !(navigates && status < 400)) return []
  return (await ctx.session.take('flash'))?.events ?? []
}

/**
 * Moves the events of this request into `headers`, for a client that swaps parts of a page. If they
 * cannot travel there, they are given back, to go into the body. `swaps` is whether a swap will follow.
 */
export function eventsToHeaders(
  ctx: Context,
  headers: Record<string, string>,
  swaps = false,
): PageEvent[] | undefined {
  if (ctx.events.length === 0) return undefined
  const stages = [undefined, 'swap', 'settle'].map((stage) =>
    ctx.events.filter(({ after }) => after === stage).map(bare),
  )
  ctx.events = []
  const all = stages.flat()
  // Less the names of the headers.
  const room = Math.min(headerBudget, ctx.outgoing.room(headers) - 100)
  // A 304 would drop the header, or have the browser repeat a stored one.
  if ((swaps && ctx.route.etag) || triggerHeader(all).length > room) return all

  const names = ['hx-trigger', 'hx-trigger-after-swap', 'hx-trigger-after-settle']
  // htmx 2 never reads the later two unless it swaps, and htmx 4 has only the first.
  const groups = swaps && ctx.htmx?.version === 2 ? stages : [all]
  for (const [index, name] of names.entries()) {
    const group = groups[index]
    if (group?.length) headers[name] = triggerHeader(group)
  }
  return undefined
}

/** Finds a way for events that a response built without this context's methods left behind. */
export async function deliverLeftovers(ctx: Context, response: Response): Promise<void> {
  const headers: Record<string, string> = {}
  const location = response.headers.get('location')
  if (ctx.htmx && !location) ctx.events = eventsToHeaders(ctx, headers) ?? []
  for (const [name, value] of Object.entries(headers)) response.headers.set(name, value)
  await flashEvents(ctx, location ?? '')
}

/** What the browser script reads from the end of a body. As a comment it is harmless wherever it lands. */
export function trailer(content: { events?: PageEvent[] | undefined; head?: unknown }): string {
  return content.events || content.head ? `<!--hagg:${asciiJson(content)}-->` : ''
}
