import { routePath } from 'hono/route'
import type { CoreDeps } from '../../app/features/index.ts'
import { HttpError, UserError } from '../../base/errors.ts'
import { hashToken, sameSecret } from '../../base/secrets.ts'
import { middleware } from '../../web/context/index.ts'
import { type Access, anyone } from '../../web/routing/index.ts'
import { isWebhookSecret, signature } from './signature.ts'

/**
 * How a sender signs. If the signature is right, it gives what tells this message from all others, and when it was
 * sent if the sender says so. Both must be among what is signed.
 */
export type WebhookScheme = (
  request: { header(name: string): string | undefined; body: Buffer },
  secret: string,
) => { id: string; sentAt?: Date } | false | undefined

export interface SignedWebhookOptions {
  /** Any of them will do, so a new one can stand beside the old. Without one, every request is refused. */
  secrets: string | readonly string[] | undefined
  /** Default: Standard Webhooks. */
  scheme?: WebhookScheme
}

const tolerance = 5 * 60_000
/** Longer than senders go on retrying. */
const rememberedFor = 7 * 24 * 3_600_000
const undo = new Error('The handler has refused the message.')

const standard: WebhookScheme = ({ header, body }, secret) => {
  const [id = '', seconds = '', given = ''] = ['id', 'timestamp', 'signature'].map((name) =>
    header(`webhook-${name}`),
  )
  // With a dot in the id, a signed text could be split in another way.
  if (!/^[^.]+$/.test(id) || !/^\d{1,12}$/.test(seconds)) return false
  const right = signature(secret, id, seconds, body)
  return (
    given.split(' ', 20).some((one) => sameSecret(one, right)) && {
      id,
      sentAt: new Date(Number(seconds) * 1000),
    }
  )
}

/**
 * Admits a request whose signature over its raw body is right and at most five minutes old. The handler runs in one
 * transaction with the note of the message's id: a repeat is answered without it, unless the first has failed.
 *
 * @example route.post('/hooks/billing', signedWebhook(deps, { secrets: deps.settings.BILLING_SECRETS }), onBilling)
 */
export function signedWebhook(
  { db, limits }: Pick<CoreDeps, 'db' | 'limits'>,
  { secrets: given = [], scheme = standard }: SignedWebhookOptions,
): Access<null> {
  const secrets = [given].flat().filter(Boolean)
  if (scheme === standard && !secrets.every(isWebhookSecret))
    throw new UserError('The secret of a webhook is whsec_ and 24 to 64 random bytes in base64.')

  const proof = middleware(async (ctx, next) => {
    const request = { header: (name: string) => ctx.header(name), body: await ctx.peekBody() }
    const message = secrets.map((secret) => scheme(request, secret)).find(Boolean)
    if (secrets.length === 0) ctx.log.warn('a webhook was refused, since its route has no secret')
    if (!message) throw new HttpError(401, 'The signature of this webhook is missing or wrong.')
    if (message.sentAt && !(Math.abs(Date.now() - message.sentAt.getTime()) <= tolerance))
      throw new HttpError(401, "The time of this webhook is more than five minutes from the server's.")
    ctx.scope.actor = { username: undefined, from: `${ctx.ip}, webhook` }

    // By pattern, since the address is not signed and can be spelt in many ways.
    const key = `webhook ${hashToken(`${routePath(ctx.hono)} ${message.id}`)}`
    try {
      return await db.transaction(async () => {
        if ((await limits.add(key, rememberedFor)).count > 1) return ctx.respond(null, { status: 204 })
        await next()
        if (ctx.hono.res.status >= 400) throw undo
        return undefined
      })
    } catch (error) {
      if (error !== undo) throw error
      return undefined
    }
  })
  // No session is loaded, and `proof` has the last word.
  return { ...(anyone as Access<null>), name: 'signed webhook', proof }
}
