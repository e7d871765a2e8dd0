import type { Text } from '../../base/scope.ts'
import type { Child } from '../../view/html/index.ts'
import type { Address } from './address.ts'

/** A mail for one person. With their `locale` or `timeZone`, the texts are functions, called in that scope. */
export type Mail = { to: string | Address; replyTo?: string | Address } & (
  | { subject: Text; body: Child | (() => Child); locale?: never; timeZone?: never }
  | {
      subject: () => string
      body: () => Child
      locale?: string | null | undefined
      timeZone?: string | null | undefined
    }
)

type Mailbox = { address: string; name: string }

/** A mail that is ready to go. */
export interface RenderedMail {
  /** The same for each try, so that a mail which arrives twice can be shown once. */
  id: string
  from: Mailbox
  to: Mailbox
  replyTo?: Mailbox | undefined
  subject: string
  html: string
  text: string
}

/** Hands a mail over. It throws `PermanentJobError` for a refusal, and anything else to be retried. */
export type MailTransport = (mail: RenderedMail, signal: AbortSignal) => Promise<void>
