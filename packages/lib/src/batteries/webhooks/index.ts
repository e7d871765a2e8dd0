export { signedWebhook, type WebhookScheme } from './receive.ts'
export { sendWebhook, type WebhookMessage, type WebhookOutcome } from './send.ts'
export { isWebhookSecret } from './signature.ts'
