// A form that is sent twice with the same input is saved once. The session keeps count, so that holds across processes.
import { hash } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { HttpError } from '../../base/errors.ts'
import type { Context } from '../context/index.ts'

interface Claim {
  key: string
  until: number
  /** Where the first was sent on to. Missing while it is at work. */
  to?: string
}

declare module '../../access/session/session.ts' {
  interface SessionData {
    /** @internal */
    sent: Claim[]
  }
}

/** A claim outlasts any request, and ends in case its process has died. */
const lifetime = 120_000
const mostClaims = 5

async function described(value: unknown): Promise<unknown> {
  if (value instanceof Map || Array.isArray(value)) return Promise.all([...value].map(described))
  if (!(value instanceof Promise)) return value
  const { name, size } = Object(await value)
  return [name, size]
}

/** The input has the stamp's nonce, which is stored nowhere, so the key gives no password away. */
export async function keyOf(ctx: Context, input: unknown): Promise<string> {
  return hash('sha256', JSON.stringify([ctx.url, await described(input)]), 'base64url').slice(0, 22)
}

/** Takes the key. If another request has it, waits for that, and gives where it has sent the browser. */
export async function claim(ctx: Context, key: string): Promise<string | undefined> {
  for (;;) {
    let first: Claim | undefined
    await ctx.session.update('sent', (claims = []) => {
      const live = claims.filter(({ until }) => until > Date.now())
      first = live.find((one) => one.key === key)
      return first ? live : [...live, { key, until: Date.now() + lifetime }].slice(-mostClaims)
    })
    if (!first || first.to) return first?.to
    await sleep(250, undefined, { signal: ctx.request.signal }).catch(() => {
      throw new HttpError(400)
    })
  }
}

/** Only a redirect says that the form is done with. After any other answer it may be sent again. */
export async function settle(ctx: Context, key: string, response: Response | undefined): Promise<void> {
  const to =
    response &&
    (ctx.outgoing.headerOf(response, 'location') ?? ctx.outgoing.headerOf(response, 'hx-redirect'))
  await ctx.session.update('sent', (claims) => {
    const others = claims?.filter((one) => one.key !== key)
    return others && to ? [...others, { key, to, until: Date.now() + lifetime }] : others
  })
}
