import type { Html } from '../../view/html/index.ts'
import { jsx } from '../../view/html/jsx-runtime.ts'
import { type AnyPath, path } from '../../web/routing/index.ts'
import { idAt } from './journal.ts'
import { type Channel, me } from './topic.ts'

/** Where the stream is served. */
export const livePath: AnyPath & (() => string) = path('/live')

/** The browser script, to publish as an asset and load after htmx and the lib's own script. */
export const liveScript: URL = new URL('./browser.js', import.meta.url)

export interface LiveProps {
  /** Without it the page gets only what is sent to its user, which it gets in any case. */
  to?: Channel
  /** The ids of the partials to fetch again on `refresh()`, and after messages were missed. */
  refresh: readonly string[]
}

/**
 * Makes the page listen for as long as this is in it. It shows nothing.
 *
 * @example <Live to={notesOf(ctx.user.id)} refresh={['note-list']} />
 */
export function Live({ to, refresh }: LiveProps): Html {
  return jsx('live-updates', {
    hidden: true,
    'data-url': livePath(),
    'data-channel': to?.channel ?? me,
    'data-refresh': refresh.join(' '),
    'data-drawn': idAt(),
  })
}
