import type { Deps } from '../../app/features/index.ts'
import { defineJob, type Job } from '../jobs/index.ts'

import type { MailTransport, RenderedMail } from './message.ts'

async function payload() {
  const z = await import('zod/mini')
  const text = z.string()
  const mailbox = z.object({ address: text, name: text })
  const addresses = { from: mailbox, to: mailbox, replyTo: z.optional(mailbox) }
  return z.object({ ...addresses, id: text, subject: text, html: text, text })
}

/** For the `jobs` of the feature whose service is `deps.mail`. It keeps trying for about six hours. */
export const sendMailJob: Job<RenderedMail, RenderedMail> = defineJob<RenderedMail, RenderedMail>({
  name: 'mail.send',
  payload,
  secret: true,
  retries: 12,
  backoff: 30_000,
  timeout: 120_000,
  run: (mail, job, deps: Deps & { mail: { deliver: MailTransport } }) => deps.mail.deliver(mail, job.signal),
})
