// Input that could not be saved waits in the session, until its user opens its form again.
import { addressKey } from '../../access/limits/index.ts'
import type { Context, Site } from '../context/index.ts'
import type { Posted } from './posted.ts'
import type { Stamp } from './stamp.ts'

export interface Draft extends Omit<Stamp, 'nonce' | 'from'> {
  /** JSON as text, since PostgreSQL takes no NUL in JSON. */
  values: string
  until: number
}

declare module '../../access/session/session.ts' {
  interface SessionData {
    /** @internal */
    drafts: Draft[]
  }
}

const most = { drafts: 3, characters: 100_000, milliseconds: 24 * 3_600_000 }

/** Anyone can post as a guest, so what guests may store in an hour is bounded, in characters. */
const allowance = { address: 500_000, all: 5_000_000, leastCost: 2000 }
const spent = new WeakMap<Site, { until: number; all: number; byAddress: Map<string, number> }>()

function mayStore({ user, site, ip }: Context, size: number): boolean {
  if (user) return true
  let hour = spent.get(site)
  if (!hour || hour.until < Date.now()) hour = { until: Date.now() + 3_600_000, all: 0, byAddress: new Map() }
  spent.set(site, hour)
  const [address, cost] = [addressKey(ip), Math.max(size, allowance.leastCost)]
  const own = (hour.byAddress.get(address) ?? 0) + cost
  if (own > allowance.address || hour.all + cost > allowance.all) return false
  hour.byAddress.set(address, own)
  hour.all += cost
  return true
}

/** Keeps what the stamp allows for the form at `page`. Gives whether it did. */
export async function keepDraft(
  ctx: Context,
  stamp: Stamp,
  page: string,
  { input, whole }: Posted,
): Promise<boolean> {
  const { userId, form } = stamp
  const keys = [...new Set(stamp.keys)].filter((key) => whole || input.has(key))
  const values = JSON.stringify(Object.fromEntries(keys.map((key) => [key, input.get(key)])), (_, value) =>
    value instanceof Map ? Object.fromEntries(value) : value,
  )
  const size = values.length + keys.join().length
  if (keys.length === 0 || size > most.characters || !mayStore(ctx, size + page.length)) return false
  const draft = { userId, form, page, keys, values, until: Date.now() + most.milliseconds }
  await ctx.session.update('drafts', (earlier = []) =>
    [...earlier.filter((other) => other.page !== page || other.form !== form), draft].slice(-most.drafts),
  )
  return true
}

const isTheirs = (ctx: Context, { userId, until }: Draft): boolean =>
  userId === ctx.user?.id && until > Date.now()

/** The user's draft for a form of this page. */
export function findDraft(ctx: Context, form: string): Draft | undefined {
  return ctx.session
    .get('drafts')
    ?.find((one) => one.form === form && one.page === ctx.url && isTheirs(ctx, one))
}

/** Drops those that were drawn, those of another user and those that are too old. */
export async function dropDrafts(ctx: Context, drawn: readonly Draft[]): Promise<void> {
  const stays = (draft: Draft) =>
    isTheirs(ctx, draft) && !drawn.some(({ form, page }) => form === draft.form && page === draft.page)
  if (ctx.session.get('drafts')?.every(stays) ?? true) return
  await ctx.session.update('drafts', (drafts) => (drafts?.some(stays) ? drafts.filter(stays) : undefined))
}
