// Back cannot return to a page that answered a POST, and only a script can mend its entry in the history.
// So a browser without scripts is redirected, and gets its refused form as the answer to a GET.
import { decrypt, encrypt } from '../../access/auth/vault.ts'
import { randomToken } from '../../base/secrets.ts'
import type { Context } from '../context/index.ts'

declare module '../../access/session/session.ts' {
  interface SessionData {
    /** @internal A page may show a secret, so it is encrypted, and only the browser has the key. */
    heldPage: { url: string; page: string; until: number }
  }
}

const most = { characters: 200_000, milliseconds: 60_000 }
const keyCookie = 'held_page'

/** The redirect to `url`, where the page that was just drawn now waits; or nothing if it cannot. */
export async function holdPage(ctx: Context, response: Response, url: string): Promise<Response | undefined> {
  const { built } = ctx.outgoing
  const { status } = response
  if (status < 400 || status >= 500 || built?.response !== response || ctx.session.userId === null)
    return undefined
  const text = built.text?.toString()
  if (!text || text.length > most.characters) return undefined
  const key = randomToken()
  const page = encrypt(JSON.stringify([text, status, built.own]), key, url)
  await ctx.session.set('heldPage', { url, page, until: Date.now() + most.milliseconds })
  ctx.setCookie(keyCookie, key, { maxAge: most.milliseconds / 1000 })
  return ctx.respond(null, { status: 303, headers: { location: url, 'cache-control': 'no-store' } })
}

/** The page that waits at this address. It is given once. */
export async function takeHeldPage(ctx: Context): Promise<Response | undefined> {
  const waiting = ctx.session.get('heldPage')
  if (!waiting || (waiting.url !== ctx.url && waiting.until > Date.now())) return undefined
  const held = await ctx.session.take('heldPage')
  if (held?.url !== ctx.url || held.until <= Date.now()) return undefined
  ctx.setCookie(keyCookie, undefined)
  const page = decrypt(held.page, ctx.cookie(keyCookie) ?? '', held.url)
  // Without its key, the page is drawn afresh.
  if (!page) return undefined
  const [text, status, headers] = JSON.parse(page)
  return ctx.respond(text, { status, headers })
}
