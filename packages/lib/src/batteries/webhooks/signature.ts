// The symmetric signatures of Standard Webhooks 1.0.
import { createHmac } from 'node:crypto'

/** Whether it is `whsec_` and 24 to 64 bytes in base64. */
export function isWebhookSecret(text: string): boolean {
  const bytes = /^whsec_[A-Za-z\d+/]+={0,2}$/.test(text) ? keyOf(text).length : 0
  return bytes >= 24 && bytes <= 64
}

const keyOf = (secret: string): Buffer => Buffer.from(secret.replace(/^whsec_/, ''), 'base64')

/** `seconds` is the timestamp as its header has it. */
export function signature(secret: string, id: string, seconds: string, body: string | Uint8Array): string {
  return `v1,${createHmac('sha256', keyOf(secret)).update(`${id}.${seconds}.`).update(body).digest('base64')}`
}
