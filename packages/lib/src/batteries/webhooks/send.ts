import { printable } from '../../base/text/index.ts'
import { signature } from './signature.ts'

export interface WebhookMessage {
  /** The same for each attempt, so that the receiver can drop repeats. It has no dot. */
  id: string
  /** JSON. */
  body: string
}

export interface WebhookOutcome {
  /** Missing where no answer came. */
  status?: number
  /** Missing after a 2xx. It names neither the address nor a secret. */
  error?: string
  /** Milliseconds that the receiver has asked to wait. */
  retryAfter?: number
}

function waitIn(header: string | null): number {
  const wait = /^\d+$/.test(header ?? '') ? Number(header) * 1000 : Date.parse(header ?? '') - Date.now()
  return Math.max(0, wait || 0)
}

/**
 * Posts a message once, signed by Standard Webhooks with each secret. It follows no redirect, reads no answer's body,
 * and throws only when `signal` aborts. The address must be one that you trust: nothing keeps it out of your network.
 */
export async function sendWebhook(
  { url, secrets }: { url: string; secrets: readonly string[] },
  { id, body }: WebhookMessage,
  { timeout = 15_000, signal }: { timeout?: number; signal?: AbortSignal } = {},
): Promise<WebhookOutcome> {
  const seconds = String(Math.floor(Date.now() / 1000))
  const late = AbortSignal.timeout(timeout)
  try {
    const response = await fetch(url, {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        'webhook-id': id,
        'webhook-timestamp': seconds,
        'webhook-signature': secrets.map((secret) => signature(secret, id, seconds, body)).join(' '),
      },
      body,
      redirect: 'manual',
      signal: AbortSignal.any(signal ? [signal, late] : [late]),
    })
    response.body?.cancel().catch(() => {})
    const { status, ok, headers } = response
    if (ok) return { status }
    const error = `It answered ${status}${status < 400 ? ', and redirects are not followed' : ''}.`
    return { status, error, retryAfter: waitIn(headers.get('retry-after')) }
  } catch (error) {
    signal?.throwIfAborted()
    if (late.aborted) return { error: `It did not answer within ${timeout / 1000} s.` }
    const { code, message } = Object(Object(error).cause)
    return {
      error: `It could not be reached: ${printable(String(code ?? message ?? 'the address is not valid'))}.`,
    }
  }
}
