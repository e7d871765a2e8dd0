import type { PageEvent } from '../events/index.ts'

/** htmx 4's record of one request, as far as the browser script uses it. */
export interface Exchange {
  sourceElement: Element
  sourceEvent?: Event
  target: Element | string
  request: { method: string; headers: Record<string, string>; body: FormData }
  response: { status: number; raw: Response }
  /** The `HX-` headers of the response, by their names without prefix or dashes. */
  hx: Record<string, string>
  text: string
  /** What the server put in a comment after the body. */
  trailer?: { events?: PageEvent[]; head?: { title: string; tags: [string, Record<string, string>][] } }
}

/** One of the swaps that htmx 4 makes from a response. */
export interface SwapTask {
  target: unknown
  fragment: DocumentFragment
  swapSpec: { style: string; strip?: boolean }
}
